"""The levels below a partition. They are grown inside its communities, so they nest in it."""

import numpy as np

from .._engine import MOST_LEVELS, Problem, Run, locally_moved
from .._graph import looked_up

_MOST_BETWEEN = 3


def levels_within(problem: Problem, coarsest: np.ndarray, run: Run) -> list[np.ndarray]:
    """Labels for each level, from the grown communities up to `coarsest`."""
    problem = problem.within(coarsest)
    groups = None
    levels: list[np.ndarray] = []
    for _ in range(MOST_LEVELS if problem.graph.n else 0):
        groups = locally_moved(problem, groups, run).labels
        if levels and _count(groups) == len(groups):
            break
        levels.append(looked_up(groups, levels[-1]) if levels else groups)
        problem = problem.contracted(groups, _count(groups), run.workers)
        groups = np.arange(problem.graph.n, dtype=np.int32)
    if not levels or _count(levels[0]) == _count(coarsest):
        return [coarsest]

    # A level between is of use only if it is far from the ones on both sides.
    step = max(2, (_count(levels[0]) / _count(coarsest)) ** (1 / (_MOST_BETWEEN + 1)))
    kept = levels[:1]
    for labels in levels[1:]:
        if 1.5 * _count(coarsest) <= _count(labels) <= _count(kept[-1]) / step:
            kept.append(labels)
    return [*kept, coarsest]


def _count(labels: np.ndarray) -> int:
    return int(labels.max()) + 1
