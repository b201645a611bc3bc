# cython: boundscheck=True
"""Keeps the rows of some communities, and of those only the links inside."""

import cython
import numpy as np


def links_inside(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    labels: cython.int[::1],
    members: cython.int[::1],
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The new offsets, neighbours and weights. `members` must list whole communities."""
    places: cython.int[::1] = np.zeros(labels.shape[0], np.int32)
    place: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    room: cython.Py_ssize_t = 0
    for place in range(members.shape[0]):
        places[members[place]] = place
        room += offsets[members[place] + 1] - offsets[members[place]]
    weighted: cython.bint = weights.shape[0] > 0
    arrays = (
        np.zeros(len(members) + 1, np.int32),
        np.empty(room, np.int32),
        np.empty(room * weighted),
    )
    new_offsets: cython.int[::1] = arrays[0]
    new_neighbors: cython.int[::1] = arrays[1]
    new_weights: cython.double[::1] = arrays[2]
    end: cython.Py_ssize_t = 0
    with cython.nogil:
        for place in range(members.shape[0]):
            for entry in range(offsets[members[place]], offsets[members[place] + 1]):
                new_neighbors[end] = places[neighbors[entry]]
                if weighted:
                    new_weights[end] = weights[entry]
                end += labels[neighbors[entry]] == labels[members[place]]
            new_offsets[place + 1] = end
    return arrays[0], arrays[1][:end], arrays[2][:end]
