"""Tells from a sample whether the first pass may have fallen short, and picks the remedy.

Real networks seldom need one: their triangles guide growth, and their hubs break ties.
"""

import numpy as np

from .._engine import Partition, Problem, Run, best_of, improved
from .._graph import Adjacency, row_sums, summed
from .ensemble import briefly_recombined
from .hidden_groups import hidden_groups, regrown
from .kernels.sampling import mean_coefficient, sampled_shape
from .shaking import cooled

_LARGE = 100  # vertices in a community
_NOISY = 0.2  # the share of weight that leaves communities
_NEAR_RANDOM, _AS_RANDOM = 1.35, 1.2  # times a random graph's modularity
_FEW_TRIANGLES = 0.06  # clustering coefficient
_MANY_NEIGHBORS = 5
_REGULAR = 0.8  # the share of vertices with one degree
_RESTLESS = 0.012  # the modularity that a pass's very last moves gain, times the share that leaves


def remedied(problem: Problem, found: Partition, run: Run) -> Partition:
    """One that scores no lower."""
    graph, objective, _ = problem
    if min(graph.n, len(graph.neighbors)) < 2 * _LARGE:
        return found
    if objective.is_signed:  # foes make many poor optima, and the tests below need friends
        return briefly_recombined(problem, found, run)
    dense_share, regular_share, largest = sampled_shape(
        graph.offsets, found.labels, _MANY_NEIGHBORS
    )
    is_dense = dense_share > 0.5
    is_restless = is_dense and found.last_gain * found.leaving > _RESTLESS
    if found.leaving > _NOISY and largest > _LARGE:
        total = graph.total_strength
        volumes = summed(found.labels, graph.strengths, found.labels.max() + 1) / total
        leaving = found.leaving * objective.total / total
        over_random = (1 - leaving - np.square(volumes).sum()) * total / _random_modularity(graph)
        if is_dense and mean_coefficient(graph.offsets, graph.neighbors) < _FEW_TRIANGLES:
            # Groups that were joined make the largest communities. If those hold, all will.
            suspects = volumes >= min(volumes.max(), 0.04)
            recovered = (
                hidden_groups(problem, found, run)
                if over_random < _NEAR_RANDOM
                else regrown(problem, found, suspects, run)
            )
            if recovered is not None:
                return recovered
        is_restless |= over_random < _AS_RANDOM
    if is_restless:
        return cooled(problem, found, run)
    # In lattices and full trees the many ties all break one way, unless by chance.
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
