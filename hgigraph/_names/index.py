"""`VertexIndex`, which sorts a graph's vertices by name and finds the vertex for a key."""

import datetime
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from .._graph import Order
from .._support import Workers, unescaped
from .columns import ArrowTexts, Coded, Names, as_column, as_list, integers_or_list, taken
from .kernels.ordering import TextSorter, are_rising
from .numbering import numbered, numbered_together
from .texts import Texts


class VertexIndex(Sequence):
    """The name of each vertex, or its number if the graph has no names.

    The keys that are to be looked up, such as those of a mapping of labels, are also held in a
    `VertexIndex`.

    Attributes:
        aliases: Other keys by which callers may refer to the vertices, such as a matrix's columns.
        has_ids: Whether an integer key may be a vertex id as well as a name, as in igraph.
        attribute: The vertex attribute in which an igraph graph keeps the names.
        shown: How many vertices, from the first, appear in results. For a matrix, these are its
            rows.
    """

    aliases: "VertexIndex | None" = None
    has_ids = False
    attribute: str | None = None

    def __init__(self, names: Any, *, is_named: bool = True, is_distinct: bool = False) -> None:
        """Pass `is_distinct` if the names are known to be distinct, to skip checking that."""
        if is_distinct or not is_named:
            self.is_distinct = True
        self.names, self.is_named, self.shown = names, is_named, len(names)

    @classmethod
    def of(cls, names: Sequence | None, n: int) -> "VertexIndex":
        """Return the index of n vertices, which are only numbered if `names` is `None`."""
        return cls(range(n), is_named=False) if names is None else cls(names)

    @property
    def lengths(self) -> tuple[int, int]:
        """The lengths that a sequence of labels may have: all vertices, or the shown ones."""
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
    def compact(self) -> Names:
        """The names as `Texts` if all are strings, an array if all are integers, or else a list."""
        column: Any = as_column(self.names)
        if isinstance(column, ArrowTexts):
            return column[:] if len(column) else []
        if isinstance(column, Coded):
            column = as_column(self.tolist())
        if isinstance(column, Texts) or getattr(column, "dtype", np.dtype("O")).kind != "O":
            return column
        if texts := Texts.of_strings(column):
            return texts
        return integers_or_list([name if isinstance(name, Hashable) else None for name in column])

    @cached_property
    def is_distinct(self) -> bool:
        return len(numbered(self.compact).values) == len(self)

    def order(self, workers: Workers) -> Order:
        """Sort the vertices by name, if the names are distinct and all text or all whole numbers.

        Otherwise the vertices keep their order. Text is sorted by length and then by bytes, so that
        "7" and 7 get the same position.
        """
        names: Names | None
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
        """Return whether the keys equal the first names, in the same order."""
        if len(keys) > len(self) or (len(keys) and not _are_equal([keys[0]], [self[0]])):
            return False
        return _are_equal(keys.tolist(), self.tolist()[: len(keys)])

    def find_exactly(self, keys: "VertexIndex") -> np.ndarray:
        """Return each key's vertex, or -1. If several vertices have that name, use the first."""
        return _places(keys.compact, self.compact)

    def find(self, keys: "VertexIndex") -> np.ndarray:
        """Do the same as `find_exactly`, but also match other spellings, such as "7" for 7.

        Keys or names that were read from a file are text, even if they were numbers or dates
        before.
        """
        places = self.find_exactly(keys)
        for spell in str, tidy_spelling, _unescaped_spelling:
            missing = np.flatnonzero(places < 0)
            if not len(missing) or _are_spelt_alike(keys.compact, self.compact, missing, spell):
                continue
            wanted = _spelt(taken(keys.compact, missing), spell)
            found = _places(wanted, _spelt(self.compact, spell))
            # A vertex that one key has matched is not matched again under another spelling.
            places[missing] = np.where(np.isin(found, places), -1, found)
        return places


def spellings(name: object) -> set[str]:
    """Return the strings that may stand for a name or a label in a file."""
    return {str(name), tidy_spelling(name)} if _has_spelling(name) else set()


def _places(keys: Names, names: Names) -> np.ndarray:
    distinct, (own, wanted) = numbered_together([names, keys])
    firsts = np.full(len(distinct) + 1, -1, np.int32)
    firsts[own[::-1]] = np.arange(len(own) - 1, -1, -1, dtype=np.int32)
    firsts[-1] = -1  # a missing key matches no vertex
    return firsts[wanted]


def _are_equal(these: list, those: list) -> bool:
    try:
        return these == those
    except (TypeError, ValueError):  # pandas.NA, or arrays
        return False


def _are_spelt_alike(keys: Names, names: Names, missing: np.ndarray, spell: Callable) -> bool:
    """Return whether this spelling can match no more keys, which saves a pass over the names."""
    if spell is _unescaped_spelling:
        return not any(isinstance(key, str) and key[:1] == "'" for key in taken(keys, missing))
    return type(keys) is type(names) and not isinstance(keys, list)


def _spelt(names: Names, spell: Callable) -> Names:
    if isinstance(names, Texts) and spell is not _unescaped_spelling:
        return names
    return [spell(name) if _has_spelling(name) else None for name in as_list(names)]


def _has_spelling(name: object) -> bool:
    return isinstance(name, str | datetime.date) or _is_number(name)


def _is_number(name: object) -> bool:
    return isinstance(name, Real) and not isinstance(name, bool)


def tidy_spelling(name: object) -> str:
    """Return a name as text, without the ".0" of a whole float or a time of day of midnight."""
    return str(name).removesuffix(".0").removesuffix(" 00:00:00") if type(name) is not str else name


def _unescaped_spelling(name: object) -> str:
    """Remove the ' that the commands write before a name that looks like a formula."""
    return unescaped(str(name))
