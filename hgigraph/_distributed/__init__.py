"""Cluster one graph on a Dask cluster.

The edges are divided into shards. Only a few numbers per vertex are sent to every worker.
"""

from .cluster import Cluster, client_at
from .parts import Part, as_part, free_arrows_cache
from .solving import Found, checked_options, solve_parts

__all__ = [
    "Cluster",
    "Found",
    "Part",
    "as_part",
    "checked_options",
    "client_at",
    "free_arrows_cache",
    "solve_parts",
]
