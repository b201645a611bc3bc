"""Ranks seeds by an estimate of their clustering coefficient.

A vertex's coefficient is the mean, over its neighbours, of the share of its other neighbours
that each one links to. So one neighbour drawn at random gives an estimate. A growth claims many
vertices, so few good seeds are needed, and only every third vertex draws.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import prefetch

# Rank 0 is a coefficient of 1. Of those with no triangle found, hubs come last.
PLAIN_RANK = cython.declare(cython.int, 32)
RANK_COUNT = PLAIN_RANK + 2
# Neighbours are marked by the low bits of their ids, so that the marks stay in the cache.
MARK_MASK = cython.declare(cython.int, 0x3FFF)
# Of a hub's row only so much is read, or each of its neighbours could read all of it.
LONGEST_ROW = cython.declare(cython.int, 64)


def rank_seeds(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    salt: cython.longlong,
    ranks: cython.int[::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Fill a range of `ranks`. The draws depend on `salt` and the vertex alone."""
    marked: cython.uchar[::1] = np.zeros(MARK_MASK + 1, np.uint8)
    drawn: cython.int[::1] = np.empty((last - first) // 3 + 1, np.int32)
    drawers: cython.int[::1] = np.empty(drawn.shape[0], np.int32)
    hub_degree: cython.Py_ssize_t = 2 * neighbors.shape[0] // max(ranks.shape[0], 1)
    count: cython.Py_ssize_t = 0
    vertex: cython.Py_ssize_t
    place: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    degree: cython.longlong
    with cython.nogil:
        for vertex in range(first, last):
            ranks[vertex] = PLAIN_RANK + (offsets[vertex + 1] - offsets[vertex] > hub_degree)
        for vertex in range(first + 2 - (first + salt) % 3, last, 3):
            degree = cython.cast(cython.longlong, offsets[vertex + 1] - offsets[vertex])
            if degree > 1:
                fraction: cython.longlong = (vertex + salt) * 10368889 & 0xFFFFFF  # golden ratio
                drawn[count] = neighbors[offsets[vertex] + (fraction * degree >> 24)]
                drawers[count] = vertex
                count += 1
        for place in range(count):
            if cython.compiled and place + 16 < count:
                prefetch(cython.address(offsets[drawn[place + 16]]))
                prefetch(cython.address(neighbors[offsets[drawn[place + 8]]]))
            vertex = drawers[place]
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                marked[neighbors[entry] & MARK_MASK] = 1
            start: cython.Py_ssize_t = offsets[drawn[place]]
            shared: cython.int = 0
            for entry in range(start, min(offsets[drawn[place] + 1], start + LONGEST_ROW)):
                shared += cython.cast(cython.int, marked[neighbors[entry] & MARK_MASK])
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                marked[neighbors[entry] & MARK_MASK] = 0
            lead: cython.int = PLAIN_RANK * shared // (offsets[vertex + 1] - offsets[vertex] - 1)
            if lead > 0:
                ranks[vertex] = max(PLAIN_RANK - lead, 0)


def mean_estimate(ranks: np.ndarray) -> float:
    """The mean coefficient that these ranks suggest."""
    return 3 * float(np.maximum(PLAIN_RANK - ranks, 0).sum()) / PLAIN_RANK / max(len(ranks), 1)
