"""Vertices as callers give them, turned into ids."""

import operator
from collections.abc import Iterable
from typing import Any, TypeAlias

import igraph

VertexLike: TypeAlias = int | str | igraph.Vertex


def vertex_id(graph: igraph.Graph, vertex: Any) -> int:
    """The id of a vertex given as an id, a name or an `igraph.Vertex`."""
    if isinstance(vertex, igraph.Vertex):
        if vertex.graph is not graph:
            raise ValueError(f"vertex {vertex.index} belongs to another graph")
        vertex = vertex.index
    if isinstance(vertex, str):
        try:
            return graph.vs.find(vertex).index
        except (KeyError, ValueError):
            reason = "" if "name" in graph.vertex_attributes() else ": the graph has no names"
            raise ValueError(f"no vertex is named {vertex!r}{reason}") from None
    if isinstance(vertex, bool) or not hasattr(vertex, "__index__"):
        raise TypeError(f"a vertex is an id, a name or an igraph.Vertex, not {vertex!r}")
    if not 0 <= vertex < graph.vcount():
        ids = f"ids run from 0 to {graph.vcount() - 1}" if graph.vcount() else "the graph is empty"
        raise ValueError(f"no vertex has the id {vertex}: {ids}")
    return operator.index(vertex)


def vertex_ids(graph: igraph.Graph, vertices: VertexLike | Iterable[VertexLike]) -> list[int]:
    """The sorted, distinct ids of one vertex or several."""
    if isinstance(vertices, str | bytes | igraph.Vertex) or not isinstance(
        vertices, Iterable | igraph.VertexSeq
    ):
        vertices = [vertices]
    return sorted({vertex_id(graph, vertex) for vertex in vertices})
