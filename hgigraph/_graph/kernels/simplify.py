"""Turns sorted rows with loops, parallel edges and zero weights into a simple graph."""

import cython


def sort_parallel(
    offsets: cython.int[::1], neighbors: cython.int[::1], weights: cython.double[::1]
) -> None:
    """Put the weights of parallel edges in rising order, by Shell's sort."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(offsets.shape[0] - 1):
            start: cython.Py_ssize_t = offsets[vertex]
            while start < offsets[vertex + 1]:
                end: cython.Py_ssize_t = start + 1
                while end < offsets[vertex + 1] and neighbors[end] == neighbors[start]:
                    end += 1
                gap: cython.Py_ssize_t = end - start
                while gap > 1:
                    gap = max(1, gap * 5 // 11)
                    for entry in range(start + gap, end):
                        place: cython.Py_ssize_t = entry
                        while place - gap >= start and weights[place - gap] > weights[place]:
                            weights[place - gap], weights[place] = (
                                weights[place],
                                weights[place - gap],
                            )
                            place -= gap
                start = end


def drop_loops(offsets: cython.int[::1], neighbors: cython.int[::1]) -> tuple[int, int]:
    """Pack unweighted rows in place. Returns the entries kept, and how many of them are repeats."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    start: cython.Py_ssize_t = 0
    kept: cython.Py_ssize_t = 0
    repeats: cython.Py_ssize_t = 0
    with cython.nogil:
        for vertex in range(offsets.shape[0] - 1):
            previous: cython.int = -1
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
