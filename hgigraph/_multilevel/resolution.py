"""`resolution="auto"`: the scale at which the graph looks like a planted partition, if any.

Any partition implies a resolution: the one at which modularity is the likelihood of the planted
partition model fitted to it (Newman, 2016). Where communities have a scale of their own, the
implied resolution settles on it. In roads or citations it just creeps up with the resolution
used, and following it would shatter them, so they keep a resolution of 1.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, weight_leaving
from .phases import grow
from .problem import Problem
from .run import Run
from .search import optimize
from .settling import settle


class _Fit(NamedTuple):
    implied: float  # resolution
    evidence: float  # log-likelihood gained over no communities, less the cost of naming them


def choose_resolution(problem: Problem, run: Run) -> float:
    """Of the resolutions that pass a guard, the one whose partition has the most evidence."""

    @cache
    def fit_at(resolution: float) -> _Fit:
        return _fit(problem.graph, optimize(problem.at(resolution), run), run)

    candidates = _plateau(problem.at(1), run, fit_at) or _settling_near_one(fit_at)
    return max(candidates, key=lambda resolution: fit_at(resolution).evidence)


def _settling_near_one(fit_at: Callable[[float], _Fit]) -> list[float]:
    """The resolutions worth a look: only 1, unless the implied one settles within two steps."""
    path = [1.0]
    for _ in range(3):
        path.append(fit_at(path[-1]).implied)
        if path[-1] <= 1.3 * path[-2]:
            # A fit settles too high where links are few, since it pays nothing for communities.
            return [*path, _rounded(path[-1] / 2)]
    return [1.0]


def _plateau(problem: Problem, run: Run, fit_at: Callable[[float], _Fit]) -> list[float]:
    """The scale of the grown communities, if a clearly lower resolution finds the same."""
    grown = grow(problem, run)
    settle(problem, grown, run)
    high = _fit(problem.graph, grown, run).implied
    low = _rounded(0.7 * high)
    is_level = fit_at(low).implied >= max(0.94 * fit_at(high).implied, low)
    return [high, low] if is_level and fit_at(high).evidence > 0 else []


def _fit(graph: Adjacency, labels: np.ndarray, run: Run) -> _Fit:
    total = graph.total_strength
    outside = weight_leaving(graph, labels, run.workers).sum() / total
    expected = ((np.bincount(labels, graph.strengths) / total) ** 2).sum()
    if not 1e-12 < expected < min(1 - outside, 1 - 1e-12):
        return _Fit(1.0, 0.0)
    edges = max(len(graph.neighbors) / 2, 1)
    outside = max(outside, 0.5 / edges)  # no link seen is not proof of none
    rate_inside, rate_outside = (1 - outside) / expected, outside / (1 - expected)
    if rate_inside <= rate_outside:
        return _Fit(1.0, 0.0)
    implied = (rate_inside - rate_outside) / math.log(rate_inside / rate_outside)
    likelihood = (1 - outside) * math.log(rate_inside) + outside * math.log(rate_outside)
    sizes = np.bincount(labels)
    sizes = sizes[sizes > 0]
    naming = (sizes * np.log(graph.n / sizes)).sum()
    return _Fit(_rounded(implied), edges * likelihood - naming)


def _rounded(resolution: float) -> float:
    """Three digits: easy to report, and the same whatever the platform's logarithm."""
    return float(f"{resolution:.3g}")
