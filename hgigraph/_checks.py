"""Checks of the arguments that several public functions share."""

import math
import operator
import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any, TypeAlias

import igraph

# Kernels index with 32-bit integers, and an edge takes two entries.
MAX_VERTICES = 1_000_000_000
MAX_EDGES = 1_000_000_000

VertexLike: TypeAlias = int | str | igraph.Vertex


def check_graph(graph: object) -> None:
    """Refuse what is no igraph graph or is too large, and warn if direction will be dropped."""
    if not isinstance(graph, igraph.Graph):
        raise TypeError(
            f"graph must be an igraph.Graph, not {type(graph).__name__}{_conversion_hint(graph)}"
        )
    check_size(graph.vcount(), graph.ecount())
    if graph.is_directed():
        warn("the graph is directed: direction is dropped, and opposite edges add up")


def check_size(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise ValueError(
            f"{vertices:,} vertices and {edges:,} edges are too many: "
            f"the limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges"
        )


def _conversion_hint(graph: object) -> str:
    packages = {base.__module__.partition(".")[0] for base in type(graph).__mro__}
    if "networkx" in packages:
        return "; convert it with igraph.Graph.from_networkx(graph)"
    if packages & {"scipy", "numpy"}:
        return '; convert a matrix with igraph.Graph.Weighted_Adjacency(matrix, mode="max")'
    if "pandas" in packages:
        return "; convert it with igraph.Graph.DataFrame(edges, directed=False, use_vids=False)"
    if isinstance(graph, str | bytes | os.PathLike):
        return "; read a file with hgigraph.read_graph(path)"
    if isinstance(graph, igraph.VertexClustering):
        return "; pass its .graph"
    return ""


def warn(message: str) -> None:
    """A `UserWarning` that points at the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("hgigraph."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UserWarning, stacklevel=level)


def whole_number(name: str, value: Any, low: int | None = None, high: int | None = None) -> int:
    wanted = "a whole number"
    if low is not None:
        wanted += f" of at least {low}" if high is None else f" from {low} to {high}"
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        error = ValueError if isinstance(value, Real) else TypeError
        raise error(f"{name} must be {wanted}, not {value!r}")
    number = operator.index(value)
    if (low is not None and number < low) or (high is not None and number > high):
        raise ValueError(f"{name} must be {wanted}, not {number}")
    return number


def non_negative_number(name: str, value: Any) -> float:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if is_number and value >= 0 and value < math.inf and int(value).bit_length() < 1024:
        return float(value)
    error = ValueError if isinstance(value, Real | str) else TypeError
    raise error(f"{name} must be a finite number of at least 0, not {value!r}")


def one_of(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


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
