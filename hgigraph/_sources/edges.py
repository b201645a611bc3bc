"""Graphs that come as arrays: a list of edges, or the rows of a symmetric matrix."""

import numpy as np

from .._graph import AS_GIVEN, Links, Order, check_size, reordered_rows, sorted_rows
from .._names import VertexIndex
from .._support import Workers
from .source import Source


class EdgeSource(Source):
    """A graph given as an edge list. Each row of `ends` holds an edge's tail and head."""

    def __init__(self, index: VertexIndex, ends: np.ndarray, weights: np.ndarray | None) -> None:
        super().__init__(index, weights)
        check_size(self.n, len(ends))
        if len(ends) and not 0 <= ends.min() <= ends.max() < self.n:
            raise ValueError(f"an edge has an end that is none of the {self.n:,} vertices")
        self.ends = np.ascontiguousarray(ends, np.int32)

    def rows(
        self,
        weights: np.ndarray | None,
        workers: Workers,
        at_head: float = 1.0,
        order: Order = AS_GIVEN,
    ) -> Links:
        return sorted_rows(self.n, order.new_ids(self.ends), weights, at_head, workers)


class RowSource(Source):
    """A graph given as sorted, symmetric adjacency rows without zeros or a diagonal.

    The search may overwrite these arrays, so nothing else may use them.
    """

    def __init__(self, index: VertexIndex, links: Links) -> None:
        super().__init__(index, links.weights)
        self._links = links

    def rows(
        self,
        weights: np.ndarray | None,
        workers: Workers,
        at_head: float = 1.0,
        order: Order = AS_GIVEN,
    ) -> Links:
        assert weights is not None and at_head == 1
        return reordered_rows(self._links._replace(weights=weights), order, at_head, workers)
