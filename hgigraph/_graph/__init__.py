"""The way in and out: from a caller's graph, weights and labels to arrays, and back."""

from .adjacency import Adjacency, adjacency_of, checked_weights
from .building import graph_from_edges
from .checks import MAX_VERTICES, check_graph, check_size
from .coefficients import clustering_coefficients, falling_order
from .kernels import COMPILED
from .kernels.numbering import group_by, looked_up, renumbered, summed
from .kernels.simplify import simplify
from .labels import Labels, as_labels
from .partitions import contract, shared_parts, split_apart, weight_leaving
from .result import as_clustering, numbered_by_size, to_clustering
from .rows import read_rows
from .source import SIGNED_OBJECTIVES, GraphSource, Source
from .vertices import VertexLike, vertex_ids
from .weights import Weights, edge_weights, rescaled, weight_reader

__all__ = [
    "COMPILED",
    "MAX_VERTICES",
    "SIGNED_OBJECTIVES",
    "Adjacency",
    "GraphSource",
    "Labels",
    "Source",
    "VertexLike",
    "Weights",
    "adjacency_of",
    "as_clustering",
    "as_labels",
    "check_graph",
    "check_size",
    "checked_weights",
    "clustering_coefficients",
    "contract",
    "edge_weights",
    "falling_order",
    "graph_from_edges",
    "group_by",
    "looked_up",
    "numbered_by_size",
    "read_rows",
    "renumbered",
    "rescaled",
    "shared_parts",
    "simplify",
    "split_apart",
    "summed",
    "to_clustering",
    "vertex_ids",
    "weight_leaving",
    "weight_reader",
]
