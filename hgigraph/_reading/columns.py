"""Chooses the columns of an edge list that hold the ends and the weight."""

import re
from typing import NamedTuple

from .._support import whole_number
from .headers import named_ends, plain
from .numbers import is_number
from .tables import BLANKS, Row, Table

Column = str | int  # a name in the header, or a number from 1

WEIGHT_NAMES = ("weight", "weights", "edgeweight", "value", "strength", "count", "w")
_TIME_NAME = re.compile(r".*(time|date|year).*|t|ts|day|month|season")
_INDEX_NAMES = ("", "id", "index", "edge", "edgeid", "unnamed0")
_OTHER_WEIGHT = "weight (--weight) picks a column, and weight=None (--no-weight) none"


class Columns(NamedTuple):
    """Numbers from 0."""

    source: int
    target: int
    weight: int | None


def choose_columns(
    table: Table,
    header: Row | None,
    rows: list[Row],
    source: Column | None,
    target: Column | None,
    weight: Column | None,
) -> Columns:
    names = header.fields if header else []
    width = len(names) or len(rows[0].fields)

    def find(argument: str, column: Column) -> int:
        if not isinstance(column, str):
            return whole_number(argument, column, 1, width) - 1
        for spelling in (str, plain):
            if spelling(column) in (spelt := list(map(spelling, names))):
                return spelt.index(spelling(column))
        if column.isdecimal():
            return find(argument, int(column))
        known = ", ".join(map(repr, names)) or "no header, so give a number from 1"
        raise table.file.error(f"there is no column {column!r}; it has {known}")

    asked = {"source": source, "target": target, "weight": None if weight == "auto" else weight}
    given = {role: find(role, column) for role, column in asked.items() if column is not None}
    if len(set(given.values())) < len(given):
        raise table.file.error("source, target and weight must be different columns")
    free = [column for column in _by_likelihood(names, rows, width) if column not in given.values()]
    for role in ("source", "target"):
        if role not in given and not free:
            raise table.file.error(
                "an edge needs two columns; if it has them, set delimiter (--delimiter)",
                (header or rows[0]).line,
            )
        given[role] = given[role] if role in given else free.pop(0)
    if names and not named_ends(names) and {given["source"], given["target"]} != {0, 1}:
        ends = " and ".join(_describe(names, given[role]) for role in ("source", "target"))
        table.file.note(f"the ends are {ends}; source (--source) and target (--target) pick others")
    chosen = given.get("weight")
    if weight == "auto" and free:
        chosen = _likeliest_weight(table, names, rows, free)
    if chosen is not None:
        table.file.note(f"weights are from {_describe(names, chosen)}; {_OTHER_WEIGHT}")
    return Columns(given["source"], given["target"], chosen)


def _by_likelihood(names: list[str], rows: list[Row], width: int) -> list[int]:
    """The columns, with the two likeliest to hold the ends first, and no index."""
    columns = list(range(width))
    if ends := named_ends(names):
        columns = [*ends, *(column for column in columns if column not in ends)]
    if names:
        kept = [column for column in columns if plain(names[column]) not in _INDEX_NAMES]
        kept.sort(key=lambda column: plain(names[column]) in WEIGHT_NAMES[:3])
    else:
        kept = [column for column in columns if any(_values(rows, column))]
    return kept if len(kept) > 1 else columns


def _likeliest_weight(
    table: Table, names: list[str], rows: list[Row], free: list[int]
) -> int | None:
    for wanted in WEIGHT_NAMES if names else ():
        for column in free:
            values = _values(rows, column)
            if plain(names[column]) == wanted and any(map(is_number, values)):
                return column

    column = free[0]
    values = _values(rows, column)
    unused = f"{_describe(names, column)} is not used"
    if names and (len(free) > 1 or _TIME_NAME.fullmatch(plain(names[column]))):
        table.file.note(f"no column is named as a weight, so there are none; {_OTHER_WEIGHT}")
    elif rows and all(re.fullmatch(r"([6-9]\d{8}|[1-3]\d{9})(\d{3})?(\.\d*)?", v) for v in values):
        table.file.doubt(f"{unused}, since it looks like Unix times; {_OTHER_WEIGHT}")
    elif any(is_number(value) and value.count(".") < 2 for value in values):
        return column
    elif table.delimiter == BLANKS and not names and not is_number(rows[0].fields[0]):
        raise table.file.error(
            "the third field is no weight, and may be part of a name: quote names that hold "
            "spaces, or pass weight=None (--no-weight) to read the first two fields",
            rows[0].line,
        )
    else:
        table.file.note(f"{unused}, since it holds no numbers")
    return None


def _values(rows: list[Row], column: int) -> list[str]:
    return [row.fields[column] if column < len(row.fields) else "" for row in rows]


def _describe(names: list[str], column: int) -> str:
    return f"column {column + 1}" + (f" ({names[column]!r})" if names else "")
