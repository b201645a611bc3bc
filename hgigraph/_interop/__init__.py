"""Thin entrances for the data that people hold. Each makes a `Source`, and calls the one driver."""

from .cells import cluster_cells
from .matrices import cluster_matrix, labelled_matrix_source
from .tables import cluster_edges, table_part

__all__ = [
    "cluster_cells",
    "cluster_edges",
    "cluster_matrix",
    "labelled_matrix_source",
    "table_part",
]
