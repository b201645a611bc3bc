"""From labels to the result that callers get."""

import igraph
import numpy as np

from ._kernels.numbering import sizes_by_first_vertex


def numbered_by_size(labels: np.ndarray) -> np.ndarray:
    """Renumber from 0 by falling size, ties by smallest vertex. Labels lie below their count."""
    compact, sizes = sizes_by_first_vertex(labels)
    rank = np.empty(len(sizes), np.int32)
    rank[(-sizes).argsort(kind="stable")] = np.arange(len(sizes), dtype=np.int32)
    return rank.take(compact)


def to_clustering(
    graph: igraph.Graph, labels: np.ndarray, weights: np.ndarray | None, **chosen: float
) -> igraph.VertexClustering:
    """A clustering on the caller's graph, with `chosen` as its attributes."""
    return igraph.VertexClustering(
        graph,
        numbered_by_size(labels).tolist(),
        params=chosen,
        modularity_params={"weights": weights, "directed": False},
    )
