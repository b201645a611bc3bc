# cython: infer_types=True, annotation_typing=False
"""Turns sorted rows with loops, parallel edges and zero weights into a simple graph, in place."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import Doubles, doubles_of
    from .csr import check_length, rows_from, weighted_rows_from


def sort_parallel(offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray) -> None:
    """Sort the weights of parallel edges, so that their sum does not depend on the edges' order."""
    rows = weighted_rows_from(offsets, neighbors, weights)
    with cython.nogil:
        for vertex in range(rows.n):
            start, row_end = rows.offsets[vertex], rows.offsets[vertex + 1]
            while start < row_end:
                end = start + 1
                while end < row_end and rows.neighbors[end] == rows.neighbors[start]:
                    end += 1
                _shellsort(rows.weights, start, end)
                start = end


def _shellsort(values: Doubles, start: int, end: int) -> cython.void:
    """Shellsort (Shell, 1959), with gaps that shrink by a factor of 2.2."""
    gap = end - start
    while gap > 1:
        gap = max(1, gap * 5 // 11)
        for entry in range(start + gap, end):
            place = entry
            while place - gap >= start and values[place - gap] > values[place]:
                values[place - gap], values[place] = values[place], values[place - gap]
                place -= gap


def drop_loops(offsets: np.ndarray, neighbors: np.ndarray) -> tuple[int, int]:
    """Drop the loops from unweighted rows.

    Returns how many entries are kept, and how many of those repeat the neighbour before them.
    """
    rows = rows_from(offsets, neighbors, np.empty(0))
    start = kept = repeats = 0
    with cython.nogil:
        for vertex in range(rows.n):
            previous = -1
            for entry in range(start, rows.offsets[vertex + 1]):
                # A branchless write: every entry is written, but `kept` does not move past a loop.
                other = rows.neighbors[entry]
                rows.neighbors[kept] = other
                kept += other != vertex
                repeats += (other == previous) & (other != vertex)
                previous = other
            start = rows.offsets[vertex + 1]
            rows.offsets[vertex + 1] = kept
    return kept, repeats


def simplify(
    offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, loops: np.ndarray
) -> int:
    """Add up parallel edges, drop loops and zero weights, and return how many entries are kept.

    A loop stands twice in its row, so its weight is added twice to `loops`.
    """
    rows = weighted_rows_from(offsets, neighbors, weights)
    check_length(loops, rows.n)
    loop_weights, start, kept = doubles_of(loops), 0, 0
    with cython.nogil:
        for vertex in range(rows.n):
            previous = -1
            for entry in range(start, rows.offsets[vertex + 1]):
                other, weight = rows.neighbors[entry], rows.weights[entry]
                if other == vertex:
                    loop_weights[vertex] += weight
                elif other == previous:
                    rows.weights[kept - 1] += weight
                elif weight != 0:
                    rows.neighbors[kept] = previous = other
                    rows.weights[kept] = weight
                    kept += 1
            start = rows.offsets[vertex + 1]
            rows.offsets[vertex + 1] = kept
    return kept
