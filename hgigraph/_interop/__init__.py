"""The calls for tables, matrices, AnnData and NetworkX. Each builds a `Source` and solves it."""

from .cells import cluster_cells
from .matrices import cluster_matrix
from .results import labelled_source
from .slices import cluster_slices
from .sources import as_source
from .tables import Layout, cluster_edges

__all__ = [
    "Layout",
    "as_source",
    "cluster_cells",
    "cluster_edges",
    "cluster_matrix",
    "cluster_slices",
    "labelled_source",
]
