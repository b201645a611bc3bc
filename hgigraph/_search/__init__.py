"""What is done with passes: restarts, remedies, ensembles, limits, scales, levels, updates."""

from .dividing import DivisionRule, divisions
from .hierarchy import levels_within
from .limits import Merger, checked_request, checked_sizes, optimize_within
from .scales import choose_resolution, confidences, survey
from .search import optimize
from .updating import INERTIA, updated, updated_within

__all__ = [
    "INERTIA",
    "DivisionRule",
    "Merger",
    "checked_request",
    "checked_sizes",
    "choose_resolution",
    "confidences",
    "divisions",
    "levels_within",
    "optimize",
    "optimize_within",
    "survey",
    "updated",
    "updated_within",
]
