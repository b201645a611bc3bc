# cython: infer_types=True, annotation_typing=False
"""The edges that cross from one community to another."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_of
    from ..._support.pointers import doubles_of, ints_of


def crossing_edges(graph: Any, membership: np.ndarray) -> tuple[np.ndarray, ...]:
    """As the arrays of `Links`: a row for each vertex, with the communities that it reaches.

    Edges without weight are left out.
    """
    rows = rows_of(graph)
    labels, room = labels_of(membership, rows.n, 2**31), len(graph.neighbors) + 1
    arrays = np.zeros(rows.n + 1, np.int32), np.empty(room, np.int32), np.empty(room)
    offsets, reached, weights = ints_of(arrays[0]), ints_of(arrays[1]), doubles_of(arrays[2])
    end = cython.declare(cython.Py_ssize_t, 0)
    for vertex in range(rows.n):
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            # Each edge is written, and kept only if it crosses: a branch would be mispredicted.
            reached[end] = other = labels[rows.neighbors[entry]]
            weights[end] = weight = rows.weights[entry] if rows.is_weighted else 1.0
            end += (other != labels[vertex]) & (weight > 0)
        offsets[vertex + 1] = end
    return arrays[0], arrays[1][:end], arrays[2][:end]
