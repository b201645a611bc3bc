"""Ranks seeds by an estimate of their clustering coefficient.

A vertex's coefficient is the mean, over its neighbours, of the share of its other neighbours
that each one links to. So one neighbour drawn at random gives an estimate. A growth claims many
vertices, so few good seeds are needed, and only every third vertex draws.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import prefetch
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

# Rank 0 is a coefficient of 1. Of those with no triangle found, hubs come last.
PLAIN_RANK = cython.declare(cython.int, 32)
RANK_COUNT = PLAIN_RANK + 2
# Neighbours are marked by the low bits of their ids, so that the marks stay in the cache.
MARK_MASK = cython.declare(cython.int, 0x3FFF)
# Of a hub's row only so much is read, or each of its neighbours could read all of it.
LONGEST_ROW = cython.declare(cython.int, 64)


@cython.final
@cython.cclass
class SeedRanker(Task):
    """Fills `ranks`. The draws depend on `salt` and the vertex alone."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    salt: cython.longlong
    ranks: cython.int[::1]

    def __init__(self, links: tuple, salt: int, ranks: np.ndarray) -> None:
        self.offsets, self.neighbors, _ = links
        self.salt, self.ranks = salt, ranks

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        marked = cython.declare(cython.uchar[0x4000])
        hub_degree: cython.Py_ssize_t = 2 * self.neighbors.shape[0] // max(self.ranks.shape[0], 1)
        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        for entry in range(MARK_MASK + 1):
            marked[entry] = 0
        for vertex in range(first, last):
            is_hub: cython.bint = self.offsets[vertex + 1] - self.offsets[vertex] > hub_degree
            self.ranks[vertex] = PLAIN_RANK + is_hub
        for vertex in range(first + 2 - (first + self.salt) % 3, last, 3):
            if cython.compiled and self.offsets[min(vertex + 96, last)] < self.offsets[last]:
                prefetch(cython.address(self.neighbors[self.offsets[vertex + 96]]) + 8)
                prefetch(cython.address(self.offsets[self._drawn(vertex + 48)]))
                coming: cython.int = self.offsets[self._drawn(vertex + 24)]
                if coming < self.neighbors.shape[0]:
                    prefetch(cython.address(self.neighbors[coming]))
            own: cython.Py_ssize_t = self.offsets[vertex]
            degree: cython.Py_ssize_t = self.offsets[vertex + 1] - own
            if degree < 2:
                continue
            for entry in range(own, own + degree):
                marked[self.neighbors[entry] & MARK_MASK] = 1
            drawn: cython.int = self._drawn(vertex)
            start: cython.Py_ssize_t = self.offsets[drawn]
            shared: cython.int = 0
            for entry in range(start, min(self.offsets[drawn + 1], start + LONGEST_ROW)):
                shared += cython.cast(cython.int, marked[self.neighbors[entry] & MARK_MASK])
            for entry in range(own, own + degree):
                marked[self.neighbors[entry] & MARK_MASK] = 0
            lead: cython.int = PLAIN_RANK * shared // (degree - 1)
            if lead > 0:
                self.ranks[vertex] = max(PLAIN_RANK - lead, 0)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _drawn(self, vertex: cython.Py_ssize_t) -> cython.int:
        """One of its neighbours, or itself if it has none."""
        degree: cython.longlong = cython.cast(
            cython.longlong, self.offsets[vertex + 1] - self.offsets[vertex]
        )
        fraction: cython.longlong = (vertex + self.salt) * 10368889 & 0xFFFFFF  # golden ratio
        return (
            self.neighbors[self.offsets[vertex] + (fraction * degree >> 24)] if degree else vertex
        )


def mean_estimate(ranks: np.ndarray) -> float:
    """The mean coefficient that these ranks suggest."""
    return 3 * float(np.maximum(PLAIN_RANK - ranks, 0).sum()) / PLAIN_RANK / max(len(ranks), 1)
