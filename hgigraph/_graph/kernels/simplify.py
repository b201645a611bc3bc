"""Turns sorted rows with loops, parallel edges and zero weights into a simple graph."""

import cython


def count_repeats(offsets: cython.int[::1], neighbors: cython.int[::1]) -> int:
    """How often a row repeats a neighbour. A loop stands twice in its row, so it is a repeat."""
    entry: cython.Py_ssize_t
    vertex: cython.Py_ssize_t
    repeats: cython.int = 0
    with cython.nogil:
        # One flat pass vectorises; what it counts across the ends of rows is taken back after.
        for entry in range(1, neighbors.shape[0]):
            repeats += neighbors[entry] == neighbors[entry - 1]
        for vertex in range(offsets.shape[0] - 1):
            entry = offsets[vertex]
            if 0 < entry < offsets[vertex + 1]:
                repeats -= neighbors[entry] == neighbors[entry - 1]
    return repeats


def drop_loops(
    offsets: cython.int[::1], neighbors: cython.int[::1], strengths: cython.double[::1]
) -> tuple[int, int]:
    """Pack unweighted rows in place. Returns the entries kept, and how many of them are repeats."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    start: cython.Py_ssize_t = 0
    kept: cython.Py_ssize_t = 0
    repeats: cython.Py_ssize_t = 0
    with cython.nogil:
        for vertex in range(strengths.shape[0]):
            previous: cython.int = -1
            strengths[vertex] = offsets[vertex + 1] - start
            for entry in range(start, offsets[vertex + 1]):
                other: cython.int = neighbors[entry]
                neighbors[kept] = other
                kept += other != vertex
                repeats += (other == previous) & (other != vertex)
                previous = other
            start = offsets[vertex + 1]
            offsets[vertex + 1] = kept
    return kept, repeats


def simplify(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    loops: cython.double[::1],
) -> int:
    """Pack the rows in place, add each loop twice to `loops`, and return the entries kept."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    start: cython.Py_ssize_t = 0
    kept: cython.Py_ssize_t = 0
    with cython.nogil:
        for vertex in range(loops.shape[0]):
            previous: cython.int = -1
            for entry in range(start, offsets[vertex + 1]):
                if neighbors[entry] == vertex:
                    loops[vertex] += weights[entry]
                elif neighbors[entry] == previous:
                    weights[kept - 1] += weights[entry]
                elif weights[entry] != 0:
                    previous = neighbors[entry]
                    neighbors[kept] = previous
                    weights[kept] = weights[entry]
                    kept += 1
            start = offsets[vertex + 1]
            offsets[vertex + 1] = kept
    return kept
