"""Renumbers labels without gaps."""

import cython
import numpy as np


def sizes_by_first_vertex(labels: cython.int[::1]) -> tuple[np.ndarray, np.ndarray]:
    """New labels from 0 in order of first appearance, and how often each occurs.

    Every label must be below the length of `labels`.
    """
    n: cython.Py_ssize_t = labels.shape[0]
    compact_array = np.empty(n, np.int32)
    sizes_array = np.zeros(n + 1, np.int32)
    compact: cython.int[::1] = compact_array
    sizes: cython.int[::1] = sizes_array
    rank: cython.int[::1] = np.zeros(n, np.int32)  # from 1; 0 is a label not seen yet
    vertex: cython.Py_ssize_t
    count: cython.int = 0
    with cython.nogil:
        for vertex in range(n):
            label: cython.int = labels[vertex]
            if rank[label] == 0:
                count += 1
                rank[label] = count
            compact[vertex] = rank[label] - 1
            sizes[rank[label] - 1] += 1
    return compact_array, sizes_array[:count]
