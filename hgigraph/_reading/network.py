"""`Network`, which every reader returns, and its conversion to a graph or a source of edges."""

import math
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import igraph
import numpy as np

from .._graph import as_floats, check_direction, graph_from_edges
from .._names import PairIndex, VertexIndex
from .._sources import SIGNED_OBJECTIVES, EdgeLayers, EdgeSource

Attributes = Mapping[str, list]  # a value for each vertex or edge; None where the file has none

SIDES = ("left:", "right:")
_EXACT_IN_A_FLOAT = 2**53
_NONE: Attributes = MappingProxyType({})


class Network(NamedTuple):
    """A graph as its file has it."""

    names: Sequence[str]  # a list, or `Texts` where there may be millions
    ends: np.ndarray  # edges × 2: the source and the target, as places in `names`
    weights: np.ndarray | None = None
    directed: bool | None = False  # `None` if the format leaves it open, as an edge list does
    vertex_attributes: Attributes = _NONE
    edge_attributes: Attributes = _NONE
    graph_attributes: Mapping[str, object] = _NONE
    vertex_ids: list | None = None  # where the format has ids beside the attributes
    edge_ids: list | None = None
    lines: np.ndarray | None = None  # where each edge stood, for messages
    # For an edge list, the number and any name of its source, target and weight columns.
    columns: tuple[tuple[int, str], ...] = ()
    layers: EdgeLayers | None = None

    def with_edges(self, edges: np.ndarray) -> "Network":
        """Only the edges with these numbers."""
        return self._replace(
            ends=self.ends[edges],
            weights=None if self.weights is None else self.weights[edges],
            edge_attributes={key: _taken(v, edges) for key, v in self.edge_attributes.items()},
            edge_ids=self.edge_ids and _taken(self.edge_ids, edges),
            lines=None if self.lines is None else self.lines[edges],
            layers=self.layers and self.layers._replace(of_edges=self.layers.of_edges[edges]),
        )

    def with_arcs(self, is_arc: np.ndarray) -> "Network":
        """Make the network directed if any edge is an arc. Other edges become two opposite arcs."""
        if not is_arc.any():
            return self
        back = np.flatnonzero(~is_arc & (self.ends[:, 0] != self.ends[:, 1]))
        both = self.with_edges(np.append(np.arange(len(is_arc)), back))
        both.ends[len(is_arc) :] = self.ends[back, ::-1]
        return both._replace(directed=True, edge_ids=None if len(back) else self.edge_ids)

    def among(self, vertices: Sequence[int]) -> "Network":
        """Only the vertices with these numbers, and the edges between them."""
        places = np.full(len(self.names), -1)
        places[list(vertices)] = range(len(vertices))
        inside = self.with_edges(np.flatnonzero((places[self.ends] >= 0).all(axis=1)))
        return inside._replace(
            names=_taken(self.names, vertices),
            ends=places[inside.ends],
            vertex_attributes={k: _taken(v, vertices) for k, v in self.vertex_attributes.items()},
            vertex_ids=self.vertex_ids and _taken(self.vertex_ids, vertices),
        )


def numbers_from_one(count: int) -> list[str]:
    """The names of vertices that have none."""
    return list(map(str, range(1, count + 1)))


def as_name(value: object) -> str:
    if value is None or value != value:
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def as_graph(network: Network) -> igraph.Graph:
    """Build a graph, with `vs["name"]`, `es["weight"]`, and any ids as the attributes `id`."""
    graph = graph_from_edges(
        len(network.names), network.ends, network.weights, directed=bool(network.directed)
    )
    for key, value in network.graph_attributes.items():
        graph[key] = _uniform([value])[0]
    for key, values in vertex_columns(network).items():
        graph.vs[key] = values
    for key, values in _columns(network.edge_attributes, network.edge_ids).items():
        if key != "weight":
            graph.es[key] = values
    return graph


def network_source(network: Network, objective: str) -> EdgeSource:
    """Convert the network for multilevel growth, without the cost of building an igraph graph."""
    check_direction(objective, is_directed=bool(network.directed))

    def describe(edge: int) -> str:
        line = "" if network.lines is None else f"line {network.lines[edge]}: "
        return f"{line}the edge {tuple(network.names[end] for end in network.ends[edge])}"

    weights = network.weights
    if weights is not None:
        weights = as_floats(weights, describe, objective in SIGNED_OBJECTIVES)
    source = EdgeSource(_index_of(network), network.ends, weights)
    lines = network.lines
    place = (lambda edge: f"edge {edge + 1}") if lines is None else lambda e: f"line {lines[e]}"
    source.layers = network.layers and network.layers._replace(describe=place)
    source.types = _uniform(types) if (types := network.vertex_attributes.get("type")) else None
    return source


def _index_of(network: Network) -> VertexIndex:
    """Index the names. Those of two modes also match with or without their side's prefix.

    The prefix is added only if the modes share a name, so earlier labels may differ in it.
    """
    index, types = VertexIndex(network.names), network.vertex_attributes.get("type")
    if types and all(name.startswith(SIDES) for name in network.names):
        plain = [name.partition(":")[2] for name in network.names]
        index.aliases = PairIndex.of_columns(types, plain).second_names()
    elif types and set(types) == {False, True}:
        sides = zip(types, network.names, strict=True)
        index.aliases = VertexIndex([SIDES[bool(side)] + name for side, name in sides])
    return index


def vertex_columns(network: Network) -> dict[str, list]:
    """The vertex attributes as a graph gets them."""
    columns = _columns(network.vertex_attributes, network.vertex_ids)
    names = list(network.names)
    is_overwritten = "name" in columns and list(map(as_name, columns["name"])) != names
    if is_overwritten and "label" not in map(str.lower, columns):
        columns["label"] = columns["name"]
    return columns | {"name": names}


def _columns(attributes: Attributes, ids: list | None) -> dict[str, list]:
    columns = {key: _uniform(values) for key, values in attributes.items()}
    return columns | ({"id": _uniform(ids)} if ids and "id" not in columns else {})


def _taken(values: Sequence, places: Sequence[int] | np.ndarray) -> list:
    return [values[place] for place in places]


def _uniform(values: list) -> list:
    """Give a column one type and no missing values, as igraph's writers require.

    Numbers become floats, unless that would round an integer.
    """
    kinds = set(map(type, values)) - {type(None)}
    if kinds == {bool}:
        return list(map(bool, values))
    if kinds and kinds <= {int, float}:
        is_long = any(type(value) is int and abs(value) > _EXACT_IN_A_FLOAT for value in values)
        return [math.nan if v is None else v if is_long else float(v) for v in values]
    return list(map(as_name, values)) if kinds <= {str, int, float, bool} else values
