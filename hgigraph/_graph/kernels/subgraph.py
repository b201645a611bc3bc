# cython: infer_types=True, annotation_typing=False
"""The subgraphs that some communities induce: their members, and only the edges inside them."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import doubles_of, ints_of
    from .csr import check_length, labels_of, rows_from


def links_inside(
    offsets: np.ndarray,
    neighbors: np.ndarray,
    weights: np.ndarray,
    labels: np.ndarray,
    members: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The new offsets, neighbours and weights. `members` must list whole communities.

    A vertex's new id is its place in `members`.
    """
    rows, count = rows_from(offsets, neighbors, weights), len(members)
    check_length(labels, rows.n)
    community_of, listed = ints_of(labels), labels_of(members, count, rows.n)

    id_array = np.zeros(len(labels), np.int32)
    new_ids, room = ints_of(id_array), 0
    for place in range(count):
        new_ids[listed[place]] = place
        room += rows.offsets[listed[place] + 1] - rows.offsets[listed[place]]

    offset_array, neighbor_array = np.zeros(count + 1, np.int32), np.empty(room, np.int32)
    weight_array = np.empty(room if rows.is_weighted else 0)
    new_offsets, new_neighbors = ints_of(offset_array), ints_of(neighbor_array)
    new_weights, end = doubles_of(weight_array), 0
    with cython.nogil:
        for place in range(count):
            vertex = listed[place]
            own = community_of[vertex]
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                # A branchless write: every edge is written, but `end` moves only past inner ones.
                other = rows.neighbors[entry]
                new_neighbors[end] = new_ids[other]
                if rows.is_weighted:
                    new_weights[end] = rows.weights[entry]
                end += community_of[other] == own
            new_offsets[place + 1] = end
    return offset_array, neighbor_array[:end], weight_array[:end]
