"""CSV that is safe to open in a spreadsheet."""

import re
from collections.abc import Iterable

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_NEEDS_QUOTES = re.compile(r'[",\r\n]|^[#%\s]|\s$')


def looks_like_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _NUMBER.fullmatch(text)


def as_csv(rows: Iterable[Iterable[object]], *, raw: bool = False) -> str:
    """Unless `raw`, text that would run as a formula gets a `'` in front."""
    return "".join(",".join([_cell(value, raw) for value in row]) + "\n" for row in rows)


def _cell(value: object, raw: bool) -> str:
    # Not the csv module: with LF line ends, it leaves a CR unquoted before Python 3.13.
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = f"'{value}" if not raw and looks_like_formula(value) else value
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
