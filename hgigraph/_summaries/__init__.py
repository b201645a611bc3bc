"""What each community is: its figures and leaders, as a table, a picture and a page."""

from .kernels.records import records_of
from .summarizing import summarize, summary_of
from .summary import Summary

__all__ = ["Summary", "records_of", "summarize", "summary_of"]
