"""A column of weights, with either decimal mark and with or without grouped thousands."""

import math
import re

import numpy as np

from .files import File

_NUMBER = re.compile(r"[+-]?([.,]?\d[\d.,' \u00a0\u202f]*)([eE][+-]?\d+)?")
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:[%s' \u00a0\u202f]\d{3})+(?:[%s]\d*)?"


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def parse_weights(
    file: File, blocks: list[bytes], lines: np.ndarray, decimal: str | None, delimiter: str
) -> np.ndarray:
    """Blocks hold fields that each end in a zero byte, and `lines` says where they stood."""
    decimal = decimal or _decimal_mark(file, blocks, lines, delimiter)
    weights = np.concatenate([np.empty(0), *(_floats(block, decimal) for block in blocks)])
    is_good = (weights >= 0) & (weights < math.inf)
    if not is_good.all():
        place = int(is_good.argmin())
        text = b"".join(blocks).split(b"\0", place + 1)[place].decode()
        cause = f"the weight {text!r} is not a finite number of at least 0"
        raise file.error(
            f"{cause if text else 'the weight is missing'}; "
            "weight (--weight) picks another column, and weight=None (--no-weight) none",
            lines[place],
        )
    return weights


def _decimal_mark(file: File, blocks: list[bytes], lines: np.ndarray, delimiter: str) -> str:
    if not any(b"," in block for block in blocks):
        return "."
    fields = b"".join(blocks).decode().split("\0")
    grouped_by_commas = re.compile(_GROUPED % (",", "."))
    for field in fields:
        if "," in field and not grouped_by_commas.fullmatch(field):
            return ","
        if field.count(",") > 1 or (
            "." in field and not re.fullmatch(_GROUPED % (".", ","), field)
        ):
            return "."
    if delimiter == ";":
        return ","
    place = next(place for place, field in enumerate(fields) if "," in field)
    raise file.error(
        f"the comma in the weight {fields[place]!r} may mark decimals or thousands: "
        "set decimal (--decimal) to ',' or '.'",
        lines[place],
    )


def _floats(block: bytes, decimal: str) -> np.ndarray:
    """NaN for what is no number."""
    if b"_" not in block and (decimal == "." or b"." not in block):
        fields = block.replace(decimal.encode(), b".").split(b"\0")[:-1]
        try:
            return np.fromiter(map(float, fields), float, len(fields))
        except ValueError:
            pass
    grouped = re.compile(_GROUPED % ("," if decimal == "." else ".", decimal))
    return np.array([_float(field, decimal, grouped) for field in block.decode().split("\0")[:-1]])


def _float(field: str, decimal: str, grouped: re.Pattern) -> float:
    if grouped.fullmatch(field):
        field = re.sub(rf"[^\d{decimal}+-]", "", field)
    try:
        return math.nan if "_" in field else float(field.replace(decimal, "."))
    except ValueError:
        return math.nan
