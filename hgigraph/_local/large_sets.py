"""Handle sets that hold most of a graph. Few edges can leave them, so their score misleads."""

import numpy as np

from .._engine import Objective, Problem, Run
from .._graph import Adjacency
from .._search import optimize
from .._support import Workers
from .score import PlantedModel, leaking_share

_TRIMMINGS = 3  # more rounds would move the boundary elsewhere, rather than tidy it


def is_several(region: Adjacency, members: np.ndarray, model: PlantedModel) -> bool:
    """Whether the mask `members` covers over half of the graph, and is a union of communities.

    So large a set counts as one community only if separating it from the rest of the graph gains
    at least twice the modularity that dividing it further would add.
    """
    inner, total = np.flatnonzero(members).astype(np.int32), model.total_strength
    share = region.strengths[inner].sum() / total
    if max(share, len(inner) / model.n) <= 0.5:
        return False
    separation_gain = 2 * share * (1 - leaking_share(region, members) - share)
    graph, run = region.within(members.astype(np.int32), inner), Run(Workers())
    problem = Problem(graph, Objective(graph.strengths, scale=total, total=total))
    undivided = problem.score(np.zeros(graph.n, np.int32), run.workers)
    division_gain = optimize(problem, run, restarts=False).score - undivided
    return division_gain > max(separation_gain / 2, 1e-9)


def trimmed(
    region: Adjacency, members: np.ndarray, model: PlantedModel, n_sources: int
) -> np.ndarray:
    """Remove from the mask the members that would gain modularity by leaving. Sources stay."""
    strengths, total = region.strengths, model.total_strength
    for _ in range(_TRIMMINGS):
        expected_lead = strengths * (2 * strengths[members].sum() - total - strengths) / total
        members = members & (2 * region.weight_to(members) - strengths >= expected_lead)
        members[:n_sources] = True
    return members
