# cython: infer_types=True, annotation_typing=False
"""The few highest values in each row of a sparse matrix, by selection."""

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import Rows, weighted_rows_from
    from ..._support.pointers import longs_of


def highest_in_rows(
    offsets: np.ndarray, ids: np.ndarray, values: np.ndarray, count: int
) -> np.ndarray:
    """For each row, the ids of its `count` highest values, and -1 where the row is too short.

    The lower id wins a tie. No id may occur twice in a row.
    """
    rows = weighted_rows_from(offsets, ids, values)
    best_array = np.full(rows.n * count, -1, np.int64)
    best = longs_of(best_array)
    with cython.nogil:
        for row in range(rows.n):
            latest = -1  # the entry that won the rank above
            for rank in range(min(count, rows.offsets[row + 1] - rows.offsets[row])):
                winner = -1
                for entry in range(rows.offsets[row], rows.offsets[row + 1]):
                    is_left = latest < 0 or _beats(rows, latest, entry)
                    if is_left and (winner < 0 or _beats(rows, entry, winner)):
                        winner = entry
                if winner < 0:  # NaN beats nothing, and nothing beats it
                    break
                best[row * count + rank], latest = rows.neighbors[winner], winner
    return best_array.reshape(rows.n, count)


def _beats(rows: Rows, entry: int, other: int) -> bool:
    if rows.weights[entry] == rows.weights[other]:
        return rows.neighbors[entry] < rows.neighbors[other]
    return rows.weights[entry] > rows.weights[other]
