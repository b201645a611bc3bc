"""Thin entrances for the data that people hold. Each makes a `Source`, and calls the one driver."""

from .cells import cluster_cells
from .matrices import cluster_matrix
from .slices import cluster_slices
from .sources import as_source
from .tables import cluster_edges, table_part

__all__ = [
    "as_source",
    "cluster_cells",
    "cluster_edges",
    "cluster_matrix",
    "cluster_slices",
    "table_part",
]
