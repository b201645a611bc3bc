"""The planted-partition model: whether a partition is more than noise, and at which scale.

Any partition implies a resolution: the one at which modularity is the likelihood of that model
fitted to it (Newman, 2016). Where communities have a scale of their own, the implied resolution
levels off at it. In roads or citations it just creeps up with the resolution used.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._engine import Problem, Run, locally_moved
from ..._graph import Adjacency, ranks_of, row_sums, summed, weight_leaving
from ..search import optimize

_LEAST_PLANTED = 4  # lower, the implied resolution can level off because the graph is small
# The implied resolution has levelled off if a search at the first share of it implies at least the
# second share.
_CLEARLY_LOWER, _LEVELLED_OFF = 0.7, 0.94


class PlantedFit(NamedTuple):
    implied: float  # resolution
    evidence: float  # log-likelihood gained over no communities, less their description length


def planted_resolution(problem: Problem, run: Run) -> float | None:
    """The scale of the grown communities, if a clearly lower resolution finds the same."""

    high = fitted(problem.graph, locally_moved(problem.at(1), None, run).labels, run).implied
    if high <= _LEAST_PLANTED:
        return None
    low = three_digits(_CLEARLY_LOWER * high)
    searches = [partial(optimize, problem.at(resolution)) for resolution in (low, high)]
    found = run.each(searches, problem.graph.cost)
    at_low, at_high = (fitted(problem.graph, each.labels, run) for each in found)
    if at_low.implied < max(_LEVELLED_OFF * at_high.implied, low) or at_high.evidence <= 0:
        return None
    if not rests_on_many_edges(problem.graph, [found[1].labels], run):
        return None
    return low if at_low.evidence > at_high.evidence else high


def rests_on_many_edges(
    graph: Adjacency,
    partitions: list[np.ndarray],
    run: Run,
    counted: np.ndarray | slice = slice(None),
) -> bool:
    """Whether the evidence for any of these holds without a few heavy edges.

    Around those, every search finds the same communities even in a random graph. So the evidence
    must stand without weights, or with ranks or weights and Kish's effective number of edges.
    """
    if not len(graph.weights):
        return True
    for weighting in np.sign, ranks_of, np.positive:
        weights = weighting(graph.weights)
        share = float(weights.sum() ** 2 / (np.square(weights).sum() * len(weights) or 1))
        other = graph._replace(weights=weights, strengths=row_sums(graph.offsets, weights))
        if any(fitted(other, labels, run, counted, share).evidence > 0 for labels in partitions):
            return True
    return False


def fitted(
    graph: Adjacency,
    labels: np.ndarray,
    run: Run,
    counted: np.ndarray | slice = slice(None),
    effective_share: float = 1.0,
) -> PlantedFit:
    """Fit the model on the `counted` vertices, which must be whole components.

    The evidence is that of `effective_share` times as many edges as there are.
    """
    leaving = weight_leaving(graph, labels, run.workers)[counted]
    labels, strengths = labels[counted], graph.strengths[counted]
    total = float(strengths.sum()) or 1.0
    outside = leaving.sum() / total
    expected = ((summed(labels, strengths, graph.n) / total) ** 2).sum()
    if not 1e-12 < expected < min(1 - outside, 1 - 1e-12):
        return PlantedFit(1.0, 0.0)
    edges = max(np.diff(graph.offsets)[counted].sum() / 2, 1)
    outside = max(outside, 0.5 / edges)  # no edge seen is not proof of none
    rate_inside, rate_outside = (1 - outside) / expected, outside / (1 - expected)
    if rate_inside <= rate_outside:
        return PlantedFit(1.0, 0.0)
    implied = (rate_inside - rate_outside) / math.log(rate_inside / rate_outside)
    likelihood = (1 - outside) * math.log(rate_inside) + outside * math.log(rate_outside)
    sizes = np.bincount(labels)
    sizes = sizes[sizes > 0]
    description_length = (sizes * np.log(len(labels) / sizes)).sum()
    return PlantedFit(
        three_digits(implied), effective_share * edges * likelihood - description_length
    )


def three_digits(resolution: float) -> float:
    """Three digits: easy to report, and the same whatever the platform's logarithm."""
    return float(f"{resolution:.3g}")
