"""CSV that is safe to open in a spreadsheet."""

import re
from collections.abc import Iterable, Mapping
from functools import partial

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_NEEDS_QUOTES = re.compile(r'[",\r\n]|^[#%\s]|\s$')
_MAY_NEED_CARE = re.compile(r'[",\r\n]|\0[#%\s=+\-@]|\s\0')  # in cells between zero bytes


def _looks_like_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _NUMBER.fullmatch(text)


def as_csv(rows: Iterable[Iterable[object]], *, raw: bool = False) -> str:
    """Unless `raw`, text that would run as a formula gets a `'` in front."""
    return "".join(",".join([_cell(value, raw) for value in row]) + "\n" for row in rows)


def columns_as_csv(columns: Mapping[str, list], *, raw: bool = False) -> str:
    """The same by named columns, which is much faster where no cell needs care."""
    texts = []
    for heading, values in columns.items():
        kinds = set(map(type, values))
        is_plain = kinds == {str} and not _MAY_NEED_CARE.search("\0".join(["", *values, ""]))
        write = str if is_plain or kinds == {int} else partial(_cell, raw=raw)
        texts.append([_cell(heading, raw), *map(write, values)])
    return "\n".join(map(",".join, zip(*texts, strict=True))) + "\n"


def unescaped(text: str) -> str:
    """A cell without the `'` that was put in front of a formula."""
    return text[1:] if text.startswith("'") and _looks_like_formula(text[1:]) else text


def formulas_among(texts: list[str]) -> list[str]:
    is_suspect = _MAY_NEED_CARE.search("\0".join(["", *texts, ""]))
    return list(filter(_looks_like_formula, texts)) if is_suspect else []


def _cell(value: object, raw: bool) -> str:
    # Not the csv module: with LF line ends, it leaves a CR unquoted before Python 3.13.
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = f"'{value}" if not raw and _looks_like_formula(value) else value
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
