# cython: infer_types=True, annotation_typing=False
"""One round of greedy merging, on a graph whose vertices are communities."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ...._graph.kernels.csr import rows_of
    from ...._support.pointers import doubles_of, ints_of

BARRED = cython.declare(cython.double, -1e308)


def merge_best_pairs(
    problem: Any, scores: np.ndarray, least_score: float, below: float, max_size: float, most: int
) -> tuple[np.ndarray, int]:
    """Merge up to `most` vertices whose size is `below` into their best neighbours, best first.

    Returns each vertex's group, and their count. `scores` runs beside the neighbours. A vertex that
    has gained or gone does not go in this round, and one that has doubled takes no more, as their
    scores are out of date. Only a hub goes on, or it would need a round for each doubling.
    """
    rows, constraints = rows_of(problem.graph), problem.constraints
    n = rows.n
    reals, wholes = np.zeros((3, n)), np.zeros((3, n), np.int32)
    losses, gained, pins = doubles_of(reals[0]), doubles_of(reals[1]), doubles_of(reals[2])
    groups, choices, taken = ints_of(wholes[0]), ints_of(wholes[1]), ints_of(wholes[2])
    sizes, score_of = doubles_of(constraints.sizes), doubles_of(scores)
    if len(constraints.pins):
        reals[2] = constraints.pins
    with cython.nogil:
        for vertex in range(n):
            best, groups[vertex], choices[vertex] = BARRED, vertex, -1
            end = rows.offsets[vertex + (sizes[vertex] < below)]
            for entry in range(rows.offsets[vertex], end):
                other = rows.neighbors[entry]
                fits = sizes[vertex] + sizes[other] <= max_size and pins[vertex] + pins[other] < 2
                if score_of[entry] > best and score_of[entry] >= least_score and fits:
                    best, choices[vertex] = score_of[entry], other
            losses[vertex] = -best

    by_loss = reals[0].argsort(kind="stable").astype(np.int32)
    order, count = ints_of(by_loss), n
    with cython.nogil:
        for place in range(n):
            vertex, target = order[place], choices[order[place]]
            if target < 0 or n - count == most:
                break
            if taken[vertex] or groups[vertex] != vertex or groups[target] != target:
                continue
            degree = rows.offsets[target + 1] - rows.offsets[target]
            if not taken[target] and rows.offsets[vertex + 1] - rows.offsets[vertex] > 2 * degree:
                vertex, target = target, vertex  # a hub stays, so that its other leaves can follow
            is_sated = gained[target] >= sizes[target] and 4 * taken[target] > degree - 40
            fits = sizes[vertex] + sizes[target] + gained[target] <= max_size
            if fits and pins[vertex] + pins[target] < 2 and not is_sated:
                groups[vertex], count = target, count - 1
                taken[target] += 1
                gained[target] += sizes[vertex]
                pins[target] += pins[vertex]
        count = 0
        for vertex in range(n):
            choices[vertex] = count
            count += groups[vertex] == vertex
        for vertex in range(n):
            groups[vertex] = choices[groups[vertex]]
    return wholes[0], count
