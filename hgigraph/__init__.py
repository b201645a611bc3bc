"""Community detection for igraph by hierarchical growth."""

from ._paper import hierarchical_growth
from ._planted import planted_partition
from ._trace import Ring, trace_growth

__version__ = "0.1.0"

__all__ = [
    "Ring",
    "hierarchical_growth",
    "planted_partition",
    "trace_growth",
]
