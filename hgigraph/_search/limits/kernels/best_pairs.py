"""One round of greedy merging, on a graph whose vertices are communities."""

import cython
import numpy as np


def merge_best_pairs(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    scores: cython.double[::1],
    sizes: cython.int[::1],
    pins: cython.int[::1],
    max_size: cython.longlong,
    most_merges: cython.Py_ssize_t,
) -> np.ndarray:
    """Merge vertices into their best-scoring neighbours, best first. Returns where each went.

    `scores` runs beside `neighbors`, and minus infinity bars a merge. A vertex that has gained
    or gone does not go in this round, and one that has doubled takes no more: their scores are
    out of date. No two `pins` merge; they are used up, and may be empty.
    """
    n: cython.Py_ssize_t = sizes.shape[0]
    best_array = np.full(n, -np.inf)
    best: cython.double[::1] = best_array
    choices: cython.int[::1] = np.full(n, -1, np.int32)
    vertex: cython.Py_ssize_t
    place: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(n):
            for place in range(offsets[vertex], offsets[vertex + 1]):
                fits: cython.bint = sizes[vertex] + sizes[neighbors[place]] <= max_size
                if pins.shape[0] and pins[vertex] and pins[neighbors[place]]:
                    continue
                if fits and scores[place] > best[vertex]:
                    best[vertex], choices[vertex] = scores[place], neighbors[place]

    order: cython.int[::1] = (-best_array).argsort(kind="stable").astype(np.int32)
    groups_array = np.arange(n, dtype=np.int32)
    groups: cython.int[::1] = groups_array
    gained: cython.int[::1] = np.zeros(n, np.int32)
    with cython.nogil:
        for place in range(n):
            vertex = order[place]
            target: cython.int = choices[vertex]
            if target < 0 or most_merges == 0:
                break
            if gained[vertex] or groups[target] != target or gained[target] >= sizes[target]:
                continue
            if pins.shape[0] and pins[vertex] and pins[target]:
                continue
            if sizes[vertex] + sizes[target] + gained[target] <= max_size:
                if pins.shape[0]:
                    pins[target] += pins[vertex]
                groups[vertex] = target
                gained[target] += sizes[vertex]
                most_merges -= 1
    return groups_array
