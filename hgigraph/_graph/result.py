"""From labels to the result that callers get."""

import math
from functools import cache

import igraph
import numpy as np

from .checks import check_unchanged
from .kernels.numbering import as_list, looked_up, sizes_by_first_vertex

_NO_GRAPH = igraph.Graph()


def numbered_by_size(labels: np.ndarray) -> np.ndarray:
    """Renumber from 0 by falling size, ties by smallest vertex."""
    compact, sizes = sizes_by_first_vertex(labels)
    rank = np.empty(len(sizes), np.int32)
    rank[(-sizes).argsort(kind="stable")] = np.arange(len(sizes), dtype=np.int32)
    return looked_up(rank, compact)


def to_clustering(
    graph: igraph.Graph, labels: np.ndarray, weights: np.ndarray | None, **chosen: object
) -> igraph.VertexClustering:
    """A clustering on the caller's graph, with `chosen` as its attributes."""
    return as_clustering(graph, numbered_by_size(labels), weights, **chosen)


def as_clustering(
    graph: igraph.Graph, numbers: np.ndarray, weights: np.ndarray | None, **chosen: object
) -> igraph.VertexClustering:
    """The same for labels that are numbered by size."""
    check_unchanged(graph.vcount(), len(numbers))
    build = _unchecked_clustering if _shortcut_works() else _checked_clustering
    clustering = build(graph, numbers, chosen, {"weights": weights, "directed": False})
    if weights is not None and weights.min(initial=0) < 0:  # igraph would raise
        vars(clustering).update(_modularity=math.nan, _modularity_dirty=False)
    return clustering


def _checked_clustering(
    graph: igraph.Graph, numbers: np.ndarray, chosen: dict, scoring: dict
) -> igraph.VertexClustering:
    return igraph.VertexClustering(graph, numbers.tolist(), None, chosen, scoring)


def _unchecked_clustering(
    graph: igraph.Graph, numbers: np.ndarray, chosen: dict, scoring: dict
) -> igraph.VertexClustering:
    """The same without igraph's Python loop over the membership, a tenth of a call on roads."""
    clustering = igraph.VertexClustering(_NO_GRAPH, [], None, chosen, scoring)
    count = int(numbers.max(initial=-1)) + 1
    vars(clustering).update(_graph=graph, _membership=as_list(numbers, count), _len=count)
    return clustering


@cache
def _shortcut_works() -> bool:
    probe = igraph.Graph(3), np.array([0, 1, 0], np.int32), {"alpha": 1}, {"directed": False}
    return vars(_unchecked_clustering(*probe)) == vars(_checked_clustering(*probe))
