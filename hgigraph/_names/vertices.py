"""Reads the names in an igraph graph, and converts the vertices that callers give to ids."""

import operator
from collections.abc import Iterable
from numbers import Integral
from typing import TypeAlias

import igraph

from .._support import warn

VertexLike: TypeAlias = int | str | igraph.Vertex


def name_attribute(graph: igraph.Graph) -> str | None:
    """Return the attribute that holds the names. `Graph.from_networkx` uses "_nx_name"."""
    known = graph.vertex_attributes()
    return next((attribute for attribute in ("name", "_nx_name") if attribute in known), None)


def names_of(graph: igraph.Graph) -> list | None:
    attribute = name_attribute(graph)
    return graph.vs[attribute] if attribute else None


def vertex_id(graph: igraph.Graph, vertex: VertexLike) -> int:
    """Return the id of a vertex that is given as an id, a name or an `igraph.Vertex`."""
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
        advice = _lookup_advice(graph, vertex) if is_name else ""
        raise ValueError(f"no vertex has the id {vertex}: {ids}{advice}")
    return operator.index(vertex)


def vertex_ids(graph: igraph.Graph, vertices: VertexLike | Iterable[VertexLike]) -> list[int]:
    """Return the sorted, distinct ids of one vertex or several.

    An integer is taken as an id, with a warning if that vertex has another integer as its name.
    """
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
                f"graph.vs[{number}] to confirm it{_lookup_advice(graph, number)}"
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


def _lookup_advice(graph: igraph.Graph, name: object) -> str:
    return (
        f'; the vertex named {name} is graph.vs[graph.vs["{name_attribute(graph)}"].index({name})]'
    )
