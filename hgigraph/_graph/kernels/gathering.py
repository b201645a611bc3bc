"""Looks up a value for each link by its edge id. This misses the cache, so threads share it."""

import cython

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import prefetch

AHEAD = cython.declare(cython.Py_ssize_t, 48)


def gather_neighbors(
    offsets: cython.int[::1],
    edge_ids: cython.int[::1],
    end_sums: cython.int[::1],
    neighbors: cython.int[::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Fill a range of rows. `neighbors` may be `edge_ids` itself."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    end: cython.Py_ssize_t = offsets[last] - 1
    with cython.nogil:
        for vertex in range(first, last):
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                if cython.compiled:
                    prefetch(cython.address(end_sums[edge_ids[min(entry + AHEAD, end)]]))
                neighbors[entry] = end_sums[edge_ids[entry]] - vertex


def gather_weights(
    offsets: cython.int[::1],
    edge_ids: cython.int[::1],
    edge_weights: cython.double[::1],
    weights: cython.double[::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Fill a range of rows."""
    entry: cython.Py_ssize_t
    end: cython.Py_ssize_t = offsets[last]
    with cython.nogil:
        for entry in range(offsets[first], end):
            if cython.compiled and entry + AHEAD < end:
                prefetch(cython.address(edge_weights[edge_ids[entry + AHEAD]]))
            weights[entry] = edge_weights[edge_ids[entry]]
