"""Graphs and labels from files, as people really save them."""

from .checks import doubt_names
from .files import File
from .formats import FORMATS
from .graphs import read_graph, read_network
from .labels import read_labels, read_saved
from .network import Attributes, Network, as_graph, as_name, as_source, vertex_columns
from .options import Options
from .tables import named_ends

__all__ = [
    "FORMATS",
    "Attributes",
    "File",
    "Network",
    "Options",
    "as_graph",
    "as_name",
    "as_source",
    "doubt_names",
    "named_ends",
    "read_graph",
    "read_labels",
    "read_network",
    "read_saved",
    "vertex_columns",
]
