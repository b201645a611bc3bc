# cython: infer_types=True, annotation_typing=False
"""A matrix in compressed sparse row (CSR) form: dropping entries, and the test for symmetry."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import ints_of
    from .csr import weighted_rows_from


def drop_entries(
    offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, keeps_diagonal: bool
) -> int:
    """Drop the zeros, and perhaps the diagonal, in place. Returns how many entries are kept."""
    rows = weighted_rows_from(offsets, neighbors, weights)
    start = kept = 0
    with cython.nogil:
        for vertex in range(rows.n):
            for entry in range(start, rows.offsets[vertex + 1]):
                other, weight = rows.neighbors[entry], rows.weights[entry]
                if weight != 0 and (keeps_diagonal or other != vertex):
                    rows.neighbors[kept], rows.weights[kept] = other, weight
                    kept += 1
            start = rows.offsets[vertex + 1]
            rows.offsets[vertex + 1] = kept
    return kept


def is_symmetric(
    offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, share: float, floor: float
) -> bool:
    """Whether a square matrix with sorted rows equals its transpose, within a tolerance.

    Two mirrored weights may differ by `share * |weight| + floor`, and are then made equal.
    """
    rows = weighted_rows_from(offsets, neighbors, weights)
    # Each row's first entry that has no mirror image yet. In sorted rows, that must be the next.
    cursor_array = offsets.copy()
    cursors = ints_of(cursor_array)
    with cython.nogil:
        for vertex in range(rows.n):
            for entry in range(cursors[vertex], rows.offsets[vertex + 1]):
                other, weight = rows.neighbors[entry], rows.weights[entry]
                if not vertex <= other < rows.n:
                    return False
                mirror = cursors[other]
                if mirror == rows.offsets[other + 1] or rows.neighbors[mirror] != vertex:
                    return False
                if abs(rows.weights[mirror] - weight) > share * abs(weight) + floor:
                    return False
                rows.weights[mirror] = weight
                cursors[other] += 1
    return True
