"""The first rows of an edge list, and what their columns look like."""

import re
from itertools import pairwise
from typing import NamedTuple

from ..numbers import as_count, is_number
from .table import BLANKS, Row, Table

_UNIX_TIME = re.compile(r"([6-9]\d{8}|[1-3]\d{9})(\d{3})?(\.\d*)?")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{4}.*|\d\d?:\d\d.*")
_CONTACT_SECONDS = 20  # SocioPatterns' sensors report at this interval


class Sample(NamedTuple):
    table: Table
    header: Row | None
    rows: list[Row]  # the edges

    @property
    def names(self) -> list[str]:
        return self.header.fields if self.header else []

    @property
    def model(self) -> Row:
        """The row whose width the others must have."""
        return self.header or self.rows[0]

    @property
    def width(self) -> int:
        return len(self.model.fields)

    def values(self, column: int) -> list[str]:
        return [row.fields[column] if column < len(row.fields) else "" for row in self.rows]

    def describe(self, column: int) -> str:
        return f"column {column + 1}" + (f" ({self.names[column]!r})" if self.header else "")

    def overlap(self, first: int, second: int) -> int:
        """How many different values stand in both columns."""
        return len(set(self.values(first)).intersection(self.values(second)) - {""})

    def has_numbers(self, column: int) -> bool:
        return any(is_number(value) and value.count(".") < 2 for value in self.values(column))

    def has_only_numbers(self, column: int) -> bool:
        return self.has_numbers(column) and all(map(is_number, filter(None, self.values(column))))

    def has_words(self, column: int) -> bool:
        return any(value and not re.match(r"[+-]?[\d.,]", value) for value in self.values(column))

    def is_unique(self, column: int) -> bool:
        return len(set(self.values(column))) == len(self.rows)

    def is_counter(self, column: int) -> bool:
        numbers = list(map(as_count, self.values(column)))
        return len(numbers) > 1 and all(0 <= a == b - 1 for a, b in pairwise(numbers))

    def has_unix_times(self, column: int) -> bool:
        return bool(self.rows) and all(map(_UNIX_TIME.fullmatch, self.values(column)))

    def has_times(self, column: int) -> bool:
        numbers = list(map(as_count, self.values(column)))
        is_ticking = len(set(numbers)) > 2 and numbers == sorted(numbers)
        return (
            self.has_unix_times(column)
            or (is_ticking and all(number % _CONTACT_SECONDS == 0 for number in numbers))
            or (bool(self.rows) and all(map(_DATE.fullmatch, self.values(column))))
        )

    def may_have_split_names(self) -> bool:
        """Whether names with spaces would have fallen apart unseen."""
        return self.table.delimiter == BLANKS and not self.header and self.has_words(0)

    def may_list_neighbors(self) -> bool:
        """Whether each row could be a vertex and its neighbours."""
        heads = set(self.values(0))
        further = {field for row in self.rows for field in row.fields[2:]}
        if self.header or not self.is_unique(0):
            return False
        if self.may_have_split_names():
            return heads >= further | set(self.values(1)) - {""}
        widths = {len(row.fields) for row in self.rows}
        if not self.has_words(0) and (widths <= {2, 3} or not all(map(str.isdecimal, further))):
            return False  # more likely weights
        return not further.isdisjoint(heads.union(self.values(1)))
