"""Restarts for small graphs, where one search can stick in a poor optimum.

On a small graph Python's overhead outweighs the kernels. So all restarts run as one search, on
shuffled copies of the graph side by side.
"""

import math

import numpy as np

from .._graph import Adjacency, renumbered
from .kernels.chance import shuffled
from .one_pass import improve
from .phases import grow
from .problem import Problem
from .run import Run

_BUDGET = (
    32_000  # `Adjacency.cost` times the square of the copies, as each gains less than the last
)
_MOST_COPIES = 12
_AGREEMENT = 0.01  # how far scores may spread, as a share of the best


def affordable_restarts(graph: Adjacency) -> int:
    return max(1, min(_MOST_COPIES, math.isqrt(_BUDGET // graph.cost))) if graph.n else 1


def best_restart(problem: Problem, run: Run) -> np.ndarray:
    """The best labels of several passes, and of more if those disagree, as they do in noise."""
    labels, scores = _restarts(problem, run)
    if run.restarts < _MOST_COPIES and np.ptp(scores) > _AGREEMENT * abs(scores.max()):
        rival, theirs = _restarts(problem, run._replace(seed=run.seed + 1, restarts=_MOST_COPIES))
        if theirs.max() > scores.max():
            return rival
    return labels


def _restarts(problem: Problem, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """The best copy's labels, and the scores of all."""
    places = shuffled(run.restarts * problem.graph.n, run.salt).reshape(run.restarts, -1)
    union = problem.copied(places)
    labels = grow(union, run, copies=run.restarts)
    labels = improve(union, labels, run).labels
    scores = union.shares(labels, run.workers)[places].sum(axis=1)
    return renumbered(labels[places[scores.argmax()]]), scores
