"""The names of a graph's vertices: their order for the search, and the lookup of keys."""

import datetime
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from .._graph import Order
from .._support import Workers, unescaped
from .columns import ArrowTexts, Coded, as_column, as_list, taken
from .kernels.ordering import TextSorter, are_rising
from .numbering import numbered, numbered_together
from .texts import Texts


class VertexIndex(Sequence):
    """A name for each vertex, or its number if the graph has no names. Keys are held in one too.

    Attributes:
        aliases: Other keys by which callers may know the vertices, such as a matrix's columns.
        has_ids: Whether an integer key may be a vertex's number beside its name, as in igraph.
        attribute: Where an igraph graph keeps the names.
        shown: Results tell of so many vertices, from the first: a matrix's rows.
    """

    aliases: "VertexIndex | None" = None
    has_ids = False
    attribute: str | None = None

    def __init__(self, names: Any, *, is_named: bool = True, is_distinct: bool = False) -> None:
        """`is_distinct` spares the test of that."""
        if is_distinct or not is_named:
            self.is_distinct = True
        self.names, self.is_named, self.shown = names, is_named, len(names)

    @classmethod
    def of(cls, names: Any, n: int) -> "VertexIndex":
        """Of so many vertices, whose names may be `None`."""
        return cls(range(n), is_named=False) if names is None else cls(names)

    @property
    def lengths(self) -> tuple[int, int]:
        """Those that labels by position may have."""
        return len(self), self.shown

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, vertex: Any) -> Any:
        name = as_list(self.names[vertex : vertex + 1])[0]
        return name.item() if isinstance(name, np.number | np.str_) else name

    def __iter__(self) -> Iterator:
        return iter(self.tolist())

    def tolist(self) -> list:
        return self.names if type(self.names) is list else as_list(self.names)

    @cached_property
    def compact(self) -> Any:
        """`Texts` if all are text, an array if all are integers, and otherwise a list."""
        column: Any = as_column(self.names)
        if isinstance(column, ArrowTexts):
            return column[:] if len(column) else []
        if isinstance(column, Coded):
            column = as_column(self.tolist())
        if isinstance(column, Texts) or getattr(column, "dtype", np.dtype("O")).kind != "O":
            return column
        if texts := Texts.of_strings(column):
            return texts
        return as_column([name if isinstance(name, Hashable) else None for name in column])

    @cached_property
    def is_distinct(self) -> bool:
        return len(numbered(self.compact).values) == len(self)

    def order(self, workers: Workers) -> Order:
        """That of the names, if they are distinct, and all text or all whole numbers.

        Text goes by length and then by bytes, so that "7" and 7 get the same place.
        """
        names = self.compact if self.is_named and len(self) > 1 else []
        if isinstance(names, np.ndarray) and names.min() >= 0:
            if (names[1:] > names[:-1]).all():
                return Order()
            vertices = names.argsort().astype(np.int32)
            return Order(vertices if np.diff(names[vertices]).all() else None)
        if not isinstance(names, Texts):
            is_whole = len(names) and all(_is_number(name) and name % 1 == 0 for name in names)
            names = Texts.of_strings([str(int(name)) for name in names]) if is_whole else None
        if names is None or are_rising(names):
            return Order()
        return Order(TextSorter(workers).order_of(names))

    def starts_with(self, keys: "VertexIndex") -> bool:
        """Whether the keys are the first names, in their order."""
        if len(keys) > len(self) or (len(keys) and not _are_equal([keys[0]], [self[0]])):
            return False
        return _are_equal(keys.tolist(), self.tolist()[: len(keys)])

    def find_exactly(self, keys: "VertexIndex") -> np.ndarray:
        """Each key's vertex, or -1. Of equal names, the first counts."""
        return _places(keys.compact, self.compact)

    def find(self, keys: "VertexIndex") -> np.ndarray:
        """The same, where a key may be spelt as a file would hold it, or a name so."""
        places = self.find_exactly(keys)
        for spelt in str, tidy_spelling, _without_guard:
            missing = np.flatnonzero(places < 0)
            if not len(missing) or _are_spelt_alike(keys.compact, self.compact, missing, spelt):
                continue
            wanted = _spelt(taken(keys.compact, missing), spelt)
            found = _places(wanted, _spelt(self.compact, spelt))
            # A name that is taken as it stands is not taken again in another spelling.
            places[missing] = np.where(np.isin(found, places), -1, found)
        return places


def spellings(name: Any) -> set[str]:
    """How a file may hold a name or a label."""
    return {str(name), tidy_spelling(name)} if _has_spelling(name) else set()


def _places(keys: Any, names: Any) -> np.ndarray:
    distinct, (own, wanted) = numbered_together([names, keys])
    firsts = np.full(len(distinct) + 1, -1, np.int32)
    firsts[own[::-1]] = np.arange(len(own) - 1, -1, -1, dtype=np.int32)
    firsts[-1] = -1  # a gap names nothing
    return firsts[wanted]


def _are_equal(these: list, those: list) -> bool:
    try:
        return these == those
    except (TypeError, ValueError):  # pandas.NA, or arrays
        return False


def _are_spelt_alike(keys: Any, names: Any, missing: np.ndarray, spelt: Callable) -> bool:
    """Whether this spelling can find nothing more, which saves a pass over the names."""
    if spelt is _without_guard:
        return not any(isinstance(key, str) and key[:1] == "'" for key in taken(keys, missing))
    return type(keys) is type(names) and not isinstance(keys, list)


def _spelt(names: Any, spelt: Callable) -> Any:
    if isinstance(names, Texts) and spelt is not _without_guard:
        return names
    return [spelt(name) if _has_spelling(name) else None for name in as_list(names)]


def _has_spelling(name: Any) -> bool:
    return isinstance(name, str | datetime.date) or _is_number(name)


def _is_number(name: Any) -> bool:
    return isinstance(name, Real) and not isinstance(name, bool)


def tidy_spelling(name: Any) -> str:
    """Without the ".0" of a whole float, or the hour of a date at midnight."""
    return str(name).removesuffix(".0").removesuffix(" 00:00:00") if type(name) is not str else name


def _without_guard(name: Any) -> str:
    """The commands write a ' before a name that a spreadsheet would run as a formula."""
    return unescaped(str(name))
