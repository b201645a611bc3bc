"""Restarts for small graphs, where one search can stick in a poor optimum.

On a small graph Python's overhead outweighs the kernels. So all restarts run as one search, on
shuffled copies of the graph side by side.
"""

import random

import numpy as np

from .._graph import Adjacency, falling_order, renumbered
from .one_pass import improve
from .phases import grow
from .problem import Problem
from .run import Run

_BUDGET = 48_000  # in `Adjacency.cost`, for all copies together
_MOST_COPIES = 10


def affordable_restarts(graph: Adjacency) -> int:
    return max(1, min(_MOST_COPIES, _BUDGET // graph.cost)) if graph.n else 1


def best_restart(problem: Problem, run: Run) -> np.ndarray:
    """The best labels of several passes. Every other one takes its seeds in random order."""
    n = run.restarts * problem.graph.n
    # Unlike NumPy's generators, this stream is the same in every release.
    keys = np.frombuffer(random.Random(run.seed).randbytes(4 * n), "<u4")
    # A stable argsort, in a fraction of the time: each key carries its place in its low half.
    places = np.sort(keys.astype(np.int64) << 31 | np.arange(n)) & 0x7FFFFFFF
    places = places.astype(np.int32).reshape(run.restarts, -1)
    union = problem.copied(places)

    priorities = np.zeros(n)
    if run.coefficients is not None:
        priorities[places[::2]] = run.coefficients
    labels = grow(union, run, falling_order(priorities), run.restarts)
    labels = improve(union, labels, run).labels
    scores = union.shares(labels, run.workers)[places].sum(axis=1)
    best = renumbered(labels[places[scores.argmax()]])
    # Where few copies fit, a second pass makes up for them.
    return best if run.restarts == _MOST_COPIES else improve(problem, best, run).labels
