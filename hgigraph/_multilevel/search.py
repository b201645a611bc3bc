"""Multilevel growth at one resolution: a first pass from growth, and what may follow it."""

from itertools import islice

import numpy as np

from .._graph import split_apart
from .ensemble import briefly_recombined, with_effort
from .one_pass import improve
from .phases import grow
from .problem import Problem
from .restarts import best_restart
from .run import Run
from .second_look import reviewed

_MOST_PASSES = 1000  # "until stable" ends even if rounding keeps finding gains


def optimize(
    problem: Problem, run: Run, passes: int = 1, start: np.ndarray | None = None, effort: int = 1
) -> np.ndarray:
    """Connected communities of high score, from `start` or else from growth.

    A negative number of passes means until they gain nothing.
    """
    if start is not None:
        labels = refined(problem, start, run, passes if passes >= 0 else 1)
    elif passes == 0:
        labels = split_apart(problem.graph, grow(problem, run))
    else:
        labels = _first_pass(problem, run)
        if passes > 1:
            labels = refined(problem, labels, run, passes - 1)
    if passes < 0 and problem.graph.n:
        labels = refined(problem, briefly_recombined(problem, labels, run), run, passes)
    return labels if effort == 1 else strengthened(problem, labels, run, passes, effort)


def strengthened(
    problem: Problem, labels: np.ndarray, run: Run, passes: int, effort: int
) -> np.ndarray:
    """What `effort` makes of the result of a single search."""
    if problem.graph.n:
        labels = with_effort(problem, labels, run._replace(seed=run.seed + 1), effort)
    return refined(problem, labels, run, passes) if passes < 0 else labels


def refined(problem: Problem, labels: np.ndarray, run: Run, passes: int) -> np.ndarray:
    """Passes that keep to all constraints. Counted ones differ by chance, so each can gain."""
    labels = split_apart(problem.graph, labels)
    for child in islice(run.offspring(), passes if passes >= 0 else _MOST_PASSES):
        moved, gain, _ = improve(problem, labels.copy(), child if passes > 0 else run)
        if gain == 0:
            break
        moved = split_apart(problem.graph, moved, run.workers)
        # Only signed modularity can lose by that split.
        if problem.objective.is_signed:
            before, after = (problem.score(each, run.workers) for each in (labels, moved))
            if after <= before:
                break
        labels = moved
    return labels


def _first_pass(problem: Problem, run: Run) -> np.ndarray:
    if run.restarts > 1:
        return reviewed(problem, best_restart(problem, run), run)
    labels = grow(problem, run)
    labels, _, last_gain = improve(problem, labels, run, just_grown=True)
    return reviewed(problem, labels, run, last_gain)
