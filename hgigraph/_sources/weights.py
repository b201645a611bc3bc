"""The weights of an igraph graph's edges, in any form that callers give them."""

import math
from collections.abc import Callable, Mapping, Sequence, Set
from functools import partial
from typing import TYPE_CHECKING, Any

import igraph
import numpy as np
from numpy.typing import ArrayLike

from .._graph import as_floats, check_graph, check_unchanged, rescaled
from .._names import names_of
from .._support import warn

if TYPE_CHECKING:
    import pandas as pd

Weights = str | ArrayLike | None


def checked_weights(graph: igraph.Graph, weights: Weights) -> np.ndarray | None:
    """Check both arguments, and return one weight per edge, scaled so that sums cannot overflow."""
    check_graph(graph, takes_only_graphs=True)
    return rescaled(edge_weights(graph, weights)).values


def edge_weights(graph: igraph.Graph, weights: Weights, signed: bool = False) -> np.ndarray | None:
    """Return a new array with one float per edge, or `None` for an unweighted graph."""
    if weights is None:
        return None
    return as_floats(weight_column(graph, weights), partial(describe_edge, graph), signed)


def weight_column(
    graph: igraph.Graph, weights: Any, argument: str = "weights"
) -> Sequence | np.ndarray:
    """Return weights, or other values of the edges, as a sequence indexed by edge id."""
    if isinstance(weights, str):
        check_attribute(graph, weights)
        return graph.es[weights] if graph.ecount() else []
    if hasattr(weights, "iloc") and weights.ndim == 1:
        weights = _in_edge_order(graph, weights, argument)
    if hasattr(weights, "__array__"):
        column = np.ma.filled(weights, math.nan) if np.ma.is_masked(weights) else weights
        column = np.asarray(column)
        if column.ndim != 1:
            raise ValueError(f"{argument} must have one dimension, not the shape {column.shape}")
    elif isinstance(weights, Mapping | Set | bytes) or not hasattr(weights, "__iter__"):
        kind = type(weights).__name__
        raise TypeError(f"{argument} must be an edge attribute's name or a sequence, not {kind}")
    else:
        column = weights if isinstance(weights, Sequence) else list(weights)
    if len(column) != graph.ecount():
        raise ValueError(f"there are {len(column)} {argument} for {graph.ecount()} edges")
    return column


def _in_edge_order(graph: igraph.Graph, series: "pd.Series", argument: str) -> "pd.Series":
    """Sort a Series by edge id if its index holds pairs of ends or igraph's edge ids.

    Otherwise it is returned as it is, to be read by position.
    """
    index, count = series.index, graph.ecount()
    if index.nlevels == 2 and index.is_unique:
        names = names_of(graph) or range(graph.vcount())
        places = dict(zip(index, range(len(index)), strict=True))
        if not graph.is_directed():
            places = {pair[::-1]: place for pair, place in places.items()} | places
        found = [places.get((names[a], names[b]), -1) for a, b in graph.get_edgelist()]
        if -1 not in found:
            return series.iloc[found]
    elif index.dtype.kind in "iu" and not index.is_monotonic_increasing and index.is_unique:
        if (len(index), index.min(), index.max()) != (count, 0, count - 1):
            return series
        if index.name == "edge ID":  # as `get_edge_dataframe` calls it
            return series.sort_index()
        warn(
            f"{argument} are matched with the edges by position, though their index has another "
            "order: pass their .to_numpy() to confirm that, or .sort_index() if it holds ids"
        )
    return series


def weight_reader(graph: igraph.Graph, weights: Weights) -> Callable[[np.ndarray], np.ndarray]:
    """Return a function that reads and checks the weights of only the edges it is asked for."""

    def checked(values: Sequence | np.ndarray, edges: np.ndarray) -> np.ndarray:
        return as_floats(values, lambda place: describe_edge(graph, int(edges[place])))

    if isinstance(weights, str):
        check_attribute(graph, weights)
        return lambda edges: checked(graph.es[edges.tolist()][weights] if len(edges) else [], edges)
    column = weight_column(graph, weights)

    def read(edges: np.ndarray) -> np.ndarray:
        check_unchanged(graph.ecount(), len(column))
        if isinstance(column, np.ndarray):
            return checked(column[edges], edges)
        return checked([column[edge] for edge in edges.tolist()], edges)

    return read


def check_attribute(graph: igraph.Graph, name: str) -> None:
    known = graph.edge_attributes()
    if name not in known:
        listing = ", ".join(map(repr, known)) or "none"
        raise ValueError(f"the graph has no edge attribute {name!r}; it has {listing}")


def describe_edge(graph: igraph.Graph, edge: int) -> str:
    ends = graph.es[edge].tuple
    if "name" in graph.vertex_attributes():
        ends = [graph.vs[end]["name"] for end in ends]
    return f"edge {edge} ({ends[0]!r}, {ends[1]!r})"
