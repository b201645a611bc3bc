"""Brings a draft to the sizes asked for.

Vertices and pieces move as in any pass, but pay a fine for sizes out of bounds. While it is low
the objective leads, so a full community can trade members. It rises until all sizes fit. Where
connectedness blocks every move, communities are cut anew.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._engine import Constraints, Partition, Problem, Run, connected, improved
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


def judged(problem: Problem, request: Request, labels: np.ndarray, run: Run) -> Fit:
    found = connected(problem, labels, run)
    return Fit(request.faults(found.labels), found)


def fitted(problem: Problem, request: Request, draft: np.ndarray, run: Run, bar: float) -> Fit:
    """It gives up once its score is below the bar, as fitting only lowers that."""
    fit = Fit(request.faults(draft), Partition(draft, -math.inf, 0, 0))
    unit = problem.graph.total_strength / request.sizes.sum()
    for fine, child in zip(_FINES if fit.faults < math.inf else (), run.offspring()):
        found = improved(held(problem, request, fine * unit), fit.found.labels, child, hasty=True)
        fit = Fit(request.faults(found.labels), found)
        if not fit.faults or found.score <= bar:
            return fit
    return recut(problem, request, fit.found.labels, run, _SWEEPS_TO_RECUT * problem.graph.cost)


def recut(problem: Problem, request: Request, labels: np.ndarray, run: Run, budget: int) -> Fit:
    labels = Recutter(run.workers).recut(problem, request, labels, budget, run.salt)
    fit = judged(problem, request, labels, run)
    if fit.faults:
        return fit
    return Fit(0, improved(held(problem, request), fit.found.labels, run, hasty=True))


def held(problem: Problem, request: Request, fine: float = Constraints().fine) -> Problem:
    """The problem in which the count stays as it is, and sizes out of bounds cost this fine."""
    sizes = request.sizes, request.min_size, request.max_size
    return problem._replace(constraints=Constraints(*sizes, fine, True, request.pins))
