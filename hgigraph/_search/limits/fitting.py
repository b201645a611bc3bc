"""Brings a draft to the sizes asked for, by the penalty method.

Vertices and subcommunities move as in any pass, but pay a penalty for sizes out of bounds. While it
is low the objective leads, so a full community can trade members. It rises until all sizes fit.
Where the need to stay connected blocks every move, communities are cut anew.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._engine import Partition, Problem, Run, connected, improved, locally_moved
from .kernels.recutting import Recutter
from .request import Request

_PENALTIES = (0.03, 0.1, 0.3, 1.5, 1000)  # in mean strengths, for each unit of size out of bounds
_SWEEPS_TO_RECUT = 4


class Fit(NamedTuple):
    violations: float
    found: Partition

    @property
    def rank(self) -> tuple[float, float]:
        """The higher the better."""
        return -self.violations, self.found.score


class Fitter:
    """`passes` counts the work done."""

    def __init__(self, problem: Problem, request: Request, run: Run) -> None:
        self._problem, self._request, self._runs = problem, request, run.offspring()
        self.passes = 0

    def judged(self, labels: np.ndarray) -> Fit:
        return self._fit(connected(self._problem, labels, next(self._runs)))

    def fitted(self, draft: np.ndarray, bar: float, climbs: bool = True) -> Fit:
        """It gives up once its score is below the bar, as fitting only lowers that."""
        unit = self._problem.graph.total_strength / self._request.sizes.sum()
        recut_budget = _SWEEPS_TO_RECUT * self._problem.graph.cost
        if self._request.violations(draft) == math.inf:  # moves keep the count, so cannot mend it
            return self.recut(draft, recut_budget)
        for penalty in _PENALTIES:
            move = improved if climbs else locally_moved
            held = self._request.holding(self._problem, penalty * unit)
            fit = self._fit(move(held, draft, next(self._runs), stops_early=True))
            draft, self.passes = fit.found.labels, self.passes + 1
            if not fit.violations or fit.found.score <= bar:
                return fit
        return self.recut(draft, recut_budget)

    def recut(self, labels: np.ndarray, budget: int) -> Fit:
        run, self.passes = next(self._runs), self.passes + 1
        labels = Recutter(run.workers).recut(self._problem, self._request, labels, budget, run.salt)
        fit, held = self.judged(labels), self._request.holding(self._problem)
        return (
            fit
            if fit.violations
            else Fit(0, locally_moved(held, fit.found.labels, run, stops_early=True))
        )

    def _fit(self, found: Partition) -> Fit:
        return Fit(self._request.violations(found.labels), found)
