"""The sums that modularity is made of."""

import cython

# Compilers turn a product with a truth value into a branch, which would be mispredicted.
ONE_IF = cython.declare(cython.double[2], [0.0, 1.0])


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
            own: cython.int = labels[vertex]
            total: cython.double = 0.0
            count: cython.int = 0
            if weighted:
                for entry in range(offsets[vertex], offsets[vertex + 1]):
                    leaves: cython.int = labels[neighbors[entry]] != own
                    total += weights[entry] * ONE_IF[cython.cast(cython.int, leaves)]
            else:
                for entry in range(offsets[vertex], offsets[vertex + 1]):
                    count += labels[neighbors[entry]] != own
            leaving[vertex] = total + count
