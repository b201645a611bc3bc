"""Community detection for igraph by hierarchical growth."""

from ._communities import find_communities, find_hierarchy
from ._images import image_graph, segment_image
from ._local import local_community
from ._paper import hierarchical_growth
from ._planted import planted_partition
from ._reading import read_graph
from ._trace import Ring, trace_growth

__version__ = "0.1.0"

__all__ = [
    "Ring",
    "find_communities",
    "find_hierarchy",
    "hierarchical_growth",
    "image_graph",
    "local_community",
    "planted_partition",
    "read_graph",
    "segment_image",
    "trace_growth",
]
