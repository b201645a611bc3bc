"""What the search finds beyond one pass: hidden groups, more iterations, and `effort`."""

import random
import threading

import igraph
import numpy as np
import pytest
from graphs import accuracy, all_connected, karate, large_graph, messy_graphs
from hypothesis import given, settings
from hypothesis import strategies as st

from hgigraph import find_communities, planted_partition
from hgigraph._engine import Problem, Run, connected
from hgigraph._graph import adjacency_of, shared_parts
from hgigraph._search import ensemble
from hgigraph._search.hidden_groups import hidden_groups, regrown
from hgigraph._search.kernels.sampling import mean_coefficient, sampled_shape
from hgigraph._support import Workers


@pytest.mark.parametrize(
    ("n", "count", "degree", "k_out"),
    [(5000, 20, 16, 8), (8000, 16, 12, 6.7), (6000, 4, 16, 7.2), (20_000, 60, 20, 11.5)],
)
@pytest.mark.parametrize("weighted", [False, True])
def test_large_noisy_groups_are_recovered(n, count, degree, k_out, weighted):
    truth = planted_partition(n, count, degree=degree, k_out=k_out)
    graph = truth.graph
    weights = np.random.default_rng(0).uniform(1, 2, graph.ecount()) if weighted else None
    for seed in range(2):
        found = find_communities(graph, weights=weights, seed=seed)
        assert found.modularity > graph.modularity(truth.membership, weights) - 0.003
        assert accuracy(found.membership, truth.membership) > 0.7
        assert all_connected(found)


def test_recovery_is_the_same_at_any_thread_count(every_thread):
    graph = planted_partition(6000, 10, degree=12, k_out=6.4).graph
    assert len({tuple(find_communities(graph, threads=t).membership) for t in (1, 2, 5)}) == 1


def test_recovery_keeps_to_a_size():
    graph = planted_partition(4000, 4, degree=12, k_out=5.4).graph
    assert max(find_communities(graph, max_size=600).sizes()) <= 600


def test_signals_see_no_groups_in_a_random_graph():
    random.seed(0)
    for graph in (igraph.Graph.Erdos_Renyi(5000, m=30_000), igraph.Graph.Barabasi(5000, 6)):
        problem = Problem.of_modularity(adjacency_of(graph, None, Workers()))
        run = Run(Workers())
        assert hidden_groups(problem, connected(problem, None, run), run) is None


def test_more_work_finds_more():
    random.seed(0)
    graph = igraph.Graph.Forest_Fire(4000, 0.3, 0.9)
    options = [{}, {"n_iterations": 3}, {"n_iterations": -1}, {"effort": 30}]
    scores = [find_communities(graph, **option).modularity for option in options]
    assert scores[0] < min(scores[1:3]) and max(scores[1:3]) < scores[3]
    assert scores[3] > graph.community_leiden("modularity", n_iterations=-1).modularity


@settings(max_examples=60)
@given(messy_graphs(60), st.sampled_from([0, 1, 3]), st.integers(2, 8), st.integers(-1, 2))
def test_effort_is_connected_and_never_worse(case, resolution, effort, passes):
    graph, weights = case
    options = {"weights": weights, "resolution": resolution, "n_iterations": passes}
    once, more = (find_communities(graph, effort=e, **options) for e in (1, effort))
    scores = [graph.modularity(found.membership, weights, resolution) for found in (once, more)]
    assert not scores[1] < scores[0] - 1e-12
    assert all_connected(more, weights)


@pytest.mark.parametrize(
    "limits", [{}, {"max_size": 25}, {"min_size": 90}, {"n_communities": 30, "max_size": 60}]
)
def test_effort_keeps_limits_at_any_thread_count(limits):
    graph = large_graph(1000).connected_components().giant()
    once = find_communities(graph, **limits)
    alone, shared = (find_communities(graph, effort=6, threads=t, **limits) for t in (1, 3))
    assert alone.membership == shared.membership
    assert alone.modularity >= once.modularity and all_connected(alone)
    assert limits.get("min_size", 1) <= min(alone.sizes())
    assert max(alone.sizes()) <= limits.get("max_size", 1000)
    assert len(alone) == limits.get("n_communities", len(alone))


def test_ctrl_c_stops_an_ensemble_on_every_thread(monkeypatch):
    search, started = ensemble._search, []

    def pressing_ctrl_c(*arguments):
        started.append(None)
        if threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt
        return search(*arguments)

    monkeypatch.setattr(ensemble, "_search", pressing_ctrl_c)
    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        find_communities(large_graph(), effort=10_000, threads=3)
    assert threading.active_count() == threads and len(started) < 10


@pytest.mark.parametrize("effort", [0, -1, 1.5, 10**7])
def test_effort_is_a_whole_number_from_one(effort):
    with pytest.raises(ValueError, match="effort must be a whole number from 1"):
        find_communities(karate(), effort=effort)


def test_effort_on_no_vertices():
    assert find_communities(igraph.Graph(), effort=3, n_iterations=-1).membership == []


@given(messy_graphs(weight_kinds=["none"]), st.integers(1, 4))
def test_shared_parts_are_the_components_of_the_edges_that_none_cuts(case, count):
    graph = case[0]
    partitions = np.random.default_rng(count).integers(
        min(2, graph.vcount()), size=(count, graph.vcount())
    )
    uncut = [
        (a, b) for a, b in graph.get_edgelist() if (partitions[:, a] == partitions[:, b]).all()
    ]
    parts = shared_parts(
        adjacency_of(graph, None, Workers()), list(partitions.astype(np.int32)), Workers()
    )
    assert parts.tolist() == igraph.Graph(graph.vcount(), uncut).connected_components().membership


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (igraph.Graph.Lattice([30, 30]), True),
        (igraph.Graph.Tree(1000, 3), True),
        (igraph.Graph.Star(1000), False),
    ],
)
def test_a_lone_hub_is_not_taken_for_a_lattice(graph, expected):
    adjacency = adjacency_of(graph, None, Workers())
    _, regular_share, largest = sampled_shape(adjacency, np.zeros(graph.vcount(), np.int32), 5)
    assert (regular_share > 0.9, largest) == (expected, graph.vcount())


@pytest.mark.parametrize("rewired", [0, 0.2, 1])
def test_the_sampled_clustering_coefficient_is_near_igraphs(rewired):
    random.seed(0)
    graph = igraph.Graph.Watts_Strogatz(1, 5000, 5, rewired)
    expected = graph.transitivity_avglocal_undirected("zero")
    adjacency = adjacency_of(graph, None, Workers())
    assert mean_coefficient(adjacency) == pytest.approx(expected, abs=0.04)


def test_small_graphs_in_noise_score_as_the_best_of_several_leiden_runs():
    random.seed(0)
    leads = []
    for seed in range(30):
        graph = planted_partition(128, 4, k_out=8, seed=seed).graph
        rival = max(graph.community_leiden("modularity").modularity for _ in range(5))
        leads.append(find_communities(graph).modularity - rival)
    assert np.mean(leads) > 0


def test_a_rooks_graph_falls_into_rows_or_columns_and_not_into_both():
    lines = igraph.Graph.Full_Bipartite(30, 30).linegraph()
    graph = igraph.Graph(np.argsort(lines.bfs(0)[0])[lines.get_edgelist()].tolist())
    for seed in range(10):
        assert find_communities(graph, seed=seed).modularity == pytest.approx(1 / 2 - 1 / 30)


@pytest.mark.parametrize(("pairs_joined", "is_regrown"), [(0, False), (10, True)])
def test_groups_are_regrown_only_where_splits_gain_much(pairs_joined, is_regrown):
    truth = planted_partition(10_000, 20, degree=20, k_out=6)
    labels = np.array(truth.membership, np.int32)
    labels = np.where(labels < 2 * pairs_joined, labels // 2, labels)
    labels[np.flatnonzero(labels == 0)[:1]] = 1  # a stray, whose leaving gains a little
    problem, run = Problem.of_modularity(adjacency_of(truth.graph, None, Workers())), Run(Workers())
    found = connected(problem, labels, run)
    recovered = regrown(problem, found, np.ones(found.labels.max() + 1, bool), run)
    assert (recovered is not None) == is_regrown
    assert recovered is None or recovered.score > truth.modularity - 1e-3


@pytest.mark.parametrize("resolution", [0, 0.01, 1, 5, 20])
def test_a_short_first_level_suits_any_resolution(resolution):
    random.seed(0)
    graph = planted_partition(9000, 300, degree=14, k_out=3).graph
    theirs = graph.community_leiden("modularity", resolution=resolution).membership
    ours = find_communities(graph, resolution=resolution).quality
    assert ours > graph.modularity(theirs, resolution=resolution) - 0.002
