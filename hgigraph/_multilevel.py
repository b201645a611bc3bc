"""Multilevel growth at one resolution: grow, improve, and split what is not connected."""

import numpy as np

from ._adjacency import Adjacency
from ._kernels.components import connected_parts
from ._kernels.numbering import renumbered
from ._levels import improve
from ._phases import Search, grow, seed_order
from ._restarts import best_restart

_MOST_PASSES = 1000  # "until stable" ends even if rounding keeps finding gains


def optimize(
    graph: Adjacency, search: Search, passes: int = 1, start: np.ndarray | None = None
) -> np.ndarray:
    """Connected communities of high modularity, from `start` or else from growth.

    A negative number of passes means until one gains nothing.
    """
    just_grown = start is None and search.coefficients is None
    if start is not None:
        labels = split_apart(graph, start)
        if search.max_size:
            alone = np.arange(graph.n, 2 * graph.n, dtype=np.int32)
            is_too_large = np.bincount(labels)[labels] > search.max_size
            labels = renumbered(np.where(is_too_large, alone, labels))
    elif search.coefficients is not None:
        labels = best_restart(graph, search.coefficients, search)
        passes -= passes > 0  # the restarts were the first
    else:
        labels = grow(graph, seed_order(graph, search), search)
    for _ in range(passes if passes >= 0 else _MOST_PASSES):
        labels, gain = improve(graph, labels, search, just_grown=just_grown)
        labels = split_apart(graph, labels)
        if gain == 0 and not just_grown:
            break
        just_grown = False
    return labels if passes else split_apart(graph, labels)


def split_apart(graph: Adjacency, labels: np.ndarray) -> np.ndarray:
    """The connected parts of the communities, numbered from 0. Modularity cannot fall."""
    return connected_parts(graph.offsets, graph.neighbors, labels)
