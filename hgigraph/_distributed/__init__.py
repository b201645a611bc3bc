"""One graph across a Dask cluster. Edges stay in shards; a few numbers per vertex go everywhere."""

from .cluster import Cluster, connected
from .parts import Part, as_part, free_arrows_cache
from .solving import Found, checked_options, solve_parts

__all__ = [
    "Cluster",
    "Found",
    "Part",
    "as_part",
    "checked_options",
    "connected",
    "free_arrows_cache",
    "solve_parts",
]
