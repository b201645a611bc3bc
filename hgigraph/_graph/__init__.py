"""The way in and out: from a caller's graph, weights and labels to arrays, and back."""

from .adjacency import Adjacency
from .building import graph_from_edges
from .checks import (
    MAX_VERTICES,
    check_direction,
    check_graph,
    check_size,
    check_unchanged,
    warn_of_direction,
)
from .coefficients import clustering_coefficients, falling_order
from .edges import EdgeSource, RowSource
from .kernels import COMPILED
from .kernels.inspection import rounded
from .kernels.numbering import (
    are_present,
    compacted,
    crossed,
    group_by,
    looked_up,
    renumbered,
    sizes_by_first_vertex,
    squared_sizes,
    summed,
)
from .kernels.simplify import simplify
from .kernels.sorting import drop_entries, is_symmetric
from .labels import Labels, as_labels, is_keyed, keys_of, labels_by_name
from .layers import EdgeLayers
from .lineage import forebears, with_gaps_alone
from .links import Links, row_sums, sorted_rows
from .names import as_list, has_no_names, places_of, spellings
from .partitions import contract, shared_parts, split_apart, summed_rows, weight_leaving
from .result import as_clustering, numbered_by_size, to_clustering, weights_of
from .rows import some_rows
from .slices import SliceSource
from .source import SIGNED_OBJECTIVES, GraphSource, Source
from .tidying import adjacency_of, canonical, canonical_with_signs, checked_weights
from .times import time_order
from .vertices import VertexLike, names_of, vertex_ids
from .weights import Rescaled, Weights, as_floats, edge_weights, rescaled, weight_reader

__all__ = [
    "COMPILED",
    "MAX_VERTICES",
    "SIGNED_OBJECTIVES",
    "Adjacency",
    "EdgeLayers",
    "EdgeSource",
    "GraphSource",
    "Labels",
    "Links",
    "Rescaled",
    "RowSource",
    "SliceSource",
    "Source",
    "VertexLike",
    "Weights",
    "adjacency_of",
    "are_present",
    "as_clustering",
    "as_floats",
    "as_labels",
    "as_list",
    "canonical",
    "canonical_with_signs",
    "check_direction",
    "check_graph",
    "check_size",
    "check_unchanged",
    "checked_weights",
    "clustering_coefficients",
    "compacted",
    "contract",
    "crossed",
    "drop_entries",
    "edge_weights",
    "falling_order",
    "forebears",
    "graph_from_edges",
    "group_by",
    "has_no_names",
    "is_keyed",
    "is_symmetric",
    "keys_of",
    "labels_by_name",
    "looked_up",
    "names_of",
    "numbered_by_size",
    "places_of",
    "renumbered",
    "rescaled",
    "rounded",
    "row_sums",
    "shared_parts",
    "simplify",
    "sizes_by_first_vertex",
    "some_rows",
    "sorted_rows",
    "spellings",
    "split_apart",
    "squared_sizes",
    "summed",
    "summed_rows",
    "time_order",
    "to_clustering",
    "vertex_ids",
    "warn_of_direction",
    "weight_leaving",
    "weight_reader",
    "weights_of",
    "with_gaps_alone",
]
