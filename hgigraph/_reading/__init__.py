"""Graphs and labels from files, as people really save them."""

from .checks import doubt_names
from .files import File
from .folders import Layout, check_alike, layout_of, parts_in
from .formats import FORMATS
from .graphs import read_graph, read_network
from .labels import LabelTable, read_labels
from .network import Attributes, Network, as_graph, as_name, as_source, vertex_columns
from .options import Options
from .tables import named_ends

__all__ = [
    "FORMATS",
    "Attributes",
    "File",
    "LabelTable",
    "Layout",
    "Network",
    "Options",
    "as_graph",
    "as_name",
    "as_source",
    "check_alike",
    "doubt_names",
    "layout_of",
    "named_ends",
    "parts_in",
    "read_graph",
    "read_labels",
    "read_network",
    "vertex_columns",
]
