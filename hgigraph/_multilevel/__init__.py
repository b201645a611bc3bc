"""Multilevel growth, the fast method. `optimize` solves a `Problem` in a `Run`."""

from .communities import find_communities, find_hierarchy
from .limits import Merger, checked_request, optimize_within
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .problem import Problem
from .run import Run
from .search import optimize

__all__ = [
    "OBJECTIVES",
    "Merger",
    "ObjectiveName",
    "Posed",
    "Problem",
    "Run",
    "checked_objective",
    "checked_request",
    "find_communities",
    "find_hierarchy",
    "optimize",
    "optimize_within",
    "posed",
]
