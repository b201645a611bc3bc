"""The sums that modularity is made of."""

import cython


def weigh_links_leaving(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    labels: cython.int[::1],
    leaving: cython.double[::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Fill a range of `leaving` with each vertex's weight to other communities."""
    weighted: cython.bint = weights.shape[0] > 0
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(first, last):
            total: cython.double = 0.0
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                if labels[neighbors[entry]] != labels[vertex]:
                    total += weights[entry] if weighted else 1.0
            leaving[vertex] = total
