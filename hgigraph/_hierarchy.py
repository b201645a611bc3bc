"""The levels below a partition. They are grown inside its communities, so they nest in it."""

import numpy as np

from ._adjacency import Adjacency
from ._kernels.numbering import looked_up
from ._multilevel import split_apart
from ._phases import Search, contract, grow, seed_order, settle

_MOST_BETWEEN = 3


def levels_within(graph: Adjacency, coarsest: np.ndarray, search: Search) -> list[np.ndarray]:
    """Labels for each level, from the grown communities up to `coarsest`."""
    graph = graph.within(coarsest)
    groups = grow(graph, seed_order(graph, search), search)
    levels: list[np.ndarray] = []
    while graph.n:
        settle(graph, groups, search)
        groups = split_apart(graph, groups)
        if levels and _count(groups) == graph.n:
            break
        levels.append(looked_up(groups, levels[-1]) if levels else groups)
        graph = contract(graph, groups, _count(groups), search.workers)
        groups = np.arange(graph.n, dtype=np.int32)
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
