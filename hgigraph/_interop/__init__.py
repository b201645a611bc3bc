"""Thin entrances for the data that people hold. Each makes a `Source`, and calls the one driver."""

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
