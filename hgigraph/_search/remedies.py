"""Tells from a sample whether the first pass may have fallen short, and picks the remedy.

Real networks seldom need one: their triangles guide growth, and their hubs break ties.
"""

import numpy as np

from .._engine import Partition, Problem, Run, best_of, improved
from .._graph import Adjacency, row_sums, summed
from .annealing import cooled
from .ensemble import briefly_recombined
from .hidden_groups import hidden_groups, regrown
from .kernels.sampling import mean_coefficient, sampled_shape

_LARGE = 100  # vertices in a community
_NOISY = 0.2  # the share of weight that leaves communities
_NEAR_RANDOM, _AS_RANDOM = 1.35, 1.2  # times a random graph's modularity
_FEW_TRIANGLES = 0.06  # clustering coefficient
_MANY_NEIGHBORS = 5
_SUSPECT_VOLUME = 0.04  # a community with this share of all strength may be several groups
_REGULAR = 0.8  # the share of vertices with one degree
_UNCONVERGED = 0.012  # the gain of a pass's last moves, times the share of weight that leaves


def remedied(problem: Problem, found: Partition, run: Run) -> Partition:
    """A partition that scores no lower than `found`."""
    graph, objective, _ = problem
    if min(graph.n, len(graph.neighbors)) < 2 * _LARGE:
        return found
    if objective.is_signed:  # negative edges make many poor optima, and upset the tests below
        return briefly_recombined(problem, found, run)
    dense_share, regular_share, largest = sampled_shape(graph, found.labels, _MANY_NEIGHBORS)
    is_dense = dense_share > 0.5
    is_unconverged = is_dense and found.last_gain * found.leaving > _UNCONVERGED
    if found.leaving > _NOISY and largest > _LARGE:
        total = graph.total_strength
        volumes = summed(found.labels, graph.strengths, found.labels.max() + 1) / total
        leaving = found.leaving * objective.total / total
        over_random = (1 - leaving - np.square(volumes).sum()) * total / _random_modularity(graph)
        if is_dense and mean_coefficient(graph) < _FEW_TRIANGLES:
            # Groups that were joined make the largest communities. If those hold, all will.
            suspects = volumes >= min(volumes.max(), _SUSPECT_VOLUME)
            recovered = (
                hidden_groups(problem, found, run)
                if over_random < _NEAR_RANDOM
                else regrown(problem, found, suspects, run)
            )
            if recovered is not None:
                return recovered
        is_unconverged |= over_random < _AS_RANDOM
    if is_unconverged:
        return cooled(problem, found, run)
    # In lattices and full trees the many ties all break one way, unless the order is random.
    if regular_share > _REGULAR and not len(graph.weights):
        if found.leaving > _NOISY:  # whole families of cliques can tie, and growth mixes them
            return briefly_recombined(problem, found, run)
        return best_of(found, improved(problem, found.labels, next(run.offspring())))
    return found


def _random_modularity(graph: Adjacency) -> float:
    """About the modularity of a random graph with such rows, times the total strength."""
    is_weighted = len(graph.weights) > 0
    squares = row_sums(graph.offsets, graph.weights**2) if is_weighted else np.diff(graph.offsets)
    return np.sqrt(squares).sum()
