"""Copies of one graph side by side, with all their vertices shuffled."""

import cython
import numpy as np


def shuffled_copies(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    strengths: cython.double[::1],
    places: cython.int[:, ::1],
) -> tuple[np.ndarray, ...]:
    """The arrays of the graph in which `places[c, v]` is vertex v of copy c."""
    copies: cython.Py_ssize_t = places.shape[0]
    arrays = (
        np.zeros(copies * strengths.shape[0] + 1, np.int32),
        np.empty(copies * neighbors.shape[0], np.int32),
        np.empty(copies * weights.shape[0]),
        np.empty(copies * strengths.shape[0]),
    )
    new_offsets: cython.int[::1] = arrays[0]
    new_neighbors: cython.int[::1] = arrays[1]
    new_weights: cython.double[::1] = arrays[2]
    new_strengths: cython.double[::1] = arrays[3]
    copy: cython.Py_ssize_t
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for copy in range(copies):
            for vertex in range(strengths.shape[0]):
                new_offsets[places[copy, vertex] + 1] = offsets[vertex + 1] - offsets[vertex]
                new_strengths[places[copy, vertex]] = strengths[vertex]
        for vertex in range(new_strengths.shape[0]):
            new_offsets[vertex + 1] += new_offsets[vertex]
        for copy in range(copies):
            for vertex in range(strengths.shape[0]):
                shift: cython.Py_ssize_t = new_offsets[places[copy, vertex]] - offsets[vertex]
                for entry in range(offsets[vertex], offsets[vertex + 1]):
                    new_neighbors[entry + shift] = places[copy, neighbors[entry]]
                    if weights.shape[0]:
                        new_weights[entry + shift] = weights[entry]
    return arrays
