"""Graphs as arrays: rows, weights and partitions, out of igraph and back. It knows no names."""

from .adjacency import Adjacency
from .building import graph_from_edges
from .checks import (
    KEEPING_DIRECTION,
    MAX_VERTICES,
    check_direction,
    check_graph,
    check_size,
    check_unchanged,
    warn_of_direction,
)
from .coefficients import clustering_coefficients, falling_order
from .kernels import COMPILED
from .kernels.inspection import rounded
from .kernels.matrices import drop_entries, is_symmetric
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
from .lineage import agree, best_predecessors, overlaps, with_gaps_alone
from .links import UNWEIGHTED, Links, reordered_rows, row_sums, sorted_rows
from .order import AS_GIVEN, Order
from .partitions import contract, shared_parts, split_apart, summed_rows, weight_leaving
from .result import as_clustering, numbered_by_size, to_clustering, weights_of
from .rows import all_rows, some_rows
from .tidying import adjacency_of, canonical, canonical_with_signs
from .weights import Rescaled, as_floats, ranks_of, rescaled

__all__ = [
    "AS_GIVEN",
    "COMPILED",
    "KEEPING_DIRECTION",
    "MAX_VERTICES",
    "UNWEIGHTED",
    "Adjacency",
    "Links",
    "Order",
    "Rescaled",
    "adjacency_of",
    "agree",
    "all_rows",
    "are_present",
    "as_clustering",
    "as_floats",
    "best_predecessors",
    "canonical",
    "canonical_with_signs",
    "check_direction",
    "check_graph",
    "check_size",
    "check_unchanged",
    "clustering_coefficients",
    "compacted",
    "contract",
    "crossed",
    "drop_entries",
    "falling_order",
    "graph_from_edges",
    "group_by",
    "is_symmetric",
    "looked_up",
    "numbered_by_size",
    "overlaps",
    "ranks_of",
    "renumbered",
    "reordered_rows",
    "rescaled",
    "rounded",
    "row_sums",
    "shared_parts",
    "simplify",
    "sizes_by_first_vertex",
    "some_rows",
    "sorted_rows",
    "split_apart",
    "squared_sizes",
    "summed",
    "summed_rows",
    "to_clustering",
    "warn_of_direction",
    "weight_leaving",
    "weights_of",
    "with_gaps_alone",
]
