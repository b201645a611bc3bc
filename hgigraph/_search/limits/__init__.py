"""Meeting a request for a number of communities and for their sizes."""

from .contest import optimize_within
from .merging import Merger
from .request import checked_request, checked_sizes

__all__ = ["Merger", "checked_request", "checked_sizes", "optimize_within"]
