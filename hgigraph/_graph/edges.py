"""Graphs that come as arrays: a list of edges, or the rows of a symmetric matrix."""

from collections.abc import Sequence

import numpy as np

from .._support import Workers
from .checks import check_size
from .labels import Labels, is_keyed, keys_of, labels_by_name
from .layers import EdgeLayers
from .links import Links, sorted_rows
from .names import places_of
from .source import checked_sides


class _ArraySource:
    """A `Source` whose vertices are known by their names, or without any by their numbers."""

    def __init__(self, n: int, weights: np.ndarray | None, names: Sequence | None) -> None:
        self.n, self.shown, self.weights, self.names = n, n, weights, names
        self.aliases: Sequence | None = None  # other names, by which labels may come too
        self.types: Sequence | np.ndarray | None = None  # as in `vs["type"]`
        self.layers: EdgeLayers | None = None

    def name(self, vertex: int) -> object:
        name = vertex if self.names is None else self.names[vertex]
        return name.item() if isinstance(name, np.generic) else name

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        """They may be for the shown vertices alone, as the result is."""
        names = self.names
        if self.aliases is not None and is_keyed(labels):
            keys = keys_of(labels)
            is_named = -1 not in places_of(keys, range(self.n) if names is None else names)
            names = names if is_named or -1 in places_of(keys, self.aliases) else self.aliases
        return labels_by_name(self.n, names, labels, argument, self.shown)

    def sides(self) -> np.ndarray:
        return checked_sides(self.n, self.types)


class EdgeSource(_ArraySource):
    """`ends` holds each edge's tail and head. Weights must have been checked."""

    def __init__(
        self,
        n: int,
        ends: np.ndarray,
        weights: np.ndarray | None,
        names: Sequence | None = None,
    ) -> None:
        check_size(n, len(ends))
        if len(ends) and not 0 <= ends.min() <= ends.max() < n:
            raise ValueError(f"an edge has an end that is none of the {n:,} vertices")
        super().__init__(n, weights, names)
        self.ends = np.ascontiguousarray(ends, np.int32)

    def rows(self, weights: np.ndarray | None, workers: Workers, at_head: float = 1.0) -> Links:
        return sorted_rows(self.n, self.ends, weights, at_head)


class RowSource(_ArraySource):
    """Sorted, symmetric rows without zeros or a diagonal. Nothing else may use these arrays."""

    def __init__(
        self,
        offsets: np.ndarray,
        neighbors: np.ndarray,
        weights: np.ndarray,
        names: Sequence | None,
    ) -> None:
        super().__init__(len(offsets) - 1, weights, names)
        self._offsets, self._neighbors = offsets, neighbors

    def rows(self, weights: np.ndarray | None, workers: Workers, at_head: float = 1.0) -> Links:
        assert weights is not None and at_head == 1
        return Links(self._offsets, self._neighbors, weights)
