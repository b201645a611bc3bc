"""Numbers the names in a table as they first appear."""

import numpy as np

from ..._names import Interner, Texts
from ..._support import Workers
from .table import Table


class Names:
    def __init__(self, table: Table) -> None:
        self._table, self._interner = table, Interner(Workers())
        self._numbers, self._firsts = [np.empty(0, np.int32)], [np.empty((0, 2), np.int64)]
        self._count = 0

    def add(self, spans: np.ndarray) -> None:
        numbers = np.empty(len(spans), np.int32)
        self._interner.number(Texts(self._table.file.content, *spans.T), numbers)
        counts = np.maximum.accumulate(np.append(self._count - 1, numbers)) + 1
        self._numbers.append(numbers)
        self._firsts.append(spans[counts[1:] > counts[:-1]])
        self._count = counts[-1]

    def first_spans(self) -> np.ndarray:
        return np.concatenate(self._firsts)

    def result(self) -> tuple[list[str], np.ndarray]:
        """The distinct names, and the number of each span that was added."""
        names, numbers = self._table.texts(self.first_spans()), np.concatenate(self._numbers)
        if b'"' in self._table.file.content and len(set(names)) < len(names):
            places: dict[str, int] = {}  # a name with a quote stood both bare and in quotes
            merged = np.array([places.setdefault(name, len(places)) for name in names], np.int32)
            return list(places), merged[numbers]
        return names, numbers
