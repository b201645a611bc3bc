"""What is done with passes: restarts, remedies, ensembles, limits, scales and levels."""

from .hierarchy import levels_within
from .limits import Merger, checked_request, checked_sizes, optimize_within
from .scales import choose_resolution, confidences, survey
from .search import optimize

__all__ = [
    "Merger",
    "checked_request",
    "checked_sizes",
    "choose_resolution",
    "confidences",
    "levels_within",
    "optimize",
    "optimize_within",
    "survey",
]
