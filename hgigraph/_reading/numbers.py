"""Numbers in text, with either decimal mark and with or without grouped thousands."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from .._names import Texts
from .files import File
from .kernels.cells import short_decimals

_MOST_DIGITS = 300  # a longer integer may not fit in a float, and takes quadratic time to parse

_NEVER_DECIMAL = "' \u00a0\u202f"
GROUP_MARKS = ".," + _NEVER_DECIMAL
_NUMBER = re.compile(rf"[+-]?([.,]?\d[\d{GROUP_MARKS}]*)([eE][+-]?\d+)?")
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:[%s" + _NEVER_DECIMAL + r"]\d{3})+(?:[%s]\d*)?"


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def as_count(text: str) -> int:
    """Parse a whole number, or return -1."""
    return int(text) if text.isdecimal() and len(text) <= _MOST_DIGITS else -1


def as_number(text: str) -> int | float | str:
    """Parse a number, or return the text if it is not one. Integers stay exact."""
    try:
        if "_" in text:
            return text
        if text.strip().lstrip("+-").isdecimal():
            return int(text) if len(text) <= _MOST_DIGITS else text
        return float.fromhex(text) if "0x" in text and "p" in text else float(text)
    except (ValueError, OverflowError):
        return text


def parse_weights(
    file: File,
    blocks: list[bytes],
    lines: np.ndarray,
    decimal: str | None,
    delimiter: str,
    *,
    words: Mapping[str, float] = {},
    advice: str = "",
) -> np.ndarray:
    """Parse weights from `blocks` of fields that each end in a zero byte.

    `lines` gives each field's line, for errors. `words` maps the other texts that are allowed, in
    lower case, to their values.
    """
    decimal = decimal or _decimal_mark(file, blocks, lines, delimiter)
    weights = np.concatenate([np.empty(0), *(_floats(block, decimal) for block in blocks)])
    unread = np.flatnonzero(np.isnan(weights)).tolist()
    fields = b"".join(blocks).decode().split("\0") if unread else []
    for place in unread:
        text = fields[place]
        if text.lower() not in words:
            cause = f"the weight {text!r} is no number" if text else "the weight is missing"
            raise file.error(cause + advice, lines[place])
        weights[place] = words[text.lower()]
    return weights


def _decimal_mark(file: File, blocks: list[bytes], lines: np.ndarray, delimiter: str) -> str:
    if not any(b"," in block for block in blocks):
        return _with_points_only(file, blocks)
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
        "pass decimal=',' or decimal='.'",
        lines[place],
    )


def _with_points_only(file: File, blocks: list[bytes]) -> str:
    """Take the point as the decimal mark, but warn if 1.200 among integers may mean 1200."""
    pointed = [block for block in blocks if b"." in block]
    fraction = re.compile(rb"\.(?!\d{3}[.\0])|(?<![^\0-])0?\.|\d{4}\.")
    if pointed and not any(map(fraction.search, pointed)):
        fields = b"".join(blocks).decode().split("\0")
        if any(field.isdecimal() for field in fields):
            example = next(field for field in fields if "." in field)
            file.doubt(
                f"the weight {example!r} is read as a fraction: if its point marks thousands, "
                "pass decimal=',', or else decimal='.'"
            )
    return "."


def _floats(block: bytes, decimal: str) -> np.ndarray:
    """Parse a block's fields, with NaN for each that is not a number."""
    stops = np.flatnonzero(np.frombuffer(block, np.uint8) == 0)
    texts = Texts(block, np.append(0, stops + 1)[:-1], stops)
    values = short_decimals(texts, ord(decimal))
    fields = texts[rest := np.flatnonzero(np.isnan(values))].tolist()
    if b"_" not in block and (decimal == "." or b"." not in block):
        with suppress(ValueError):
            values[rest] = [float(field.replace(decimal, ".")) for field in fields]
            return values
    grouped = re.compile(_GROUPED % ("," if decimal == "." else ".", decimal))
    values[rest] = [_float(field, decimal, grouped) for field in fields]
    return values


def _float(field: str, decimal: str, grouped: re.Pattern) -> float:
    if grouped.fullmatch(field):
        field = re.sub(rf"[^\d{decimal}+-]", "", field)
    try:
        return math.nan if "_" in field else float(field.replace(decimal, "."))
    except ValueError:
        return math.nan
