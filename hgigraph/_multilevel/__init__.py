"""The public calls of multilevel growth, their options, and the driver that runs the search."""

from .communities import find_communities, find_hierarchy
from .layering import check_layered
from .opening import Search, opened
from .options import ByLayer, Options, Resolution, SearchOptions, checked_resolution, objective_of
from .posing import OBJECTIVES, ObjectiveName, Posed, checked_objective, posed
from .result import Result
from .sizes import checked_vertex_sizes
from .solving import solve, solve_each, solve_levels

__all__ = [
    "OBJECTIVES",
    "ByLayer",
    "ObjectiveName",
    "Options",
    "Posed",
    "Resolution",
    "Result",
    "Search",
    "SearchOptions",
    "check_layered",
    "checked_objective",
    "checked_resolution",
    "checked_vertex_sizes",
    "find_communities",
    "find_hierarchy",
    "objective_of",
    "opened",
    "posed",
    "solve",
    "solve_each",
    "solve_levels",
]
