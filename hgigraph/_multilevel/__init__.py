"""The public calls of multilevel growth, their options, and the `Problem` that they pose."""

from .communities import find_communities, find_hierarchy
from .lasting import Earlier, check_shared, places_now
from .layering import check_layered
from .options import ByLayer, Options, Resolution, SearchOptions, checked_resolution, objective_of
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .solution import Solution
from .solving import solve, solve_each, solve_levels

__all__ = [
    "OBJECTIVES",
    "ByLayer",
    "Earlier",
    "ObjectiveName",
    "Options",
    "Posed",
    "Resolution",
    "SearchOptions",
    "Solution",
    "check_layered",
    "check_shared",
    "checked_objective",
    "checked_resolution",
    "find_communities",
    "find_hierarchy",
    "objective_of",
    "places_now",
    "posed",
    "solve",
    "solve_each",
    "solve_levels",
]
