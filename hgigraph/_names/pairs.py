"""Vertices whose names are pairs: (time, name) in slices, or (side, name) in bipartite graphs."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._graph import Order
from .._support import Workers
from .columns import taken
from .index import VertexIndex
from .numbering import numbered


class PairIndex(VertexIndex):
    """An index in which vertex v is named `(groups[group_of[v]], members[member_of[v]])`.

    A group is a time or a side. The tuples themselves are created only on demand.
    """

    is_named = True

    def __init__(
        self, groups: VertexIndex, members: VertexIndex, group_of: np.ndarray, member_of: np.ndarray
    ) -> None:
        self.groups, self.members = groups, members
        self.group_of, self.member_of, self.shown = group_of, member_of, len(group_of)

    @classmethod
    def of_columns(cls, groups: Iterable, members: Iterable) -> "PairIndex":
        """Build the index from two columns. A missing value becomes the name `None`."""
        indexes, codes = [], []
        for values, own in numbered(groups), numbered(members):
            has_gaps = own.min(initial=0) < 0
            indexes.append(VertexIndex([*values, None] if has_gaps else values))
            codes.append(np.where(own < 0, np.int32(len(values)), own))
        return cls(indexes[0], indexes[1], codes[0], codes[1])

    @cached_property
    def names(self) -> list[tuple]:
        groups = taken(self.groups.tolist(), self.group_of)
        return list(zip(groups, taken(self.members.tolist(), self.member_of), strict=True))

    def __len__(self) -> int:
        return len(self.group_of)

    def __getitem__(self, vertex: Any) -> tuple:
        return self.groups[self.group_of[vertex]], self.members[self.member_of[vertex]]

    def second_names(self) -> VertexIndex:
        """Return the second item of each pair, or `None` where several vertices share it."""
        is_shared = np.bincount(self.member_of)[self.member_of] > 1
        places = np.where(is_shared, -1, self.member_of)
        return VertexIndex(taken([*self.members, None], places))

    def has_groups_of(self, keys: VertexIndex) -> bool:
        """Return whether the keys are (group, member) pairs, and not members that are tuples."""
        if not isinstance(keys, PairIndex):
            if not all(isinstance(key, tuple) and len(key) == 2 for key in keys):
                return False
            keys = _as_pairs(keys.tolist())
        is_group = self.groups.find(keys.groups) >= 0
        return bool(is_group.all() or self.members.find(keys.members).max() >= 0)

    def order(self, workers: Workers) -> Order:
        """Sort the vertices by group, and within each group by name."""
        by_name = self.members.order(workers)
        keys = self._joined(self.group_of, by_name.new_ids(self.member_of))
        return Order(None if (keys[1:] > keys[:-1]).all() else keys.argsort().astype(np.int32))

    def find_exactly(self, keys: VertexIndex) -> np.ndarray:
        return self._find(keys, VertexIndex.find_exactly)

    def find(self, keys: VertexIndex) -> np.ndarray:
        return self._find(keys, VertexIndex.find)

    def _find(self, keys: VertexIndex, find: Callable) -> np.ndarray:
        pairs = keys if isinstance(keys, PairIndex) else _as_pairs(keys.tolist())
        groups = find(self.groups, pairs.groups)[pairs.group_of]
        members = find(self.members, pairs.members)[pairs.member_of]
        wanted = np.where((groups < 0) | (members < 0), -1, self._joined(groups, members))
        own = self._joined(self.group_of, self.member_of)
        return VertexIndex(own).find_exactly(VertexIndex(wanted))

    def _joined(self, groups: np.ndarray, members: np.ndarray) -> np.ndarray:
        """Encode each pair as one integer."""
        return groups.astype(np.int64) * len(self.members) + members


def _as_pairs(keys: Sequence) -> PairIndex:
    pairs = [key if isinstance(key, tuple) and len(key) == 2 else (None, None) for key in keys]
    return PairIndex.of_columns([pair[0] for pair in pairs], [pair[1] for pair in pairs])
