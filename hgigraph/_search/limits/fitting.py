"""Brings a draft to the sizes asked for.

Vertices and pieces move as in any pass, but pay a fine for sizes out of bounds. While it is low
the objective leads, so a full community can trade members. It rises until all sizes fit. Where
connectedness blocks every move, communities are cut anew.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._engine import Partition, Problem, Run, connected, improved, settled
from .kernels.recutting import Recutter
from .request import Request

_FINES = (0.03, 0.1, 0.3, 1.5, 1000)  # in mean strengths, for each one too many or too few
_SWEEPS_TO_RECUT = 4


class Fit(NamedTuple):
    faults: float
    found: Partition

    @property
    def rank(self) -> tuple[float, float]:
        """The higher the better."""
        return -self.faults, self.found.score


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
        for fine in _FINES if self._request.faults(draft) < math.inf else ():
            move = improved if climbs else settled
            held = self._request.holding(self._problem, fine * unit)
            fit = self._fit(move(held, draft, next(self._runs), hasty=True))
            draft, self.passes = fit.found.labels, self.passes + 1
            if not fit.faults or fit.found.score <= bar:
                return fit
        return self.recut(draft, _SWEEPS_TO_RECUT * self._problem.graph.cost)

    def recut(self, labels: np.ndarray, budget: int) -> Fit:
        run, self.passes = next(self._runs), self.passes + 1
        labels = Recutter(run.workers).recut(self._problem, self._request, labels, budget, run.salt)
        fit, held = self.judged(labels), self._request.holding(self._problem)
        return fit if fit.faults else Fit(0, settled(held, fit.found.labels, run, hasty=True))

    def _fit(self, found: Partition) -> Fit:
        return Fit(self._request.faults(found.labels), found)
