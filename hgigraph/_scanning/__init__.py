"""A graph at many resolutions, as a table and a picture to choose from."""

from .result import Scan
from .scan import scan_resolutions, scan_source

__all__ = ["Scan", "scan_resolutions", "scan_source"]
