"""Sets that hold most of a graph. They always keep their links, so a score says little of them."""

import numpy as np

from .._engine import Objective, Problem, Run
from .._graph import Adjacency
from .._search import optimize
from .._support import Workers
from .score import PlantedModel, leaking_share

_TRIMMINGS = 3  # more would move the border to another place, and not only tidy it


def is_several(region: Adjacency, members: np.ndarray, model: PlantedModel) -> bool:
    """Whether a mask of members is over half of the graph, and a union of communities.

    It is one community only if two groups really divide the graph: parting it from the rest must
    gain twice the modularity that dividing it would add.
    """
    inner, total = np.flatnonzero(members).astype(np.int32), model.total_strength
    share = region.strengths[inner].sum() / total
    if max(share, len(inner) / model.n) <= 0.5:
        return False
    parting = 2 * share * (1 - leaking_share(region, members) - share)
    graph, run = region.within(members.astype(np.int32), inner), Run(Workers())
    problem = Problem(graph, Objective(graph.strengths, total, total))
    undivided = problem.score(np.zeros(graph.n, np.int32), run.workers)
    return optimize(problem, run, restarts=False).score - undivided > max(parting / 2, 1e-9)


def trimmed(
    region: Adjacency, members: np.ndarray, model: PlantedModel, n_sources: int
) -> np.ndarray:
    """The mask without the members on its border that gain modularity by changing sides."""
    strengths, total = region.strengths, model.total_strength
    for _ in range(_TRIMMINGS):
        expected_lead = strengths * (2 * strengths[members].sum() - total - strengths) / total
        members = members & (2 * region.weight_to(members) - strengths >= expected_lead)
        members[:n_sources] = True
    return members
