"""The names in an igraph graph, and single vertices as callers give them, turned into ids."""

import operator
from collections.abc import Iterable
from numbers import Integral
from typing import Any, TypeAlias

import igraph

from .._support import warn

VertexLike: TypeAlias = int | str | igraph.Vertex


def name_attribute(graph: igraph.Graph) -> str | None:
    """The second is where `igraph.Graph.from_networkx` leaves the names."""
    known = graph.vertex_attributes()
    return next((attribute for attribute in ("name", "_nx_name") if attribute in known), None)


def names_of(graph: igraph.Graph) -> list | None:
    attribute = name_attribute(graph)
    return graph.vs[attribute] if attribute else None


def vertex_id(graph: igraph.Graph, vertex: Any) -> int:
    """The id of a vertex given as an id, a name or an `igraph.Vertex`."""
    if isinstance(vertex, igraph.Vertex):
        if vertex.graph is not graph:
            raise ValueError(f"vertex {vertex.index} belongs to another graph")
        vertex = vertex.index
    if isinstance(vertex, str):
        return _id_of_name(graph, vertex)
    if isinstance(vertex, bool) or not hasattr(vertex, "__index__"):
        raise TypeError(f"a vertex is an id, a name or an igraph.Vertex, not {vertex!r}")
    if not 0 <= vertex < graph.vcount():
        ids = f"ids run from 0 to {graph.vcount() - 1}" if graph.vcount() else "the graph is empty"
        is_name = graph.vcount() and _integer_name(graph, 0) is not None
        raise ValueError(
            f"no vertex has the id {vertex}: {ids}{_lookup(graph, vertex) if is_name else ''}"
        )
    return operator.index(vertex)


def vertex_ids(graph: igraph.Graph, vertices: VertexLike | Iterable[VertexLike]) -> list[int]:
    """The sorted, distinct ids of one vertex or several, with a warning if they may be names."""
    if isinstance(vertices, str | bytes | igraph.Vertex) or not isinstance(
        vertices, Iterable | igraph.VertexSeq
    ):
        vertices = [vertices]
    given = [(vertex, vertex_id(graph, vertex)) for vertex in vertices]
    for vertex, number in given:
        name = _integer_name(graph, number) if isinstance(vertex, Integral) else None
        if name not in (None, number):
            warn(
                f"{number} is taken as an id, and that vertex is named {name}: pass "
                f"graph.vs[{number}] to confirm it{_lookup(graph, number)}"
            )
            break
    return sorted({number for _, number in given})


def _id_of_name(graph: igraph.Graph, name: str) -> int:
    attribute = name_attribute(graph)
    if attribute is None:
        raise ValueError(f"no vertex is named {name!r}: the graph has no names")
    try:
        return graph.vs.find(name).index if attribute == "name" else graph.vs[attribute].index(name)
    except (KeyError, ValueError):
        raise ValueError(f"no vertex is named {name!r}") from None


def _integer_name(graph: igraph.Graph, vertex: int) -> Integral | None:
    attribute = name_attribute(graph)
    name = attribute and graph.vs[vertex][attribute]
    return name if isinstance(name, Integral) else None


def _lookup(graph: igraph.Graph, name: object) -> str:
    return (
        f'; the vertex named {name} is graph.vs[graph.vs["{name_attribute(graph)}"].index({name})]'
    )
