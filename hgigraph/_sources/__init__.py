"""A common interface to every input graph: its names, adjacency rows, weights, sides and layers."""

from .bins import Width
from .edges import EdgeSource, RowSource
from .graphs import GraphSource, labels_on
from .layers import EdgeLayers, numbered_layers
from .slices import SliceSource
from .source import SIGNED_OBJECTIVES, Source
from .times import in_order_of_time, within_bins
from .weights import Weights, checked_weights, edge_weights, weight_reader

__all__ = [
    "SIGNED_OBJECTIVES",
    "EdgeLayers",
    "EdgeSource",
    "GraphSource",
    "RowSource",
    "SliceSource",
    "Source",
    "Weights",
    "Width",
    "checked_weights",
    "edge_weights",
    "in_order_of_time",
    "labels_on",
    "numbered_layers",
    "weight_reader",
    "within_bins",
]
