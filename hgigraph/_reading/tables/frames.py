"""Find the titles, row names and column names that surround a matrix."""

import re
from typing import NamedTuple

import numpy as np

from ..numbers import as_number, is_number
from .cells import is_matrix_word
from .headers import MOST_TITLE_ROWS
from .table import Row, Table
from .vocabulary import NODE_KEYS, plain

_MOST_COLUMNS_SEEN = 200


class Frame(NamedTuple):
    """The layout of a table when it is read as a matrix."""

    titles: list[Row]
    corner: str | None  # the cell above the rows' names
    column_names: list[str] | None
    front: int  # how many leading columns name the rows: 0, 1, or 2 for a number and a name
    rows: list[Row]  # the first few rows of values
    height: float  # infinite if it is only known to be far above the width
    width: int


def frame_of(table: Table, header: bool | None) -> Frame:
    """Lay the table out as a matrix, whether or not it is one. It must have at least one row."""
    rows, top = table.sample, 0
    while top < min(MOST_TITLE_ROWS, len(rows) - 1) and _is_title(rows[top], rows[top + 1]):
        top += 1
    first, *below = rows[top:]
    widest = max(len(row.fields) for row in below or [first])
    height: float = len(rows) - top
    if not table.is_sample_whole:
        may_be_square = widest + 1 >= height
        height = (
            sum(len(b.lines) for b in table.blocks_from(first.line)) if may_be_square else np.inf
        )

    fronts = [row.fields[0] for row in below]
    has_words_in_front = not all(map(is_value, fronts))
    if header is None:
        header = bool(below) and (
            _has_words(first)
            or not first.fields[0]
            or not (is_value(first.fields[0]) or has_words_in_front)
            or (height == len(first.fields) + 1 and len(set(first.fields)) == len(first.fields) > 2)
        )
    if not header:
        is_named = has_words_in_front or not is_value(first.fields[0])
        width = max(widest, len(first.fields)) - is_named
        return Frame(
            titles=rows[:top],
            corner=None,
            column_names=None,
            front=is_named,
            rows=rows[top:],
            height=height,
            width=width,
        )

    names, corner = first.fields, None
    if not (is_named := widest == len(names) + 1):  # R leaves the corner out
        is_keyed = plain(names[0]) in NODE_KEYS or set(fronts) <= set(names[1:]) - {"0", "1"}
        if is_named := has_words_in_front or not names[0] or is_keyed:
            corner, *names = names
    seconds = {"".join(row.fields[1:2]) for row in below}
    has_two = is_named and len(seconds) == len(below) > 1 and not any(map(is_value, seconds))
    names = names[1:] if has_two and len(names) == widest - 1 else names
    return Frame(
        titles=rows[:top],
        corner=corner,
        column_names=names,
        front=is_named + has_two,
        rows=below,
        height=height - 1,
        width=len(names),
    )


def are_default(names: list[str]) -> bool:
    """Whether the names merely number the columns, as `0, 1, 2` and R's `V1, V2, V3` do."""
    numbers = [re.sub(r"^(v|x|col|column)", "", plain(name)) for name in names]
    return any(numbers == list(map(str, range(start, start + len(names)))) for start in (0, 1))


def is_value(text: str) -> bool:
    return is_number(text) or is_matrix_word(text)


def _has_words(row: Row) -> bool:
    return not all(map(is_value, row.fields[1:]))


def _is_title(row: Row, below: Row) -> bool:
    if len(row.fields) == 1:
        return not is_value(row.fields[0])
    is_above_header = (_has_words(below) or not below.fields[0]) and bool(row.fields[0])
    is_short = len(row.fields) < len(below.fields) - 1
    return _has_words(row) and (is_short or is_above_header)


def sampled_values(frame: Frame) -> np.ndarray | None:
    """The top left part of the matrix, or `None` if a cell there is not a value.

    The values serve only to recognise a matrix, so a number that is hard to parse counts as 2.
    """
    values = np.zeros((len(frame.rows), min(frame.width, _MOST_COLUMNS_SEEN)))
    for number, row in enumerate(frame.rows):
        for place, text in enumerate(row.fields[frame.front :][: values.shape[1]]):
            if not is_value(text):
                return None
            value = as_number(text.replace(",", ".")) if is_number(text) else text.lower() == "true"
            values[number, place] = 2 if isinstance(value, str) else value
    return values
