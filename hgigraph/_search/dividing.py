"""Divides communities level after level, each by the modularity of its own subgraph.

One search serves all communities of a level: they form one graph without the edges between them,
and each vertex's mass is scaled by its own community's weight.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .._engine import MOST_LEVELS, Objective, Partition, Problem, Run, connected
from .._graph import compacted, summed, weight_leaving
from .restarts import best_restart
from .search import optimize
from .updating import INERTIA, updated

_MOST_REPAIRS = 3  # an update rarely needs a second


class DivisionRule(NamedTuple):
    sizes: np.ndarray  # of the vertices
    split_above: float  # larger communities are divided if they have parts
    max_size: float = math.inf  # larger ones are divided in any case. It is at least `split_above`
    inertia: float = INERTIA


def divisions(
    problem: Problem, rule: DivisionRule, previous: Callable[[int], np.ndarray], run: Run
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each level from the top, the vertices that reach it and their labels.

    `previous` gives each vertex's earlier label on a level, or -1.
    """
    members = np.arange(problem.graph.n, dtype=np.int32)
    parents, parent_sizes = np.zeros_like(members), np.full(len(members), math.inf)
    for level in range(MOST_LEVELS):
        # The remedies of `optimize` judge a graph as a whole.
        fresh = best_restart(problem, run) if level else optimize(problem, run)
        sizes, capped = rule.sizes[members], problem
        community_sizes = _total_of_each(fresh.labels, sizes)
        must_fit = parent_sizes > rule.max_size
        if level < MOST_LEVELS - 1:  # a later level can still divide the parts
            must_fit &= community_sizes == parent_sizes
        if must_fit.any():
            capped = problem.sized(sizes * must_fit).capped(rule.max_size)
            labels = _patched(fresh.labels, best_restart(capped, run).labels, must_fit)
            fresh = connected(capped, labels, run)
        earlier, labels = previous(level)[members], fresh.labels
        is_update = earlier.max(initial=-1) >= 0
        if is_update and level:
            # A move also changes communities on each level beneath, and each level divides by
            # about ten. So the strengths, of which inertia is a share, count that much more.
            levels_beneath = np.log10(parent_sizes / rule.split_above)
            graph = capped.graph._replace(strengths=capped.graph.strengths * (1 + levels_beneath))
            held = capped._replace(graph=graph)
            labels = _continued(held, parents, earlier, fresh, rule.inertia, run)
        elif is_update:
            labels = updated(capped, earlier, rule.inertia, fresh, run).labels
        if is_update or must_fit.any():
            community_sizes = _total_of_each(labels, sizes)

        is_part = community_sizes < parent_sizes
        if is_part.any():
            yield members[is_part], labels[is_part]
        large = np.flatnonzero(is_part & (community_sizes > rule.split_above)).astype(np.int32)
        if not len(large):
            return
        problem = _each_alone(problem, labels, large, run)
        members, parents, parent_sizes = members[large], labels[large], community_sizes[large]


def _continued(
    problem: Problem,
    parents: np.ndarray,
    earlier: np.ndarray,
    fresh: Partition,
    inertia: float,
    run: Run,
) -> np.ndarray:
    """An update of the earlier labels, in which no parent stays whole that has parts afresh.

    Saved rows do not record that a parent stayed whole. With this rule the fresh search decides
    that again, so an unchanged graph gives the same tree.
    """
    is_new = _total_of_each(parents, earlier >= 0) == 0
    labels = np.where(_exceeds_limit(problem, earlier + 1), np.int32(-1), earlier)
    labels = _patched(labels, fresh.labels, is_new)
    counts = _total_of_each(parents)
    has_parts = _total_of_each(fresh.labels) < counts
    for _ in range(_MOST_REPAIRS):
        labels = updated(problem, labels, inertia, fresh, run).labels
        stays_whole = _total_of_each(labels) == counts
        is_wrong = (has_parts & stays_whole) | _exceeds_limit(problem, labels)
        if not is_wrong.any():
            break
        labels = _patched(labels, fresh.labels, _total_of_each(parents, is_wrong) > 0)
    return labels


def _total_of_each(labels: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
    """For each vertex, the sum of the values in its community, or else their number."""
    return np.bincount(labels, values).take(labels)


def _exceeds_limit(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """For each vertex, whether its community does."""
    limits = problem.constraints
    if not len(limits.sizes):
        return np.zeros(len(labels), bool)
    return _total_of_each(labels, limits.sizes) > limits.max_size


def _patched(labels: np.ndarray, others: np.ndarray, takes_other: np.ndarray) -> np.ndarray:
    """With the communities of `others` for some vertices. Gaps stay gaps."""
    return compacted(np.where(takes_other, others + labels.max() + 1, labels))[0]


def _each_alone(problem: Problem, labels: np.ndarray, members: np.ndarray, run: Run) -> Problem:
    inside = problem.graph.strengths - weight_leaving(problem.graph, labels, run.workers)
    volumes = summed(labels, inside, labels.max() + 1)[labels[members]]
    graph = problem.graph.within(labels, members)._replace(strengths=inside[members])
    total = graph.total_strength
    masses = graph.strengths * np.sqrt(total / np.maximum(volumes, 1e-150))
    objective = Objective(masses, scale=total, total=total, resolution=problem.objective.resolution)
    return Problem(graph, objective)
