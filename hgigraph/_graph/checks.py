"""Whether an argument is a graph that the kernels can take."""

import os

import igraph

from .._support import warn

# Kernels index with 32-bit integers, and an edge takes two entries.
MAX_VERTICES = 1_000_000_000
MAX_EDGES = 1_000_000_000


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
