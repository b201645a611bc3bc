"""Community detection for igraph by hierarchical growth."""

import importlib as _importlib
import typing as _typing

__all__ = [
    "Assessment",
    "Comparison",
    "Ring",
    "Scan",
    "Summary",
    "Tree",
    "assess",
    "cluster_cells",
    "cluster_edges",
    "cluster_matrix",
    "cluster_slices",
    "compare",
    "find_communities",
    "find_hierarchy",
    "find_tree",
    "hierarchical_growth",
    "image_graph",
    "local_community",
    "planted_partition",
    "read_graph",
    "scan_resolutions",
    "segment_image",
    "summarize",
    "trace_growth",
]

# All load on first use, so that the command can import igraph in its own way.
if _typing.TYPE_CHECKING:
    from ._assessing import Assessment, assess
    from ._comparing import Comparison, compare
    from ._images import image_graph, segment_image
    from ._interop import cluster_cells, cluster_edges, cluster_matrix, cluster_slices
    from ._local import local_community
    from ._multilevel import find_communities, find_hierarchy
    from ._paper import Ring, hierarchical_growth, planted_partition, trace_growth
    from ._reading import read_graph
    from ._scanning import Scan, scan_resolutions
    from ._summaries import Summary, summarize
    from ._trees import Tree, find_tree

    __version__: str
else:
    _HOMES = {
        **dict.fromkeys(["Assessment", "assess"], "._assessing"),
        **dict.fromkeys(["Comparison", "compare"], "._comparing"),
        **dict.fromkeys(["image_graph", "segment_image"], "._images"),
        **dict.fromkeys(
            ["cluster_cells", "cluster_edges", "cluster_matrix", "cluster_slices"], "._interop"
        ),
        "local_community": "._local",
        **dict.fromkeys(["find_communities", "find_hierarchy"], "._multilevel"),
        **dict.fromkeys(
            ["Ring", "hierarchical_growth", "planted_partition", "trace_growth"], "._paper"
        ),
        "read_graph": "._reading",
        **dict.fromkeys(["Scan", "scan_resolutions"], "._scanning"),
        **dict.fromkeys(["Summary", "summarize"], "._summaries"),
        **dict.fromkeys(["Tree", "find_tree"], "._trees"),
    }

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return _importlib.import_module("._support", __name__).VERSION
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_importlib.import_module(_HOMES[name], __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return list({*globals(), *_HOMES, "__version__"})
