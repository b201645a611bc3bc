"""Whether an argument is a graph that the kernels can take."""

import os
from typing import Any

import igraph

from .._support import warn
from .kernels.igraph_memory import CHANGED

# Kernels index with 32-bit integers, and an edge takes two entries.
MAX_VERTICES = 1_000_000_000
MAX_EDGES = 1_000_000_000

_WEIGHTS = ', then pass weights="weight" if it has weights'


def check_graph(graph: object, keeps_direction: bool = False) -> None:
    """Refuse what is no igraph graph or is too large, and warn if direction will be dropped."""
    if not isinstance(graph, igraph.Graph):
        raise TypeError(
            f"graph must be an igraph.Graph, not {type(graph).__name__}{_conversion_hint(graph)}"
        )
    check_size(graph.vcount(), graph.ecount())
    if graph.is_directed() and not keeps_direction:
        warn_of_direction("the graph is directed")


def warn_of_direction(cause: str) -> None:
    warn(
        f"{cause}: direction is dropped, and opposite edges add up. "
        'Multilevel growth keeps it with objective="directed" (--objective)'
    )


def check_size(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise ValueError(
            f"{vertices:,} vertices and {edges:,} edges are too many: "
            f"the limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges"
        )


def _conversion_hint(graph: Any) -> str:
    packages = {base.__module__.partition(".")[0] for base in type(graph).__mro__}
    if "networkx" in packages:
        return f"; convert it with igraph.Graph.from_networkx(graph){_WEIGHTS}"
    if "scipy" in packages:  # igraph takes its matrices, but not its arrays
        return _matrix_hint(graph.tocsr(), "scipy.sparse.csr_matrix(matrix, dtype=float)")
    if "numpy" in packages and graph.ndim == 2:
        if graph.shape[1] == 2 != len(graph):
            return "; convert pairs of ids with igraph.Graph(pairs.tolist())"
        return _matrix_hint(graph, "matrix")
    if "pandas" in packages and graph.ndim == 2:
        if set(graph.index) == set(graph.columns) and list(graph.columns) not in (
            [0, 1],
            [0, 1, 2],
        ):
            return _matrix_hint(graph[graph.index].to_numpy(), "matrix[matrix.index].to_numpy()")
        return (
            "; convert a table whose first two columns are the ends with "
            f"igraph.Graph.DataFrame(edges, directed=False, use_vids=False){_WEIGHTS}"
        )
    if isinstance(graph, str | bytes | os.PathLike):
        return "; read a file with hgigraph.read_graph(path)"
    if isinstance(graph, igraph.VertexClustering):
        return "; pass its .graph"
    return ""


def _matrix_hint(matrix: Any, spelt: str) -> str:
    if matrix.shape != matrix.shape[::-1] or matrix.ndim != 2:
        return "; an adjacency matrix is square"
    mode = "directed" if (matrix != matrix.T).sum() else "max"
    return f'; convert it with igraph.Graph.Weighted_Adjacency({spelt}, mode="{mode}"){_WEIGHTS}'


def check_unchanged(count: int, expected: int) -> None:
    """Arrays read at different times must agree, or a kernel would run past the shorter."""
    if count != expected:
        raise RuntimeError(CHANGED)
