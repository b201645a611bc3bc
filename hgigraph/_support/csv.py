"""CSV that is safe to open in a spreadsheet."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_NEEDS_QUOTES = re.compile(r'[",\r\n]|^[#%\s]|\s$')
_ODD_START = re.compile(r"\0[#%\s=+\-@]")  # searches cells that are joined by zero bytes


def _looks_like_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _NUMBER.fullmatch(text)


def _may_need_escaping(texts: list[str]) -> bool:
    """Return whether any of the texts might need quotes or look like a formula.

    Each search starts from one known character, which is many times as fast as one combined
    pattern.
    """
    joined = "\0".join(["", *texts, ""])
    has_marks = any(mark in joined for mark in '",\r\n')
    return has_marks or bool(_ODD_START.search(joined) or re.search(r"\0(?<=\s\0)", joined))


def as_csv(rows: Iterable[Iterable[object]], *, raw: bool = False) -> str:
    """Write rows as CSV. Unless `raw`, text that would run as a formula gets a `'` in front."""
    return "".join(",".join([_cell(value, raw) for value in row]) + "\n" for row in rows)


def columns_as_csv(columns: Mapping[str, list], *, raw: bool = False) -> str:
    """Write named columns as `as_csv` would, but much faster if no cell needs escaping."""
    texts = []
    for heading, values in columns.items():
        kinds = set(map(type, values))
        is_plain = kinds == {str} and not _may_need_escaping(values)
        write: Callable = partial(_cell, raw=raw)
        if kinds == {int}:  # labels repeat, so convert each only once
            write = {value: str(value) for value in set(values)}.__getitem__
        texts.append([_cell(heading, raw), *(values if is_plain else map(write, values))])
    # Interleave the columns with commas, and then make each row's last comma a line end.
    parts = [","] * (2 * len(texts) * len(texts[0]))
    for place, cells in enumerate(texts):
        parts[2 * place :: 2 * len(texts)] = cells
    parts[2 * len(texts) - 1 :: 2 * len(texts)] = ["\n"] * len(texts[0])
    return "".join(parts)


def unescaped(text: str) -> str:
    """Remove the `'` that `as_csv` puts in front of a formula."""
    return text[1:] if text.startswith("'") and _looks_like_formula(text[1:]) else text


def formulas_among(texts: list[str]) -> list[str]:
    is_suspect = _ODD_START.search("\0".join(["", *texts]))
    return list(filter(_looks_like_formula, texts)) if is_suspect else []


def _cell(value: object, raw: bool) -> str:
    # The csv module will not do: before Python 3.13, it leaves a CR unquoted if lines end in LF.
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = f"'{value}" if not raw and _looks_like_formula(value) else value
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
