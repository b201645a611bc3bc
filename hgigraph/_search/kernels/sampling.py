# cython: boundscheck=True
"""Estimates from a small sample of a graph, in time that hardly depends on its size."""

import cython
import numpy as np

GOLDEN = cython.declare(cython.double, 0.6180339887)  # its steps fall in with no period of the ids
# Of a hub's row only so much is read, or each of its neighbours could read all of it.
LONGEST_ROW = cython.declare(cython.int, 64)


def mean_coefficient(offsets: cython.int[::1], neighbors: cython.int[::1]) -> float:
    """The clustering coefficient, over up to 400 vertices.

    A vertex's coefficient is the mean, over its neighbours, of the share of its other neighbours
    that each one links to. So one neighbour drawn at random gives an estimate.
    """
    n: cython.Py_ssize_t = offsets.shape[0] - 1
    marks: cython.uchar[::1] = np.zeros(n, np.uint8)
    total: cython.double = 0.0
    draw: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    for draw in range(min(n, 400)):
        vertex: cython.Py_ssize_t = cython.cast(cython.Py_ssize_t, draw * GOLDEN % 1 * n)
        degree: cython.Py_ssize_t = offsets[vertex + 1] - offsets[vertex]
        if degree < 2:
            continue
        for entry in range(offsets[vertex], offsets[vertex + 1]):
            marks[neighbors[entry]] = 1
        other: cython.int = neighbors[offsets[vertex] + draw * 7919 % degree]
        shared: cython.Py_ssize_t = 0
        for entry in range(offsets[other], min(offsets[other + 1], offsets[other] + LONGEST_ROW)):
            shared += cython.cast(cython.int, marks[neighbors[entry]])
        for entry in range(offsets[vertex], offsets[vertex + 1]):
            marks[neighbors[entry]] = 0
        total += min(shared / (degree - 1.0), 1.0)
    return total / max(min(n, 400), 1)


def sampled_shape(
    offsets: cython.int[::1], labels: cython.int[::1], many: cython.int
) -> tuple[float, float, float]:
    """Over up to 1,000 vertices: the share with `many` neighbours or more; the share of the most
    common degree above 2, among vertices that are no leaves; and the size of the largest community.
    """
    n: cython.Py_ssize_t = labels.shape[0]
    count: cython.Py_ssize_t = min(n, 1000)
    sizes: cython.int[::1] = np.zeros(n, np.int32)
    by_degree = cython.declare(cython.int[64])
    draw: cython.Py_ssize_t
    for draw in range(64):
        by_degree[draw] = 0
    dense: cython.int = 0
    inner: cython.int = 0
    common: cython.int = 0
    largest: cython.int = 0
    for draw in range(count):
        fraction: cython.double = draw * GOLDEN - cython.cast(cython.int, draw * GOLDEN)
        vertex: cython.Py_ssize_t = draw if n == count else cython.cast(cython.int, fraction * n)
        degree: cython.int = offsets[vertex + 1] - offsets[vertex]
        dense += degree >= many
        inner += degree > 1
        by_degree[degree & 63] += degree > 2
        sizes[labels[vertex]] += 1
        common, largest = max(common, by_degree[degree & 63]), max(largest, sizes[labels[vertex]])
    # A lone hub ties with nothing.
    return dense / (count + 0.0), common / max(inner, 2.0), largest / (count + 0.0) * n
