"""Numbers the names in a table as they first appear."""

from collections.abc import Sequence

import numpy as np

from ..._names import Interner, Texts, as_list, numbered
from ..._support import Workers
from .table import Table


class Names:
    def __init__(self, table: Table, most: int, workers: Workers | None = None) -> None:
        """Reserve room for at most `most` spans. Unused room takes no physical memory."""
        self._table, self._interner = table, Interner(workers or Workers())
        self._numbers, self._added = np.empty(most, np.int32), 0
        self._firsts, self._count = [np.empty((0, 2), np.int64)], 0

    def add(self, spans: np.ndarray) -> None:
        numbers = self._numbers[self._added :][: len(spans)]
        self._interner.number(self._table.cells(spans), numbers)
        self._added += len(spans)
        if self._table.has_quotes:
            new = np.flatnonzero(numbers >= self._count)
            is_first = np.diff(np.maximum.accumulate(numbers[new]), prepend=-1) > 0
            self._firsts.append(spans[new[is_first]])
            self._count += len(self._firsts[-1])

    def first_spans(self) -> np.ndarray:
        """Where each distinct spelling first appears, which shows whether it was in quotes."""
        return np.concatenate(self._firsts)

    def result(self) -> tuple[Sequence[str], np.ndarray]:
        """Return the distinct names and each added span's number. Nothing can be added later."""
        texts, numbers = Texts(*self._interner.distinct()), self._numbers[: self._added]
        del self._interner
        if not self._table.has_quotes or ord('"') not in texts.content:
            return texts, numbers
        # A name with a quote in it may stand both bare and in quotes.
        names, places = numbered(self._table.texts(self.first_spans()))
        return as_list(names), places[numbers]
