"""Converts the `data` argument of any call to a `Source`, whatever kind of graph it holds."""

from collections.abc import Mapping
from typing import Any

import igraph
import numpy as np

from .._names import as_table, column_names
from .._reading import named_ends
from .._sources import GraphSource, Source
from .frames import could_be_matrix
from .matrices import is_matrix, matrix_source
from .networks import is_networkx, network_source
from .tables import Layout, edge_source


def as_source(data: object, layout: Layout, objective: str, threads: int | None = 1) -> Source:
    """Read a graph of igraph or NetworkX, a matrix, or a table of edges.

    `layout.weights` names an edge attribute or a column, or holds the weights themselves.
    """
    if hasattr(data, "obsp"):
        raise TypeError('for cells, pass their neighbour graph: adata.obsp["connectivities"]')
    data, is_graph = as_table(data, "edges"), isinstance(data, igraph.Graph) or is_networkx(data)
    if are_layers(data):
        raise TypeError(
            "a mapping of matrices is layers, which only cluster_matrix and summarize take: pass "
            "their sum, sum(layers.values())"
        )
    if not is_graph and (layout.names_columns or is_table(data, layout, objective)):
        return edge_source(data, layout, objective, threads)
    if layout.names_columns or layout.vertices is not None:
        kind = "graph" if is_graph else "matrix"
        raise ValueError(f"source, target and vertices are for a table of edges, not for a {kind}")
    if is_networkx(data):
        return network_source(data, layout.weights, objective, is_strict=True)
    if is_graph or not (hasattr(data, "shape") or isinstance(data, list | tuple)):
        return GraphSource(data, layout.weights, objective)
    if layout.weights is not None:
        raise ValueError(
            "a matrix holds its own weights: leave weights out. If it is a table of edges, name "
            "its columns with source= and target="
        )
    return matrix_source(data, objective)


def are_layers(data: object) -> bool:
    """Return whether the data is a mapping from layers to matrices."""
    if not isinstance(data, Mapping) or is_matrix(data):
        return False
    return bool(data) and all(map(is_matrix, data.values()))


def is_table(data: Any, layout: Layout, objective: str) -> bool:
    """Return whether the data is a table with one edge per row, and not a matrix."""
    if isinstance(data, Mapping):
        return not is_matrix(data)
    if hasattr(data, "columns"):
        titles = column_names(data)
        has_ends = {"source", "target"} <= set(titles) or named_ends(list(map(str, titles)))
        is_square = data.shape[0] == data.shape[1] and "source" not in titles
        return bool(has_ends and not is_square) or not could_be_matrix(data, objective)
    if isinstance(data, np.ndarray) and data.dtype.names:
        return True
    is_listed = isinstance(data, list | tuple) or (isinstance(data, np.ndarray) and data.ndim == 2)
    if not is_listed or not len(data) or not hasattr(data[0], "__len__"):
        return False
    if any(isinstance(end, str) for end in data[0]):
        return True
    is_narrow = len(data[0]) in (2, 3) or layout.weights is not None
    return is_narrow and len(data) != len(data[0]) and objective != "bipartite"
