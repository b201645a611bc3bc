"""Graphs that come as arrays: a list of edges, or the rows of a symmetric matrix."""

from collections.abc import Sequence

import numpy as np

from .._support import WORK_PER_CALL, Workers, in_parts
from .adjacency import UNWEIGHTED, Adjacency, adjacency_from_links, row_sums
from .checks import check_size
from .kernels.sorting import count_ends, enter_edges, mirror_halves
from .labels import Labels, labels_by_name
from .source import checked_sides


def sorted_rows(
    n: int, ends: np.ndarray, edge_weights: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Offsets, neighbours and weights, with each edge at both its ends."""
    parts = [slice(start, start + WORK_PER_CALL) for start in range(0, len(ends), WORK_PER_CALL)]
    lower, upper, offsets = np.zeros(n, np.int32), np.zeros(n, np.int32), np.zeros(n + 1, np.int32)
    for part in parts:
        count_ends(ends[part], lower, upper)
    np.cumsum(lower + upper, out=offsets[1:])
    starts, middles = offsets[:-1], offsets[:-1] + lower
    given = UNWEIGHTED if edge_weights is None else edge_weights
    links = np.empty(2 * len(ends), np.int32), np.empty(2 * len(given))
    cursors = starts.copy()
    for part in reversed(parts):
        enter_edges(ends[part], given[part], cursors, *links)
    for begins, stops, cursors in (starts, middles, middles), (middles, offsets[1:], starts):
        cursors = cursors.copy()
        for rows in in_parts(offsets):
            mirror_halves(begins, stops, cursors, *links, *rows)
    return offsets, *links


class _ArraySource:
    """A `Source` whose vertices are known by their names, or without any by their numbers."""

    def __init__(self, n: int, weights: np.ndarray | None, names: Sequence | None) -> None:
        self.n, self.weights, self.names = n, weights, names
        self.types: Sequence | np.ndarray | None = None  # as in `vs["type"]`

    def name(self, vertex: int) -> object:
        name = vertex if self.names is None else self.names[vertex]
        return name.item() if isinstance(name, np.generic) else name

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        return labels_by_name(self.n, self.names, labels, argument)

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

    def adjacency(self, weights: np.ndarray | None, workers: Workers) -> Adjacency:
        return adjacency_from_links(*sorted_rows(self.n, self.ends, weights))

    def strengths(self, weights: np.ndarray | None, mode: str) -> np.ndarray:
        strengths = np.zeros(self.n)
        for column in self.ends.T[: 1 if mode == "out" else 2]:
            strengths += np.bincount(column, weights, self.n)
        return strengths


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

    def adjacency(self, weights: np.ndarray | None, workers: Workers) -> Adjacency:
        assert weights is not None
        return adjacency_from_links(self._offsets, self._neighbors, weights)

    def strengths(self, weights: np.ndarray | None, mode: str) -> np.ndarray:
        assert weights is not None
        return row_sums(self._offsets, weights)
