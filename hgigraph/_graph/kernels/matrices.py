"""The rows of a sparse matrix: dropping entries, and the test for symmetry."""

import cython
import numpy as np


def drop_entries(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    keeps_diagonal: cython.bint,
) -> int:
    """Pack a matrix's rows in place, without zeros, and return the entries kept."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    start: cython.Py_ssize_t = 0
    kept: cython.Py_ssize_t = 0
    with cython.nogil:
        for vertex in range(offsets.shape[0] - 1):
            for entry in range(start, offsets[vertex + 1]):
                if weights[entry] != 0 and (keeps_diagonal or neighbors[entry] != vertex):
                    neighbors[kept], weights[kept] = neighbors[entry], weights[entry]
                    kept += 1
            start, offsets[vertex + 1] = offsets[vertex + 1], kept
    return kept


@cython.ccall
def is_symmetric(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    share: cython.double,
    floor: cython.double,
) -> cython.bint:
    """For sorted rows. Weights that differ by at most this share and floor are made equal."""
    cursors: cython.int[::1] = np.array(offsets)
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(offsets.shape[0] - 1):
            for entry in range(cursors[vertex], offsets[vertex + 1]):
                other: cython.int = neighbors[entry]
                mirror: cython.int = cursors[other]
                if other < vertex or mirror == offsets[other + 1] or neighbors[mirror] != vertex:
                    return False
                if abs(weights[mirror] - weights[entry]) > share * abs(weights[entry]) + floor:
                    return False
                weights[mirror] = weights[entry]
                cursors[other] += 1
    return True
