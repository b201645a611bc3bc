"""From an array of edges to an igraph graph."""

import igraph
import numpy as np


def graph_from_edges(
    n: int, ends: np.ndarray, weights: np.ndarray | None = None, *, directed: bool = False
) -> igraph.Graph:
    """`ends` holds each edge's two vertices. The weights land in `es["weight"]`."""
    # Given the array, igraph first makes a Python list per edge: nearly three times the cost.
    vertices = iter(ends.ravel().data)
    graph = igraph.Graph(n, zip(vertices, vertices, strict=True), directed=directed)
    if weights is not None:
        graph.es["weight"] = weights.tolist()
    return graph
