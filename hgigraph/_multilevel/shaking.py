"""Shakes the vertices that greedy moves leave stuck, and keeps the outcome only if it is better."""

import numpy as np

from .._graph import split_apart
from .one_pass import improve
from .problem import Problem
from .run import Run
from .settling import least_worthwhile_gain, shake

# Heat is in mean weights of a link. At the first, about a third of undecided vertices move.
_SORTING_HEAT = 2.6
_COOLING = (2, 1.6, 1.2, 0.8)
_WORTH_THREE_SHAKES = 1e-3  # of modularity
_MOST_SHAKES = 150


def cooled(problem: Problem, labels: np.ndarray, run: Run) -> np.ndarray:
    return _shaken(problem, labels, labels.copy(), _COOLING, run)


def sorted_out(problem: Problem, labels: np.ndarray, draft: np.ndarray, run: Run) -> np.ndarray:
    """Keep the draft hot for as long as its vertices sort themselves. This uses it up."""
    runs, score = run.offspring(), -np.inf
    for _ in range(_MOST_SHAKES // 3):
        for _ in range(3):
            shake(problem, draft, _SORTING_HEAT, next(runs))
        score, before = problem.score(draft, run.workers), score
        if score < before + _WORTH_THREE_SHAKES:
            break
    return _shaken(problem, labels, draft, (_SORTING_HEAT / 2,), next(runs))


def _shaken(
    problem: Problem, labels: np.ndarray, draft: np.ndarray, heats: tuple[float, ...], run: Run
) -> np.ndarray:
    runs = run.offspring()
    for heat in heats:
        shake(problem, draft, heat, next(runs))
    draft = split_apart(
        problem.graph,
        improve(problem, draft, next(runs), least_gain=least_worthwhile_gain(problem)).labels,
    )
    return max(labels, draft, key=lambda rival: problem.score(rival, run.workers))
