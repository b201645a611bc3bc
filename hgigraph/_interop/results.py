"""Reads a graph together with the labels that a clustering call found for it."""

from typing import Any

import igraph
import numpy as np

from .._graph import weights_of
from .._labels import RESULT, Placed, as_labeling
from .._names import PairIndex, VertexIndex, as_table, column_names
from .._sources import SliceSource, Source, within_bins
from .._support import held_warnings
from .matrices import is_matrix, matrix_source
from .networks import is_networkx
from .slices import timed_edges
from .sources import are_layers, as_source, is_table
from .tables import Layout, edge_source


def labelled_source(
    data: Any, labels: Any, layout: Layout, objective: str, threads: int | None
) -> tuple[Source, Any]:
    """Return the graph, read in the way that produced the labels, and the labels.

    The form of the labels shows whether the data was read as time slices or as a bipartite table. A
    clustering supplies both the graph and the labels.
    """
    if isinstance(data, igraph.VertexClustering):
        return _of_clustering(data, labels, layout, objective)
    if hasattr(data, "obsp"):
        raise TypeError(
            'for cells, pass their neighbour graph and their labels: adata.obsp["connectivities"], '
            'adata.obs["growth"]'
        )
    if labels is None:
        raise TypeError("pass a clustering alone, or else the graph and then its labels or Tree")
    if isinstance(labels, str) and is_networkx(data):
        labels = dict(data.nodes(data=labels))
    data, labels = as_table(data, "edges"), as_table(labels, "labels")
    levels = list(labels.index.names) if hasattr(labels, "iloc") else []
    levels += column_names(labels) if hasattr(labels, "columns") else []
    if {"time", "vertex"} <= set(levels):
        return _of_slices(data, labels, layout, objective, threads), labels
    if {"side", "vertex"} <= set(levels):
        return edge_source(data, layout._replace(is_two_mode=True), objective, threads), labels
    if are_layers(data):
        return matrix_source(data, objective), labels
    is_positional = isinstance(labels, np.ndarray | list) and is_matrix(data)
    if is_positional and len(labels) == data.shape[0] != data.shape[1]:
        _refuse_rows_alone(data, layout)
    source = as_source(data, layout, objective, threads)
    if "vertex" in levels and is_table(data, layout, objective):
        _refuse_isolates(source.index, labels)
    return source, labels


def _of_clustering(
    clustering: igraph.VertexClustering, labels: object, layout: Layout, objective: str
) -> tuple[Source, Placed]:
    if labels is not None:
        raise TypeError("a clustering has its own labels: pass it alone, or pass its .graph")
    graph = clustering.graph
    if graph.vcount() != clustering.n:
        raise ValueError(f"the clustering has {clustering.n} labels for {graph.vcount()} vertices")
    if layout.weights is None:
        layout = layout._replace(weights=weights_of(clustering))
    with held_warnings():  # the search has already warned that direction is ignored
        source = as_source(graph, layout, objective)
    labeling = as_labeling(clustering, source.index, RESULT)
    return source, Placed(numbers=labeling.codes, labels=labeling.labels, gone=labeling.codes[:0])


def _of_slices(
    data: object, labels: object, layout: Layout, objective: str, threads: int | None
) -> Source:
    """Return the time slices without coupling, so each copy has only its own slice's edges."""
    if hasattr(data, "columns") and "time" not in column_names(data):
        raise ValueError(
            'the labels are for time slices, so the table needs its times in a column "time": '
            'pass edges.rename(columns={name: "time"})'
        )
    edges = timed_edges(data, "time", layout, objective, threads)
    keys = as_labeling(labels, edges.index, RESULT).keys
    if isinstance(keys, PairIndex) and edges.layers is not None:
        edges.layers = within_bins(edges.layers, keys.groups)
    return SliceSource(edges, 0)


def _refuse_rows_alone(matrix: object, layout: Layout) -> None:
    """Refuse labels that cover only the rows of a matrix that is not square.

    An edge list passes, since it may happen to have as many rows as vertices.
    """
    is_pairs = isinstance(matrix, np.ndarray) and is_table(matrix, layout, "modularity")
    if not (is_pairs or layout.names_columns or is_table(matrix, layout, "bipartite")):
        raise ValueError(
            "the labels are for the rows of a matrix that is not square, and its columns have "
            "none: for the rows as a graph of what they share, pass matrix @ matrix.T"
        )


def _refuse_isolates(index: VertexIndex, labels: object) -> None:
    """Refuse labels for vertices that are in no edge, and say how to add such vertices."""
    keys = as_labeling(labels, index, RESULT).keys
    if keys is not None and not isinstance(keys, PairIndex) and len(keys) > len(index):
        places = index.find(keys)
        if len(np.unique(places)) > len(index):
            given = 'labels["vertex"]' if hasattr(labels, "columns") else "labels.index"
            raise ValueError(
                f"labels: there is no vertex {keys[places.argmin()]!r} in any edge. If it is one "
                f"without edges, pass vertices={given}"
            )
