"""A NetworkX graph as a `Source`. NetworkX itself is not imported."""

from collections.abc import Hashable
from itertools import chain, compress
from typing import TYPE_CHECKING

import numpy as np

from .._graph import as_floats, check_direction
from .._names import VertexIndex
from .._sources import SIGNED_OBJECTIVES, EdgeSource

if TYPE_CHECKING:
    import networkx as nx


def is_networkx(data: object) -> bool:
    return any(base.__module__.startswith("networkx.") for base in type(data).__mro__)


def network_source(
    graph: "nx.Graph", weight: Hashable, objective: str, *, is_strict: bool
) -> EdgeSource:
    """Read a NetworkX graph. An edge that lacks the attribute `weight` has the weight 1.

    With `is_strict`, the rules for igraph graphs apply: some edge must have the attribute, and
    direction is checked against the objective.
    """
    nodes = _nodes_of(graph)
    places = {node: place for place, node in enumerate(nodes)}
    adjacency = dict(graph.adjacency())
    rows = list(map(adjacency.__getitem__, nodes))
    if hasattr(graph, "_graph"):  # in a view, `len` may count edges that its filter hides
        rows = [dict(row.items()) for row in rows]
    tails = np.repeat(np.arange(len(nodes), dtype=np.int32), list(map(len, rows)))
    heads = np.fromiter(map(places.__getitem__, chain.from_iterable(rows)), np.int32, len(tails))
    is_kept = (tails <= heads) | graph.is_directed()
    ends, weights, data = np.column_stack([tails[is_kept], heads[is_kept]]), None, []
    if weight is not None or graph.is_multigraph():
        data = list(compress(chain.from_iterable(row.values() for row in rows), is_kept.tolist()))
    if graph.is_multigraph():
        ends = ends.repeat(list(map(len, data)), axis=0)
        data = list(chain.from_iterable(keyed.values() for keyed in data))
    if is_strict:
        _check_weight(weight, data)
        check_direction(objective, is_directed=graph.is_directed())
    if weight is not None and any(data):

        def describe(edge: int) -> str:
            return f"the edge ({nodes[ends[edge, 0]]!r}, {nodes[ends[edge, 1]]!r})"

        values = [attributes.get(weight, 1) for attributes in data]
        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    source = EdgeSource(VertexIndex(nodes, is_distinct=True), ends, weights)
    if objective == "bipartite":
        source.types = [graph.nodes[node].get("bipartite") for node in nodes]
        if None in source.types:
            node = nodes[source.types.index(None)]
            raise ValueError(f'node {node!r} lacks the attribute "bipartite", which gives its side')
    return source


def _nodes_of(graph: "nx.Graph") -> list:
    """List the nodes in an order that is the same in every process.

    A small subgraph view iterates over a set, whose order for strings differs between processes.
    """
    whole, nodes = graph, list(graph)
    while hasattr(whole, "_graph"):
        whole = whole._graph
    if 2 * len(nodes) < len(whole) and not all(type(node) is int for node in nodes):
        nodes.sort(key=repr)
    return nodes


def _check_weight(weight: object, data: list[dict]) -> None:
    if weight is not None and not isinstance(weight, str):
        raise TypeError("for a NetworkX graph, weights must be an edge attribute's name")
    if weight is not None and data and not any(weight in attributes for attributes in data):
        known = ", ".join(map(repr, data[0])) or "none"
        raise ValueError(f"no edge has the attribute {weight!r}; the first has {known}")
