"""From labels to the result that callers get."""

import math
from functools import cache
from typing import Any

import igraph
import numpy as np

from .._support import Workers
from .checks import check_unchanged
from .kernels.ranking import Ranker, as_list
from .weights import Rescaled


def numbered_by_size(labels: np.ndarray, workers: Workers | None = None) -> np.ndarray:
    """Renumber from 0 by falling size, ties by smallest vertex."""
    return Ranker(workers or Workers()).numbered(labels)


def to_clustering(
    graph: igraph.Graph, labels: np.ndarray, weights: Rescaled, **chosen: object
) -> igraph.VertexClustering:
    """A clustering on the caller's graph, with `chosen` as its attributes."""
    return as_clustering(graph, numbered_by_size(labels), weights, **chosen)


def as_clustering(
    graph: igraph.Graph, numbers: np.ndarray, weights: Rescaled, **chosen: object
) -> igraph.VertexClustering:
    """`to_clustering` for labels that are already numbered by size."""
    check_unchanged(graph.vcount(), len(numbers))
    build = _unchecked_clustering if _shortcut_works() else _checked_clustering
    clustering = build(graph, numbers, chosen, {"weights": weights.values, "directed": False})
    if weights.unit != 1:
        vars(clustering)["_weight_unit"] = weights.unit
    if weights.is_signed:  # igraph would raise
        vars(clustering).update(_modularity=math.nan, _modularity_dirty=False)
    return clustering


def weights_of(clustering: igraph.VertexClustering) -> Any:
    """The weights that the clustering's modularity uses, in the unit in which they were given."""
    weights = (vars(clustering).get("_modularity_params") or {}).get("weights")
    return weights * unit if (unit := vars(clustering).get("_weight_unit")) else weights


def _checked_clustering(
    graph: igraph.Graph, numbers: np.ndarray, chosen: dict, scoring: dict
) -> igraph.VertexClustering:
    return igraph.VertexClustering(graph, numbers.tolist(), None, chosen, scoring)


def _unchecked_clustering(
    graph: igraph.Graph, numbers: np.ndarray, chosen: dict, scoring: dict
) -> igraph.VertexClustering:
    """Skips igraph's Python loop over the membership: a tenth of a call on a road network."""
    clustering = object.__new__(igraph.VertexClustering)
    membership, count = as_list(numbers)
    vars(clustering).update(
        chosen,
        _graph=graph,
        _membership=membership,
        _len=count,
        _modularity=None,
        _modularity_dirty=True,
        _modularity_params=scoring,
    )
    return clustering


@cache
def _shortcut_works() -> bool:
    probe = igraph.Graph(3), np.array([0, 1, 0], np.int32), {"alpha": 1}, {"directed": False}
    return vars(_unchecked_clustering(*probe)) == vars(_checked_clustering(*probe))
