"""Divides communities level after level, each by the modularity of its own subgraph.

One search serves all communities of a level: they form one graph without the links between them,
and each vertex's mass is scaled by its own community's weight.
"""

from collections.abc import Callable, Iterator

import numpy as np

from .._engine import MOST_LEVELS, Objective, Problem, Run
from .._graph import summed, weight_leaving
from .restarts import best_restart
from .search import optimize
from .updating import INERTIA, Search, updated


def divisions(
    problem: Problem, split_above: int, previous: Callable[[int], np.ndarray], run: Run
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each level from the top, the vertices that reach it and their labels.

    `previous` gives each vertex's earlier label on a level, or -1.
    """
    members = np.arange(problem.graph.n, dtype=np.int32)
    parent_sizes = np.full(len(members), len(members) + 1)
    for level in range(MOST_LEVELS):
        # The remedies of `optimize` judge a graph as a whole.
        search: Search = best_restart if level else optimize
        earlier = previous(level)[members]
        if earlier.max(initial=-1) < 0:
            labels = search(problem, run).labels
        else:
            labels = updated(problem, earlier, INERTIA, search, run).labels
        sizes = np.bincount(labels)[labels]
        is_part = sizes < parent_sizes
        if is_part.any():
            yield members[is_part], labels[is_part]
        large = np.flatnonzero(is_part & (sizes > split_above)).astype(np.int32)
        if not len(large):
            return
        problem = _each_alone(problem, labels, large, run)
        members, parent_sizes = members[large], sizes[large]


def _each_alone(problem: Problem, labels: np.ndarray, members: np.ndarray, run: Run) -> Problem:
    inside = problem.graph.strengths - weight_leaving(problem.graph, labels, run.workers)
    volumes = summed(labels, inside, labels.max() + 1)[labels[members]]
    graph = problem.graph.within(labels, members)._replace(strengths=inside[members])
    total = graph.total_strength
    masses = graph.strengths * np.sqrt(total / np.maximum(volumes, 1e-150))
    return Problem(graph, Objective(masses, total, total, problem.objective.resolution))
