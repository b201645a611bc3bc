"""Multilevel growth, the fast method. `optimize` solves a `Problem` in a `Run`."""

from .communities import find_communities, find_hierarchy
from .limits import Merger, checked_request, optimize_within
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .problem import Problem
from .run import Run
from .scales import confidences, survey
from .search import optimize
from .solving import Options, Resolution, SearchOptions, objective_of, planned, solve, solve_each

__all__ = [
    "OBJECTIVES",
    "Merger",
    "ObjectiveName",
    "Options",
    "Posed",
    "Problem",
    "Resolution",
    "Run",
    "SearchOptions",
    "checked_objective",
    "checked_request",
    "confidences",
    "find_communities",
    "find_hierarchy",
    "objective_of",
    "optimize",
    "optimize_within",
    "planned",
    "posed",
    "solve",
    "solve_each",
    "survey",
]
