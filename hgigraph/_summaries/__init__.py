"""What each community is: its figures and leaders, as a table, a picture and a page."""

from .summarizing import summarize, summary_of
from .summary import Summary

__all__ = ["Summary", "summarize", "summary_of"]
