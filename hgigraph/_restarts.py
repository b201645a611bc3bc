"""Restarts for small graphs, where one search can stick in a poor optimum.

On a small graph Python's overhead outweighs the kernels. So all restarts run as one search, on
shuffled copies of the graph side by side.
"""

import random

import numpy as np

from ._adjacency import Adjacency
from ._kernels.copies import shuffled_copies
from ._kernels.numbering import renumbered
from ._levels import improve
from ._phases import Search, falling_order, grow, modularity_shares

_BUDGET = 48_000  # in `Adjacency.cost`, for all copies together
_MOST_COPIES = 10


def is_small(graph: Adjacency) -> bool:
    return 0 < 2 * graph.cost <= _BUDGET


def best_restart(graph: Adjacency, coefficients: np.ndarray, search: Search) -> np.ndarray:
    """The best labels of several passes. Every other one takes its seeds in random order."""
    copies = min(_MOST_COPIES, _BUDGET // graph.cost)
    n = copies * graph.n
    # Unlike NumPy's generators, this stream is the same in every release.
    keys = np.frombuffer(random.Random(search.seed).randbytes(4 * n), "<u4")
    places = keys.argsort(kind="stable").astype(np.int32).reshape(copies, graph.n)
    union = Adjacency(*shuffled_copies(*graph, places))

    priorities = np.zeros(n)
    priorities[places[::2]] = coefficients
    labels = grow(union, falling_order(priorities), search, copies)
    labels, _ = improve(union, labels, search)
    scores = modularity_shares(union, labels, search)[places].sum(axis=1)
    best = renumbered(labels[places[scores.argmax()]])
    # Where few copies fit, a second pass makes up for them.
    return best if copies == _MOST_COPIES else improve(graph, best, search)[0]
