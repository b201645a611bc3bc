"""Tells from a sample whether the first pass may have fallen short, and picks the remedy.

Real networks seldom need one: their triangles guide growth, and their hubs break ties.
"""

import numpy as np

from .._graph import Adjacency, row_sums, split_apart, summed
from .ensemble import briefly_recombined
from .hidden_groups import hidden_groups, regrown
from .one_pass import improve
from .phases import mean_coefficient
from .problem import Problem
from .run import Run
from .shaking import cooled

_SAMPLE = 1000
_FRACTIONS = np.sort(np.arange(_SAMPLE) * 0.6180339887 % 1)
_LARGE = 100  # vertices in a community
_NOISY = 0.2  # the share of weight that leaves communities
_NEAR_RANDOM, _AS_RANDOM = 1.35, 1.2  # times a random graph's modularity
_FEW_TRIANGLES = 0.06  # clustering coefficient
_MANY_NEIGHBORS = 5
_CHEAP = 300_000  # in `Adjacency.cost`: a pass takes milliseconds
_RESTLESS = 0.0035  # the modularity that a pass's very last moves gain, times the share that leaves


def reviewed(problem: Problem, labels: np.ndarray, run: Run, last_gain: float = 0.0) -> np.ndarray:
    """Connected labels that score no lower."""
    graph = problem.graph
    labels = split_apart(graph, labels, run.workers)
    if min(graph.n, len(graph.neighbors)) < 2 * _LARGE:
        return labels
    if problem.objective.is_signed:  # foes make many poor optima, and the tests below need friends
        return briefly_recombined(problem, labels, run)
    sampled = _spread(graph.n)
    degrees = graph.offsets[1:][sampled] - graph.offsets[sampled]
    leaving = _share_leaving(graph, labels)
    is_dense = 2 * np.count_nonzero(degrees >= _MANY_NEIGHBORS) > len(degrees)
    is_restless = is_dense and 2 * last_gain * leaving > _RESTLESS * graph.total_strength
    if leaving > _NOISY and np.bincount(labels[sampled]).max() * graph.n > _LARGE * len(sampled):
        volumes = summed(labels, graph.strengths, labels.max() + 1) / graph.total_strength
        over_random = (1 - leaving - (volumes**2).sum()) / _luck(graph)
        if is_dense and mean_coefficient(graph) < _FEW_TRIANGLES:
            # Groups that were joined make the largest communities. If those hold, all will.
            suspects = volumes >= min(volumes.max(), 0.04)
            found = (
                hidden_groups(problem, labels, run)
                if over_random < _NEAR_RANDOM
                else regrown(problem, labels, suspects, run)
            )
            if found is not None:
                return found
        is_restless |= over_random < _AS_RANDOM
    if is_restless:
        return cooled(problem, labels, run)
    # Moves from single vertices leave more to a second pass than growth does.
    is_ungrown = problem.objective.counts_vertices and graph.cost < _CHEAP
    if is_ungrown or (_is_regular(graph, degrees) and run.restarts == 1):
        return split_apart(problem.graph, improve(problem, labels, next(run.offspring())).labels)
    return labels


def _spread(count: int) -> np.ndarray:
    """Places below `count`. Steps of the golden ratio fall in with no period of the ids."""
    if count <= _SAMPLE:
        return np.arange(count)
    return (_FRACTIONS * count).astype(np.int32)


def _share_leaving(graph: Adjacency, labels: np.ndarray) -> float:
    links = _spread(len(graph.neighbors)).astype(np.int32)
    leaves = (
        labels[graph.offsets.searchsorted(links, "right") - 1] != labels[graph.neighbors[links]]
    )
    if not len(graph.weights):
        return np.count_nonzero(leaves) / len(links)
    weights = graph.weights[links]
    return weights[leaves].sum() / weights.sum()


def _luck(graph: Adjacency) -> float:
    """About the modularity that a search finds on a random graph with such rows."""
    is_weighted = len(graph.weights) > 0
    squares = row_sums(graph.offsets, graph.weights**2) if is_weighted else np.diff(graph.offsets)
    return np.sqrt(squares).sum() / graph.total_strength


def _is_regular(graph: Adjacency, degrees: np.ndarray) -> bool:
    """As lattices and full trees are. Their many ties all break one way, unless by chance."""
    inner = degrees[degrees > 1]
    if len(graph.weights) or len(inner) < 2:  # a lone hub ties with nothing
        return False
    return np.bincount(inner, minlength=4)[3:].max() > 0.9 * len(inner)
