# cython: infer_types=True, annotation_typing=False
"""The cut edges of a partition: those that cross from one community to another."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..._graph import Adjacency

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_of
    from ..._support.pointers import doubles_of, ints_of


def crossing_edges(graph: Adjacency, membership: np.ndarray) -> tuple[np.ndarray, ...]:
    """The arrays of `Links` in which each vertex's row lists where its cut edges lead.

    An entry is a community, not a vertex. Edges without a positive weight are left out.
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
