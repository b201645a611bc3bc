"""Meeting a request for a number of communities and for their sizes."""

from .contest import mended, optimize_within
from .merging import Merger
from .request import Request, checked_request, checked_sizes

__all__ = ["Merger", "Request", "checked_request", "checked_sizes", "mended", "optimize_within"]
