"""Graphs and labels from files, as people really save them."""

from .graphs import FORMATS, read_graph
from .labels import read_labels

__all__ = ["FORMATS", "read_graph", "read_labels"]
