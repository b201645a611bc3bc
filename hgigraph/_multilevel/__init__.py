"""The public calls of multilevel growth, their options, and the `Problem` that they pose."""

from .communities import find_communities, find_hierarchy
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .solving import (
    Options,
    Resolution,
    SearchOptions,
    Solution,
    checked_resolution,
    objective_of,
    solve,
    solve_each,
    solve_levels,
)

__all__ = [
    "OBJECTIVES",
    "ObjectiveName",
    "Options",
    "Posed",
    "Resolution",
    "SearchOptions",
    "Solution",
    "checked_objective",
    "checked_resolution",
    "find_communities",
    "find_hierarchy",
    "objective_of",
    "posed",
    "solve",
    "solve_each",
    "solve_levels",
]
