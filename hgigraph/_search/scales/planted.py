"""The planted-partition model: whether a partition is more than chance, and at which scale.

Any partition implies a resolution: the one at which modularity is the likelihood of that model
fitted to it (Newman, 2016). Where communities have a scale of their own, the implied resolution
settles on it. In roads or citations it just creeps up with the resolution used.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._engine import Problem, Run, settled
from ..._graph import Adjacency, summed, weight_leaving
from ..search import optimize

_LEAST_PLANTED = 4  # lower, the implied resolution can level off because the graph is small


class Fit(NamedTuple):
    implied: float  # resolution
    evidence: float  # log-likelihood gained over no communities, less the cost of naming them


def planted_resolution(problem: Problem, run: Run) -> float | None:
    """The scale of the grown communities, if a clearly lower resolution finds the same."""

    def fit_at(resolution: float, run: Run) -> Fit:
        return fitted(problem.graph, optimize(problem.at(resolution), run).labels, run)

    high = fitted(problem.graph, settled(problem.at(1), None, run).labels, run).implied
    if high <= _LEAST_PLANTED:
        return None
    low = rounded(0.7 * high)
    at_low, at_high = run.each([partial(fit_at, low), partial(fit_at, high)], problem.graph.cost)
    if at_low.implied < max(0.94 * at_high.implied, low) or at_high.evidence <= 0:
        return None
    return low if at_low.evidence > at_high.evidence else high


def fitted(
    graph: Adjacency, labels: np.ndarray, run: Run, counted: np.ndarray | slice = slice(None)
) -> Fit:
    """The vertices that are `counted` must be whole components."""
    leaving = weight_leaving(graph, labels, run.workers)[counted]
    labels, strengths = labels[counted], graph.strengths[counted]
    total = float(strengths.sum()) or 1.0
    outside = leaving.sum() / total
    expected = ((summed(labels, strengths, graph.n) / total) ** 2).sum()
    if not 1e-12 < expected < min(1 - outside, 1 - 1e-12):
        return Fit(1.0, 0.0)
    edges = max(np.diff(graph.offsets)[counted].sum() / 2, 1)
    outside = max(outside, 0.5 / edges)  # no link seen is not proof of none
    rate_inside, rate_outside = (1 - outside) / expected, outside / (1 - expected)
    if rate_inside <= rate_outside:
        return Fit(1.0, 0.0)
    implied = (rate_inside - rate_outside) / math.log(rate_inside / rate_outside)
    likelihood = (1 - outside) * math.log(rate_inside) + outside * math.log(rate_outside)
    sizes = np.bincount(labels)
    sizes = sizes[sizes > 0]
    naming = (sizes * np.log(len(labels) / sizes)).sum()
    return Fit(rounded(implied), edges * likelihood - naming)


def rounded(resolution: float) -> float:
    """Three digits: easy to report, and the same whatever the platform's logarithm."""
    return float(f"{resolution:.3g}")
