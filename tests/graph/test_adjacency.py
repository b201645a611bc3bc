import igraph
import numpy as np
import pytest
import scipy.sparse
from graphs import karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, local_community
from hgigraph._graph import (
    COMPILED,
    adjacency_of,
    contract,
    numbered_by_size,
    renumbered,
    split_apart,
)
from hgigraph._graph import rows as _rows
from hgigraph._support import Workers

needs_fast_route = pytest.mark.skipif(
    not (COMPILED and igraph.__version__.startswith(_rows._KNOWN_RELEASES)),
    reason="the fast route needs compiled kernels and a known igraph",
)


def test_the_installed_igraph_is_known_to_the_fast_route():
    assert igraph.__version__.startswith(_rows._KNOWN_RELEASES), (
        f"igraph {igraph.__version__} is not in _KNOWN_RELEASES of hgigraph/_graph/rows.py, so "
        "calls read graphs by the slow route. Compare this release's igraph_t with the layout in "
        "hgigraph/_graph/kernels/igraph_memory.py, add it to the list, and run tests/graph."
    )


def test_the_fast_route_is_taken(monkeypatch):
    assert COMPILED, "The fast route needs compiled kernels. Build them with `pip install -e .`."
    assert _rows.fast_route_works(), (
        f"The fast route is off with igraph {igraph.__version__}, so calls read graphs by the "
        "slow route. Find which condition of fast_route_works in hgigraph/_graph/rows.py fails. If "
        "it is the self-test, adapt hgigraph/_graph/kernels/igraph_memory.py to this igraph_t."
    )

    def refuse(*args, **kwargs):
        pytest.fail("A call read edges by igraph's slow methods. Use all_rows or some_rows.")

    graph = karate()
    monkeypatch.setattr(igraph.Graph, "get_edgelist", refuse)
    monkeypatch.setattr(igraph.Graph, "incident", refuse)
    find_communities(graph)
    local_community(graph, 0)


@needs_fast_route
@given(messy_graphs(), st.booleans())
def test_both_routes_give_the_same_rows(case, directed):
    edges = [edge[:: (-1) ** i] for i, edge in enumerate(case[0].get_edgelist())]
    graph = igraph.Graph(case[0].vcount(), edges, directed=directed)
    graph.add_edges(edges[:3])
    graph.delete_edges(range(0, len(edges), 7))
    for weights in (None, np.arange(graph.ecount(), dtype=float)):
        for at_head in {1.0, -1.0 if directed else 1.0}:
            routes = (read(graph, weights, Workers(), at_head) for read in _rows._ROUTES)
            for fast, public in zip(*routes, strict=True):
                np.testing.assert_array_equal(fast, public)


def test_an_unknown_igraph_takes_the_public_route(monkeypatch):
    monkeypatch.setattr(igraph, "__version__", "9.0.0")
    monkeypatch.setattr(_rows, "fast_route_works", _rows.fast_route_works.__wrapped__)
    monkeypatch.delattr(_rows, "fast_rows")
    assert adjacency_of(karate(), None, Workers()).strengths.tolist() == karate().degree()


@given(messy_graphs())
def test_arrays_hold_the_adjacency_matrix(case):
    graph, weights = case
    expected = np.zeros((graph.vcount(), graph.vcount()))
    for (u, v), weight in zip(graph.get_edgelist(), weights or [1] * graph.ecount(), strict=True):
        expected[u, v] += weight
        expected[v, u] += weight

    adjacency = adjacency_of(
        graph, None if weights is None else np.array(weights, float), Workers()
    )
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
    graph = adjacency_of(igraph.Graph.Full(10), None, Workers())._replace(weights=np.zeros(90))
    coarse = contract(graph, np.arange(10, dtype=np.int32) // 5, 2, Workers())
    assert coarse.neighbors.tolist() == [1, 0]


def test_sorted_rows_are_the_same_after_one_contraction_or_two():
    workers, rng = Workers(), np.random.default_rng(0)
    graph = adjacency_of(karate(), np.arange(1.0, 79), workers)
    fine = rng.permutation(np.arange(34, dtype=np.int32) % 17)
    coarse = np.arange(17, dtype=np.int32) % 6
    at_once = contract(graph, coarse[fine], 6, workers)
    in_steps = contract(contract(graph, fine, 17, workers), coarse, 6, workers)
    assert at_once.neighbors.tolist() != in_steps.neighbors.tolist()
    expected = scipy.sparse.csr_array(at_once.links[::-1], (6, 6)).sorted_indices()
    for each in at_once, in_steps:
        assert each.with_sorted_rows(workers).neighbors.tolist() == expected.indices.tolist()
        assert each.with_sorted_rows(workers).weights.tolist() == expected.data.tolist()


def test_contraction_gives_an_empty_group_an_empty_row():
    graph, workers = adjacency_of(igraph.Graph.Full(10), None, Workers()), Workers()
    contract(graph, np.arange(10, dtype=np.int32) // 2, 5, workers)  # leaves its memory used
    coarse = contract(graph, np.repeat(np.int32([1, 3]), 5), 5, workers)
    assert coarse.offsets.tolist() == [0, 0, 1, 1, 2, 2]
    assert coarse.neighbors.tolist() == [3, 1]
    assert coarse.strengths.tolist() == [0, 45, 0, 45, 0]


@pytest.mark.parametrize("threads", [1, 2, 17])
@pytest.mark.parametrize("count", [1, 50, 15_000])
def test_contracting_splitting_and_numbering_agree_with_scipy_and_igraph(
    threads, count, every_thread
):
    graph, rng = large_graph().simplify(), np.random.default_rng(count)
    weights = rng.integers(1, 5, graph.ecount()).astype(float)
    labels = renumbered(rng.integers(count, size=graph.vcount(), dtype=np.int32))
    with Workers(threads) as workers:
        fine = adjacency_of(graph, weights, workers)
        coarse = contract(fine, labels, labels.max() + 1, workers)
        parts = split_apart(fine, labels, workers)
        numbers = numbered_by_size(parts, workers)

    members = scipy.sparse.csr_array((np.ones(fine.n), (np.arange(fine.n), labels)))
    expected = members.T @ scipy.sparse.csr_array(fine.links[::-1], (fine.n, fine.n)) @ members
    assert coarse.strengths.tolist() == expected.sum(axis=1).tolist()
    expected.setdiag(0)
    expected.eliminate_zeros()
    assert len(coarse.neighbors) == expected.nnz
    assert not (scipy.sparse.csr_array(coarse.links[::-1], expected.shape) != expected).nnz

    inside = [(a, b) for a, b in graph.get_edgelist() if labels[a] == labels[b]]
    assert parts.tolist() == igraph.Graph(fine.n, inside).connected_components().membership
    ranks = (-np.bincount(parts)).argsort(kind="stable").argsort()
    assert numbers.tolist() == ranks[parts].tolist()


@needs_fast_route
def test_a_graph_that_is_rewired_between_batches_of_the_copy_is_refused():
    graph, reports = igraph.Graph.Ring(800_000), []

    def rewire(work):
        reports.append(work)
        if len(reports) == 1:
            graph.delete_edges(range(50))
            graph.add_edges([(799_990, 799_999)] * 50)

    with pytest.raises(RuntimeError, match="the graph was changed"):
        adjacency_of(graph, None, Workers(1, rewire))
