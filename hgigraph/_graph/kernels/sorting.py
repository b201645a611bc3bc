"""Sorted rows from a list of edges, or from a matrix, with no comparison and no extra memory.

Each edge first goes into the row of its higher end. Reading those rows in order, and entering each
edge at its lower end, gives sorted upper halves. Doing the same back gives sorted lower halves.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.pointers import prefetch

AHEAD = cython.declare(cython.Py_ssize_t, 16)


def count_ends(
    ends: cython.const[cython.int][:, ::1], lower: cython.int[::1], upper: cython.int[::1]
) -> None:
    """Add to each vertex's counts of lower and of higher neighbours. A loop is one of each."""
    edge: cython.Py_ssize_t
    with cython.nogil:
        for edge in range(ends.shape[0]):
            lower[max(ends[edge, 0], ends[edge, 1])] += 1
            upper[min(ends[edge, 0], ends[edge, 1])] += 1


def enter_edges(
    ends: cython.const[cython.int][:, ::1],
    edge_weights: cython.const[cython.double][::1],
    at_head: cython.double,
    cursors: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
) -> None:
    """Last edge first, as in igraph's index. A weight is multiplied by `at_head` at that end."""
    edge: cython.Py_ssize_t
    with cython.nogil:
        for edge in range(ends.shape[0] - 1, -1, -1):
            if cython.compiled and edge >= AHEAD:
                coming: cython.int = cursors[max(ends[edge - AHEAD, 0], ends[edge - AHEAD, 1])]
                prefetch(cython.address(neighbors[coming]))
                if weights.shape[0]:
                    prefetch(cython.address(weights[coming]))
            higher: cython.int = max(ends[edge, 0], ends[edge, 1])
            neighbors[cursors[higher]] = min(ends[edge, 0], ends[edge, 1])
            if weights.shape[0]:
                factor: cython.double = 1.0 if higher == ends[edge, 0] else at_head
                weights[cursors[higher]] = factor * edge_weights[edge]
            cursors[higher] += 1


def mirror_halves(
    starts: cython.int[::1],
    ends: cython.int[::1],
    cursors: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    factor: cython.double,
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Enter these rows' entries from `starts` to `ends` at their neighbours' `cursors`."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(first, last):
            if cython.compiled and vertex + 2 < last:
                for entry in range(starts[vertex + 2], ends[vertex + 2]):
                    prefetch(cython.address(neighbors[0]) + cursors[neighbors[entry]])
                    if weights.shape[0]:
                        prefetch(cython.address(weights[0]) + cursors[neighbors[entry]])
            for entry in range(starts[vertex], ends[vertex]):
                place: cython.int = cursors[neighbors[entry]]
                cursors[neighbors[entry]] += 1
                neighbors[place] = vertex
                if weights.shape[0]:
                    weights[place] = factor * weights[entry]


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
