"""Some rows of a table, and what their columns look like."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..numbers import is_number
from .table import BLANKS, Row, Table

_UNIX_TIME = re.compile(r"([6-9]\d{8}|[1-3]\d{9})(\d{3})?(\.\d*)?")
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?.*|\d\d?[-/.]\d\d?[-/.]\d{2,4}\b.*|\d\d?:\d\d.*")
_WHOLE = re.compile(r"-?\d{1,30}(\.0+)?|\d(\.\d+)?e\+\d\d")
MISSING = {"", "-", "na", "nan", "n/a", "#n/a", "none", "null"}
_YEARS = 1500, 2200
_UNIT_STEPS_OF_A_COUNTER = 0.9  # as a share of its steps, since some rows may have been removed
_MOST_REPEATS_AMONG_TIMES = 0.2  # as a share of the rows; a sorted column of ends has more


def kind_of(text: str) -> str:
    if _DATE.fullmatch(text) and not re.fullmatch(r"(\d+\.){3}\d+", text):
        return "date"
    is_numeric = is_number(text) and (text.count(".") < 2 or "," in text)
    return "whole" if _WHOLE.fullmatch(text) else "fraction" if is_numeric else "text"


def shape_of(text: str) -> str:
    """The start of a text's pattern: `a` for a run of letters, and `0` for a run of digits."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "0", text[:40]))[:4]


class Profile:
    """What a column holds. Whole numbers are compared by value, so that 2.0 is 2."""

    def __init__(self, texts: list[str]) -> None:
        filled = [text for text in texts if text.lower() not in MISSING]
        kinds = set(map(kind_of, set(filled)))
        self.kind = next((k for k in ("text", "date", "fraction", "whole") if k in kinds), "text")
        self.kind = self.kind if any(texts) else "empty"
        self.has_numbers = bool(kinds & {"whole", "fraction"})
        self.is_numeric = self.kind in ("whole", "fraction")
        self.gaps = (texts.count("") + texts.count("-")) / max(len(texts), 1)
        self.values = [t.removesuffix(".0") for t in texts] if self.kind == "whole" else texts
        self.distinct = {value for value in self.values if value.lower() not in MISSING}
        self.is_unique = len(self.distinct) == len(texts)
        self.shapes = set(map(shape_of, self.distinct))
        numbers = [float(text) for text in filled] if self.kind == "whole" else []
        self.span = (min(numbers), max(numbers)) if numbers else None
        self.has_years = bool(numbers) and _YEARS[0] < min(numbers) <= max(numbers) < _YEARS[1]
        steps = [after - before for before, after in pairwise(numbers)]
        is_sorted = len(steps) > 1 and min(steps) >= 0
        has_unit_steps = steps.count(1) >= _UNIT_STEPS_OF_A_COUNTER * len(steps)
        self.is_counter = self.is_unique and min(steps, default=0) == 1 and has_unit_steps
        has_few_repeats = steps.count(0) < _MOST_REPEATS_AMONG_TIMES * len(steps)
        self.rises = is_sorted and len(steps) > 3 and has_few_repeats
        # Contact data, such as that of SocioPatterns, is recorded every 20 seconds.
        is_ticking = is_sorted and len(self.distinct) > 2 and all(n % 20 == 0 for n in numbers)
        self.has_unix_times = bool(filled) and all(map(_UNIX_TIME.fullmatch, filled))
        self.has_times = self.kind == "date" or self.has_unix_times or is_ticking


@dataclass
class Sample:
    table: Table
    header: Row | None
    rows: list[Row]  # the first edges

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

    @cached_property
    def _seen(self) -> list[list[str]]:
        further = [row for row in self.table.further_rows if 1 < len(row.fields) <= self.width]
        return [row.fields for row in self.rows + further if row.fields != self.names]

    @cached_property
    def _profiles(self) -> dict[int, Profile]:
        return {}

    def __getitem__(self, column: int) -> Profile:
        if column not in self._profiles:
            texts = [fields[column] if column < len(fields) else "" for fields in self._seen]
            self._profiles[column] = Profile(texts)
        return self._profiles[column]

    def describe(self, column: int) -> str:
        return f"column {column + 1}" + (f" ({self.names[column]!r})" if self.header else "")

    def may_have_split_names(self) -> bool:
        """Whether splitting at blanks may have cut names that contain spaces."""
        return self.table.delimiter == BLANKS and not self.header and self[0].kind == "text"
