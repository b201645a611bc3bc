"""Numbers the names in a table as they first appear."""

import secrets

import numpy as np

from ..kernels.interning import Interner
from .table import Table

_BATCH = 1 << 17


def new_interner(text: bytes) -> Interner:
    return Interner(text, 2**29 + secrets.randbelow(2**29))


class Names:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._interner = new_interner(table.file.content)
        self._numbers = [np.empty(0, np.int32)]

    def add(self, spans: np.ndarray) -> None:
        """No span may be empty."""
        for start in range(0, len(spans), _BATCH):  # the interner makes room for a whole batch
            self._numbers.append(self._interner.number(spans[start:][:_BATCH]).astype(np.int32))

    def first_spans(self) -> np.ndarray:
        return self._interner.spans()

    def result(self) -> tuple[list[str], np.ndarray]:
        """The distinct names, and the number of each span that was added."""
        names, numbers = self._table.texts(self.first_spans()), np.concatenate(self._numbers)
        if b'"' in self._table.file.content and len(set(names)) < len(names):
            places: dict[str, int] = {}  # a name with a quote stood both bare and in quotes
            merged = np.array([places.setdefault(name, len(places)) for name in names], np.int32)
            return list(places), merged[numbers]
        return names, numbers
