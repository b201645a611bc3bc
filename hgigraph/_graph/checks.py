"""Whether an argument is a graph that the kernels can take."""

import os
from typing import Any

import igraph

from .._support import warn
from .kernels.igraph_memory import CHANGED

# Kernels index with 32-bit integers, and an edge takes two entries.
MAX_VERTICES = 1_000_000_000
MAX_EDGES = 1_000_000_000

KEEPING_DIRECTION = '. Multilevel growth keeps it with objective="directed"'
_WEIGHTS = ', then pass weights="weight" if it has weights'


def check_graph(
    graph: object, objective: str = "modularity", *, takes_only_graphs: bool = False
) -> None:
    """Refuse anything but an igraph graph of a size that fits, and warn if direction is dropped.

    For other data, the error names the call that takes it. With `takes_only_graphs`, the method has
    no such call, so the error says how to convert the data, where that is known.
    """
    if not isinstance(graph, igraph.Graph):
        hint = (takes_only_graphs and _conversion(graph)) or _other_call(graph)
        raise TypeError(f"graph must be an igraph.Graph, not {type(graph).__name__}{hint}")
    check_size(graph.vcount(), graph.ecount())
    check_direction(objective, is_directed=graph.is_directed())


def check_direction(objective: str, *, is_directed: bool) -> None:
    if objective == "directed" and not is_directed:
        raise ValueError(
            'objective="directed" needs a directed graph. For this one it is "modularity"'
        )
    if objective != "directed" and is_directed:
        warn_of_direction("the graph is directed")


def warn_of_direction(cause: str) -> None:
    warn(f"{cause}: direction is dropped, and opposite edges add up{KEEPING_DIRECTION}")


def check_size(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise ValueError(
            f"{vertices:,} vertices and {edges:,} edges are too many: "
            f"the limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges"
        )


def _packages_of(graph: object) -> set[str]:
    return {base.__module__.partition(".")[0] for base in type(graph).__mro__}


def _conversion(graph: object) -> str:
    """Advice on how to make an igraph graph of it, or none."""
    packages = _packages_of(graph)
    shape: tuple[int, ...] = getattr(graph, "shape", ())
    if "networkx" in packages:
        return f"; convert it with igraph.Graph.from_networkx(graph){_WEIGHTS}"
    if len(shape) == 2 and shape[0] == shape[1] and packages & {"scipy", "numpy"}:
        matrix = "scipy.sparse.csr_matrix(matrix)" if "scipy" in packages else "matrix"
        return f'; convert it with igraph.Graph.Weighted_Adjacency({matrix}, "max"){_WEIGHTS}'
    return ""


def _other_call(graph: object) -> str:
    """Advice on which of our calls takes it, or none."""
    packages = _packages_of(graph)
    if "networkx" in packages:
        return (
            '; call networkx.community.louvain_communities(graph, backend="hgigraph"), '
            f"or convert it with igraph.Graph.from_networkx(graph){_WEIGHTS}"
        )
    if "anndata" in packages:
        return "; for cells, call hgigraph.cluster_cells(adata)"
    shape: tuple[int, ...] = getattr(graph, "shape", ())
    if len(shape) == 2:
        if "scipy" in packages or _is_matrix(graph, packages):
            two_mode = ', objective="bipartite"' if shape[0] != shape[1] else ""
            return f"; for an adjacency matrix, call hgigraph.cluster_matrix(matrix{two_mode})"
        if "numpy" in packages:
            return "; for pairs of vertices, call hgigraph.cluster_edges(pairs)"
        names = getattr(graph, "column_names", None) or list(getattr(graph, "columns", ()))
        roles = zip(
            ("source", "target", "weight"), names if len(names) == 3 else names[:2], strict=False
        )
        columns = "".join(f", {role}={name!r}" for role, name in roles)
        return (
            f"; for a table of edges with such columns, call hgigraph.cluster_edges(edges{columns})"
        )
    if isinstance(graph, str | bytes | os.PathLike):
        return "; read a file with hgigraph.read_graph(path)"
    if isinstance(graph, igraph.VertexClustering):
        return "; pass its .graph"
    return ""


def _is_matrix(table: Any, packages: set[str]) -> bool:
    """Whether a table looks like an adjacency matrix rather than a list of edges."""
    if "pandas" in packages:
        is_numbered_list = list(table.columns) in ([0, 1], [0, 1, 2])
        return set(table.index) == set(table.columns) and not is_numbered_list
    return "numpy" in packages and (table.shape[1] != 2 or len(table) == 2)


def check_unchanged(count: int, expected: int) -> None:
    """Arrays read at different times must agree, or a kernel would run past the shorter."""
    if count != expected:
        raise RuntimeError(CHANGED)
