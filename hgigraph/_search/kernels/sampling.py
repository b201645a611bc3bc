# cython: infer_types=True, annotation_typing=False
"""Estimates from a small sample of a graph, in time that hardly depends on its size."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_of
    from ..._support.pointers import bytes_of, ints_of

if TYPE_CHECKING:
    from ..._graph import Adjacency

# Multiples of the golden ratio spread evenly, and fall in with no period of the vertices' numbers.
GOLDEN = cython.declare(cython.double, 0.6180339887)
# Only so much of a hub's row is read, or each of its neighbours could read all of it.
LONGEST_ROW = cython.declare(cython.int, 64)
PRIME = cython.declare(cython.int, 7919)  # its multiples pick a neighbour


def mean_coefficient(graph: Adjacency) -> float:
    """The mean local clustering coefficient (Watts and Strogatz, 1998) of up to 400 vertices.

    A vertex's coefficient is the mean, over its neighbours, of the share of its other neighbours
    that each one is joined to. So one neighbour drawn at random gives an estimate.
    """
    rows = rows_of(graph)
    offsets, neighbors, count = rows.offsets, rows.neighbors, min(rows.n, 400)
    marks_array, total = np.zeros(rows.n, np.uint8), 0.0
    is_neighbor = bytes_of(marks_array)
    for draw in range(count):
        vertex = cython.cast(cython.Py_ssize_t, draw * GOLDEN % 1 * rows.n)
        degree = offsets[vertex + 1] - offsets[vertex]
        if degree < 2:
            continue
        for entry in range(offsets[vertex], offsets[vertex + 1]):
            is_neighbor[neighbors[entry]] = 1
        other, shared = neighbors[offsets[vertex] + draw * PRIME % degree], 0
        for entry in range(offsets[other], min(offsets[other + 1], offsets[other] + LONGEST_ROW)):
            shared += is_neighbor[neighbors[entry]]
        for entry in range(offsets[vertex], offsets[vertex + 1]):
            is_neighbor[neighbors[entry]] = 0
        total += min(shared / (degree - 1.0), 1.0)
    return total / max(count, 1)


def sampled_shape(graph: Adjacency, membership: np.ndarray, many: int) -> tuple[float, ...]:
    """Three estimates, from up to 1,000 vertices.

    They are the share of vertices with `many` neighbours or more; the share of those with the most
    common degree above 2, among vertices that are no leaves; and the size of the largest community.
    """
    rows = rows_of(graph)
    labels, count = labels_of(membership, rows.n, rows.n), min(rows.n, 1000)
    arrays = np.zeros(rows.n, np.int32), np.zeros(64, np.int32)
    sizes, by_degree = ints_of(arrays[0]), ints_of(arrays[1])
    dense = inner = common = largest = 0
    for draw in range(count):
        vertex = draw if rows.n == count else cython.cast(cython.int, draw * GOLDEN % 1 * rows.n)
        degree = rows.offsets[vertex + 1] - rows.offsets[vertex]
        dense += degree >= many
        inner += degree > 1
        by_degree[degree & 63] += degree > 2
        sizes[labels[vertex]] += 1
        common, largest = max(common, by_degree[degree & 63]), max(largest, sizes[labels[vertex]])
    # The divisor is at least 2, so that a star does not count as regular.
    return dense / (count + 0.0), common / max(inner, 2.0), largest / (count + 0.0) * rows.n
