"""The paper's Algorithm 1 in plain Python, to be read beside the paper.

`trace_growth` runs it, and the tests compare the compiled kernel with it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import igraph

from .._graph import adjacency_of
from .._names import VertexLike, vertex_ids
from .._sources import Weights, checked_weights
from .._support import Workers, non_negative_number, whole_number


class Ring(NamedTuple):
    """What became of the vertices in one ring around a growing community, as sorted ids."""

    joined_first: tuple[int, ...]
    """Admitted by the first condition."""
    joined_second: tuple[int, ...]
    """Admitted by the second condition."""
    cut: tuple[int, ...]
    """Rejected: their edges to the community were cut."""


Ring.__module__ = "hgigraph"  # so that pickles name no private module


def trace_growth(
    graph: igraph.Graph,
    source: VertexLike,
    *,
    weights: Weights = None,
    alpha: float = 1,
    horizon: int = 1,
) -> Iterator[Ring]:
    """Follow one growth of `hierarchical_growth` from `source`, ring by ring, on the uncut graph.

    A vertex that is cut in one ring can come up again in a later one, through a new member.

    Examples:
        >>> triangles = igraph.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])
        >>> for ring in trace_growth(triangles, 0):
        ...     print(ring)
        Ring(joined_first=(1, 2), joined_second=(), cut=())
        Ring(joined_first=(), joined_second=(), cut=(3,))
    """
    edge_weights = checked_weights(graph, weights)
    [seed] = vertex_ids(graph, [source])
    alpha = non_negative_number("alpha", alpha)
    horizon = whole_number("horizon", horizon, 1, 2)
    return grow(adjacency_of(graph, edge_weights, Workers()).to_igraph(), seed, alpha, horizon)


def cut_into_groups(graph: igraph.Graph, alpha: float, horizon: int) -> igraph.VertexClustering:
    """The whole of Algorithm 1, on a simple weighted graph that it cuts apart."""
    coefficients = graph.transitivity_local_undirected(mode="zero")
    for seed in sorted(graph.vs.indices, key=lambda vertex: -coefficients[vertex]):
        list(grow(graph, seed, alpha, horizon))
    return graph.connected_components()


def grow(graph: igraph.Graph, seed: int, alpha: float, horizon: int) -> Iterator[Ring]:
    """Grow one community in a simple weighted graph, and delete the edges that it cuts."""
    community = {seed}
    ring = _neighbors(graph.vs[[seed]])
    while ring:
        inside = community | ring
        second_ring = _neighbors(graph.vs.select(ring)) - inside
        first, second, cut = [], [], []
        for vertex in graph.vs[sorted(ring)]:
            if _weight_to(vertex, inside) >= _weight_to(vertex, second_ring):
                first.append(vertex.index)
            elif _second_condition(vertex, ring, second_ring, alpha, horizon):
                second.append(vertex.index)
            else:
                cut.append(vertex.index)
        cut_edges = [(i, j) for i in cut for j in graph.neighbors(i) if j in community]
        if cut_edges:
            graph.delete_edges(cut_edges)
        community.update(first, second)
        yield Ring(joined_first=tuple(first), joined_second=tuple(second), cut=tuple(cut))
        ring = _neighbors(graph.vs[first + second]) - community


def _second_condition(
    vertex: igraph.Vertex, ring: set[int], second_ring: set[int], alpha: float, horizon: int
) -> bool:
    inward = outward = 0.0
    for neighbor in vertex.graph.vs[sorted(_neighbors([vertex]) & second_ring)]:
        remainder = _neighbors([neighbor]) - ring
        if horizon == 2:
            remainder -= second_ring
        inward += _weight_to(neighbor, ring)
        outward += _weight_to(neighbor, remainder)
    return inward > alpha * outward


def _neighbors(vertices: igraph.VertexSeq) -> set[int]:
    return {other.index for vertex in vertices for other in vertex.neighbors()}


def _weight_to(vertex: igraph.Vertex, targets: set[int]) -> float:
    graph, total = vertex.graph, 0.0
    for other in sorted(_neighbors([vertex]) & targets):
        total += graph.es[graph.get_eid(vertex, other)]["weight"]  # sum() rounds differently
    return total
