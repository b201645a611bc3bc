"""Looks up a value for each link by its edge id. This misses the cache, so threads share it."""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import prefetch
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

AHEAD = cython.declare(cython.Py_ssize_t, 48)


@cython.final
@cython.cclass
class NeighborGatherer(Task):
    """Fills rows of `neighbors`, which may be `edge_ids` itself."""

    offsets: cython.int[::1]
    edge_ids: cython.int[::1]
    end_sums: cython.int[::1]
    neighbors: cython.int[::1]

    def __init__(
        self, offsets: np.ndarray, edge_ids: np.ndarray, end_sums: np.ndarray, neighbors: np.ndarray
    ) -> None:
        self.offsets, self.edge_ids = offsets, edge_ids
        self.end_sums, self.neighbors = end_sums, neighbors

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        end: cython.Py_ssize_t = self.offsets[last] - 1
        for vertex in range(first, last):
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                if cython.compiled:
                    prefetch(cython.address(self.end_sums[self.edge_ids[min(entry + AHEAD, end)]]))
                self.neighbors[entry] = self.end_sums[self.edge_ids[entry]] - vertex


@cython.final
@cython.cclass
class WeightGatherer(Task):
    """Fills rows of `weights`."""

    offsets: cython.int[::1]
    edge_ids: cython.int[::1]
    by_edge: cython.double[::1]
    weights: cython.double[::1]

    def __init__(
        self, offsets: np.ndarray, edge_ids: np.ndarray, by_edge: np.ndarray, weights: np.ndarray
    ) -> None:
        self.offsets, self.edge_ids = offsets, edge_ids
        self.by_edge, self.weights = by_edge, weights

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        entry: cython.Py_ssize_t
        end: cython.Py_ssize_t = self.offsets[last]
        for entry in range(self.offsets[first], end):
            if cython.compiled and entry + AHEAD < end:
                prefetch(cython.address(self.by_edge[self.edge_ids[entry + AHEAD]]))
            self.weights[entry] = self.by_edge[self.edge_ids[entry]]
