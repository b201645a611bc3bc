"""Brings connected communities to the sizes asked for, without changing their number.

Vertices and pieces move as in any pass, but pay a fine for sizes out of bounds. While it is low
the objective leads, so a full community can trade members. It rises until all sizes fit.
"""

import numpy as np

from ..._engine import Constraints, Problem, Run, connected, improved
from ..search import refined
from .request import Request

_FINES = (0.03, 0.08, 0.2, 0.5, 1.5, 1000)  # in mean strengths of a vertex


def balanced(problem: Problem, labels: np.ndarray, request: Request, run: Run) -> np.ndarray:
    """The sizes may still not fit, where connectedness blocks every way."""
    held = _held_to(request)
    for fine in _FINES:
        fined = held._replace(fine=fine * problem.graph.total_strength / problem.graph.n)
        labels = improved(problem._replace(constraints=fined), labels, run).labels
        if request.is_met_by(labels):
            break
    return labels


def polished(
    problem: Problem, labels: np.ndarray, request: Request, run: Run, passes: int
) -> np.ndarray:
    """More passes over labels that meet the request, as they will afterwards."""
    problem = problem._replace(constraints=_held_to(request))
    return refined(problem, connected(problem, labels, run), run, passes).labels


def _held_to(request: Request) -> Constraints:
    sizes = request.counts, request.min_size, request.max_size
    return Constraints(*sizes, keeps_communities=True, pins=request.pins)
