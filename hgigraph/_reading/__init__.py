"""Graphs and labels from files, as people really save them."""

from .checks import doubt_names
from .files import File
from .folders import PartFormat, check_alike, layout_of, parts_in
from .formats import FORMATS
from .graphs import read_graph, read_network
from .labels import LabelTable, read_labels
from .network import Attributes, Network, as_graph, as_name, network_source, vertex_columns
from .options import ReadOptions
from .tables import named_ends

__all__ = [
    "FORMATS",
    "Attributes",
    "File",
    "LabelTable",
    "Network",
    "PartFormat",
    "ReadOptions",
    "as_graph",
    "as_name",
    "check_alike",
    "doubt_names",
    "layout_of",
    "named_ends",
    "network_source",
    "parts_in",
    "read_graph",
    "read_labels",
    "read_network",
    "vertex_columns",
]
