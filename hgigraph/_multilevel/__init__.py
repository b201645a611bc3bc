"""Multilevel growth, the fast method. `optimize` solves a `Problem` in a `Run`."""

from .communities import find_communities, find_hierarchy
from .limits import Merger, checked_request, optimize_within
from .objective import Objective
from .one_pass import solid
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .problem import Problem
from .run import Run
from .scales import confidences, survey
from .search import optimize
from .sharded import Communities, Moves, Shard, best_moves, best_partners, joined_partners
from .solving import Options, Resolution, SearchOptions, objective_of, planned, solve, solve_each

__all__ = [
    "OBJECTIVES",
    "Communities",
    "Merger",
    "Moves",
    "Objective",
    "ObjectiveName",
    "Options",
    "Posed",
    "Problem",
    "Resolution",
    "Run",
    "SearchOptions",
    "Shard",
    "best_moves",
    "best_partners",
    "checked_objective",
    "checked_request",
    "confidences",
    "find_communities",
    "find_hierarchy",
    "joined_partners",
    "objective_of",
    "optimize",
    "optimize_within",
    "planned",
    "posed",
    "solid",
    "solve",
    "solve_each",
    "survey",
]
