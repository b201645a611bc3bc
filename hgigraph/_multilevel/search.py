"""Multilevel growth at one resolution: grow, improve, and split what is not connected."""

import numpy as np

from .._graph import split_apart
from .one_pass import improve
from .phases import grow, seed_order
from .problem import Problem
from .restarts import best_restart
from .run import Run

_MOST_PASSES = 1000  # "until stable" ends even if rounding keeps finding gains


def optimize(
    problem: Problem, run: Run, passes: int = 1, start: np.ndarray | None = None
) -> np.ndarray:
    """Connected communities of high modularity, from `start` or else from growth.

    A negative number of passes means until one gains nothing.
    """
    graph = problem.graph
    just_grown = start is None and run.restarts == 1
    if start is not None:
        labels = split_apart(graph, start)
    elif just_grown:
        labels = grow(problem, seed_order(graph, run), run)
    else:
        labels = best_restart(problem, run)
        passes -= passes > 0  # the restarts were the first
    for _ in range(passes if passes >= 0 else _MOST_PASSES):
        labels, gain = improve(problem, labels, run, just_grown=just_grown)
        labels = split_apart(graph, labels)
        if gain == 0 and not just_grown:
            break
        just_grown = False
    return labels if passes else split_apart(graph, labels)
