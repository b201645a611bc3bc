import igraph
import numpy as np
import pytest
from graphs import karate, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph._graph import COMPILED, adjacency_of, contract
from hgigraph._graph import rows as _rows
from hgigraph._support import ALONE

needs_fast_route = pytest.mark.skipif(
    not (COMPILED and igraph.__version__.startswith(_rows._KNOWN_RELEASES)),
    reason="the fast route needs compiled kernels and a known igraph",
)


@needs_fast_route
def test_the_fast_route_is_taken():
    assert _rows.fast_route_works()


@needs_fast_route
@given(messy_graphs(), st.booleans())
def test_both_routes_give_the_same_rows(case, directed):
    edges = [edge[:: (-1) ** i] for i, edge in enumerate(case[0].get_edgelist())]
    graph = igraph.Graph(case[0].vcount(), edges, directed=directed)
    graph.add_edges(edges[:3])
    graph.delete_edges(range(0, len(edges), 7))
    for fast, public in zip(_rows.fast_rows(graph, True), _rows.public_rows(graph), strict=True):
        np.testing.assert_array_equal(fast, public)


def test_an_unknown_igraph_takes_the_public_route(monkeypatch):
    monkeypatch.setattr(igraph, "__version__", "9.0.0")
    monkeypatch.setattr(_rows, "fast_route_works", _rows.fast_route_works.__wrapped__)
    monkeypatch.delattr(_rows, "fast_rows")
    assert adjacency_of(karate(), None).strengths.tolist() == karate().degree()


@given(messy_graphs())
def test_arrays_hold_the_adjacency_matrix(case):
    graph, weights = case
    expected = np.zeros((graph.vcount(), graph.vcount()))
    for (u, v), weight in zip(graph.get_edgelist(), weights or [1] * graph.ecount(), strict=True):
        expected[u, v] += weight
        expected[v, u] += weight

    adjacency = adjacency_of(graph, None if weights is None else np.array(weights, float))
    matrix = np.zeros_like(expected)
    matrix[adjacency.owners(), adjacency.neighbors] = (
        adjacency.weights if len(adjacency.weights) else 1
    )
    assert np.count_nonzero(matrix) == len(adjacency.neighbors)
    assert not matrix.diagonal().any()
    np.fill_diagonal(matrix, adjacency.strengths - matrix.sum(axis=1))
    unit = expected.sum() / matrix.sum() if expected.any() else 1
    np.testing.assert_allclose(matrix * unit, expected, atol=1e-12)


def test_contraction_lists_a_neighbour_once_whatever_its_weight():
    graph = adjacency_of(igraph.Graph.Full(10), None)._replace(weights=np.zeros(90))
    coarse = contract(graph, np.arange(10, dtype=np.int32) // 5, 2, ALONE)
    assert coarse.neighbors.tolist() == [1, 0]
