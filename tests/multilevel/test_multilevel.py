import random

import igraph
import numpy as np
import pytest
from graphs import accuracy, all_connected, clique_chain, groups, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, find_hierarchy, planted_partition

resolutions = st.sampled_from([0, 0.3, 1, 2.5, 1e300, "auto"])


def leiden_modularity(graph, weights=None):
    random.seed(0)
    runs = [graph.community_leiden("modularity", weights=weights) for _ in range(5)]
    return np.mean([graph.modularity(run.membership, weights) for run in runs])


def test_karate_reaches_the_proven_optimum():
    assert find_communities(karate()).modularity == pytest.approx(0.41979, abs=1e-5)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("n", [300, 20_000])
def test_modularity_keeps_up_with_leiden(n, weighted):
    graph = large_graph(n)
    weights = np.random.default_rng(0).exponential(size=graph.ecount()) if weighted else None
    found = find_communities(graph, weights=weights)
    assert found.modularity > leiden_modularity(graph, weights) - 0.004


@pytest.mark.filterwarnings("ignore:the graph shows no structure")
@given(messy_graphs(80), resolutions, st.integers(0, 2**70), st.integers(-1, 2))
def test_communities_are_connected(case, resolution, seed, passes):
    graph, weights = case
    options = {"resolution": resolution, "seed": seed, "n_iterations": passes}
    assert all_connected(find_communities(graph, weights=weights, **options), weights)


@given(messy_graphs(), st.sampled_from([0.5, 1, 2]))
def test_when_stable_no_single_move_or_merge_gains(case, resolution):
    graph, weights = case
    found = find_communities(graph, weights=weights, resolution=resolution, n_iterations=-1)
    labels = np.array(found.membership)
    rivals = []
    for ends in graph.get_edgelist():
        for mover, other in (ends, ends[::-1]):
            rivals.append(np.where(np.arange(len(labels)) == mover, labels[other], labels))
            rivals.append(np.where(labels == labels[mover], labels[other], labels))
    reached = graph.modularity(found.membership, weights, resolution)
    assert not any(
        graph.modularity(r.tolist(), weights, resolution) > reached + 1e-8 for r in rivals
    )


@pytest.mark.parametrize(
    "options",
    [{}, {"resolution": "auto"}, {"max_size": 30}, {"n_communities": 400}, {"n_iterations": 2}],
)
@pytest.mark.parametrize("weighted", [False, True])
def test_thread_count_changes_nothing(options, weighted, every_thread):
    graph = large_graph(seed=1)
    weights = np.random.default_rng(1).random(graph.ecount()) if weighted else None
    runs = [find_communities(graph, weights=weights, threads=t, **options) for t in (1, 2, 7)]
    assert runs[0].membership == runs[1].membership == runs[2].membership
    assert all_connected(runs[0], weights)


def test_dense_planted_groups_are_found_at_any_thread_count():
    truth = planted_partition(12_000, 120, degree=20, k_out=6)
    for threads in (1, 3):
        found = find_communities(truth.graph, resolution=8, threads=threads)
        assert groups(found.membership) == groups(truth.membership)


def test_seeds_give_different_searches():
    graph = large_graph(3000)
    assert find_communities(graph, seed=1).membership != find_communities(graph, seed=2).membership


@pytest.mark.parametrize(
    ("make", "count"),
    [
        (lambda: igraph.Graph.Star(200_000), 1),
        (lambda: igraph.Graph.Full(600), 1),
        (lambda: igraph.Graph.Full(2) * 50_000, 50_000),
    ],
)
def test_extreme_shapes(make, count):
    assert len(find_communities(make())) == count


def test_a_long_path_is_cut_near_its_optimum():
    found = find_communities(igraph.Graph.Ring(250_000, circular=False))
    assert found.modularity == pytest.approx(1 - 2 / 500, abs=5e-4)


def test_loops_count_as_in_igraph():
    graph = igraph.Graph([(0, 1), (0, 0), (1, 1)])
    for loop, count in [(0.4, 1), (0.6, 2)]:
        weights = [1, loop, loop]
        assert len(find_communities(graph, weights=weights)) == count
        assert (graph.modularity([0, 1], weights) > graph.modularity([0, 0], weights)) == (
            count == 2
        )


def test_resolution_runs_from_components_to_singletons():
    graph = karate() + karate()
    counts = [len(find_communities(graph, resolution=r)) for r in (0, 1, 4, 1e6)]
    assert counts == sorted(set(counts))
    assert (counts[0], counts[-1]) == (2, 68)


@pytest.mark.parametrize("count", [30, 1000])
def test_auto_escapes_the_resolution_limit(count):
    graph = clique_chain(count, 5, closed=True)
    found = find_communities(graph, resolution="auto")
    assert len(find_communities(graph)) < count
    assert groups(found.membership) == groups(np.arange(5 * count) // 5)
    assert find_communities(graph, resolution=found.resolution).membership == found.membership


@pytest.mark.parametrize(
    "graph", [igraph.Graph.Lattice([250, 250], circular=False), igraph.Graph.Tree(5000, 2)]
)
@pytest.mark.filterwarnings("ignore:the graph shows no structure")
def test_auto_does_not_shatter_graphs_without_a_scale(graph):
    assert len(find_communities(graph, resolution="auto")) <= len(find_communities(graph))


@given(messy_graphs(), st.integers(1, 8), st.integers(0, 99))
def test_a_start_is_never_made_worse(case, count, seed):
    graph, weights = case
    start = np.random.default_rng(seed).integers(0, count, graph.vcount())
    found = find_communities(graph, weights=weights, initial_membership=start)
    assert not found.modularity < graph.modularity(start.tolist(), weights) - 1e-12
    assert all_connected(found, weights)


def test_a_start_can_be_given_in_many_forms():
    graph = clique_chain(4, 4)
    halves = [0] * 8 + [1] * 8
    graph.vs["side"] = ["ab"[half] for half in halves]
    forms = [halves, np.array(halves) * -(10**12), "side", igraph.VertexClustering(graph, halves)]
    for start in [*forms, dict(enumerate(halves))]:
        assert (
            find_communities(graph, initial_membership=start, n_iterations=0).membership == halves
        )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"resolution": float("nan")}, "at least 0"),
        ({"resolution": -1}, "at least 0"),
        ({"resolution": "best"}, '"auto"'),
        ({"seed": -1}, "at least 0"),
        ({"n_iterations": 1.5}, "whole number"),
        ({"initial_membership": [0, 1]}, "2 labels for 34 vertices"),
        ({"initial_membership": "club"}, "no vertex attribute 'club'"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        find_communities(karate(), **options)


def is_nested(fine, coarse):
    return len(set(zip(fine.membership, coarse.membership, strict=True))) == len(fine)


@pytest.mark.filterwarnings("ignore:the graph shows no structure")
@given(messy_graphs(120), resolutions)
def test_hierarchy_is_nested_and_ends_in_the_communities(case, resolution):
    graph, weights = case
    levels = find_hierarchy(graph, weights=weights, resolution=resolution, seed=3)
    last = find_communities(graph, weights=weights, resolution=resolution, seed=3)
    assert levels[-1].membership == last.membership
    assert all(map(is_nested, levels, levels[1:]))
    assert len({len(level) for level in levels}) == len(levels)
    assert all(all_connected(level, weights) for level in levels)


def test_hierarchy_keeps_the_groups_that_modularity_merges():
    truth = planted_partition(16_000, 800, degree=12, k_out=3)
    levels = find_hierarchy(truth.graph)
    assert len(levels[-1]) < 500
    assert accuracy(levels[0].membership, truth.membership) > 0.99


def test_hierarchy_has_few_levels():
    assert 3 <= len(find_hierarchy(igraph.Graph.Ring(100_000))) <= 5
