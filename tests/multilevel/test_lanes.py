"""What only large graphs do, brought down to small ones: lanes, and repeats in place of weights."""

import igraph
import numpy as np
import pytest
from graphs import all_connected, large_graph, messy_graphs
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hgigraph import cluster_edges, find_communities
from hgigraph._graph import GraphSource
from hgigraph._support import ALONE

reuses_fixture = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.fixture
def as_if_large(monkeypatch):
    for name in ("phases.LANES_FROM", "settling.LANES_FROM", "restarts._BUDGET"):
        monkeypatch.setattr(f"hgigraph._multilevel.{name}", 1)
    monkeypatch.setattr("hgigraph._graph.adjacency._REPEATS_FROM", 1)


@reuses_fixture
@given(messy_graphs(200), st.sampled_from([{}, {"max_size": 9}, {"min_size": 3}, {"effort": 2}]))
def test_lanes_give_one_valid_result_at_any_thread_count(as_if_large, case, options):
    graph, weights = case
    alone, shared = (find_communities(graph, weights=weights, threads=t, **options) for t in (1, 2))
    assert alone.membership == shared.membership
    assert all_connected(alone, weights)
    assert max(alone.sizes()) <= options.get("max_size", 200)
    assert alone.quality == pytest.approx(alone.modularity, abs=1e-9, nan_ok=True)


def test_lanes_lose_no_modularity(monkeypatch):
    graph = large_graph(60_000)
    without = find_communities(graph)
    for module in ("phases", "settling"):
        monkeypatch.setattr(f"hgigraph._multilevel.{module}.LANES_FROM", 1)
    with_lanes = find_communities(graph)
    assert with_lanes.membership != without.membership
    assert with_lanes.modularity > without.modularity - 0.001


def test_a_few_parallel_edges_need_no_weights_and_equal_their_sum():
    graph = large_graph().connected_components().giant()
    assert graph.has_multiple() and any(graph.is_loop())
    assert not len(GraphSource(graph, None, "modularity").adjacency(None, ALONE).weights)
    summed = graph.copy()
    summed.es["weight"] = 3
    summed.simplify(loops=False, combine_edges="sum")
    expected = find_communities(graph).membership
    assert find_communities(summed, weights="weight").membership == expected
    assert cluster_edges(np.array(graph.get_edgelist())).tolist() == expected


def test_a_row_may_be_longer_than_there_are_vertices(as_if_large):
    graph = igraph.Graph.Full(30) + [(0, 1)] * 100
    assert not len(GraphSource(graph, None, "modularity").adjacency(None, ALONE).weights)
    assert sorted(find_communities(graph, n_communities=2, min_size=15).sizes()) == [15, 15]
