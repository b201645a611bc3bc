"""What only large graphs do: rounds of many tasks, and repeats in place of weights."""

import igraph
import numpy as np
import pytest
from graphs import all_connected, large_graph

from hgigraph import cluster_edges, find_communities
from hgigraph._engine import Run, connected, improved, locally_moved
from hgigraph._multilevel import posed
from hgigraph._sources import GraphSource
from hgigraph._support import Workers

THREADS = (1, 2, 3, 8, 64)


def problem_of(graph, weights=None):
    return posed(GraphSource(graph, weights, "modularity"), "modularity", Workers()).problem


SHAPES = {
    "hubs and groups": lambda: large_graph(30_000),
    "lattice": lambda: igraph.Graph.Lattice([160, 160]),
    "star": lambda: igraph.Graph.Star(40_000),
    "path": lambda: igraph.Graph.Ring(60_000, circular=False),
    "clique": lambda: igraph.Graph.Full(450),
    "two modes": lambda: igraph.Graph.Full_Bipartite(5, 15_000),
    "mostly isolates": lambda: igraph.Graph(40_000) + large_graph(500),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("weighted", [False, True])
def test_one_valid_result_on_1_to_64_threads(shape, weighted, every_thread):
    graph = SHAPES[shape]()
    weights = np.random.default_rng(0).random(graph.ecount()) if weighted else None
    alone, *shared = (find_communities(graph, weights=weights, threads=t) for t in THREADS)
    assert all((f.membership, f.quality) == (alone.membership, alone.quality) for f in shared)
    assert all_connected(alone)
    assert alone.quality == pytest.approx(alone.modularity, abs=1e-9)


@pytest.mark.parametrize(
    "options",
    [
        {"objective": "cpm", "resolution": 0.02},
        {"fixed": {vertex: vertex % 7 for vertex in range(0, 9000, 50)}},
        {"min_size": 20, "max_size": 900},
        {"effort": 3},
        {"n_iterations": -1},
    ],
)
def test_every_strategy_gives_one_result_on_64_threads(options, every_thread):
    graph = large_graph(9000)
    alone, shared = (find_communities(graph, threads=t, **options) for t in (1, 64))
    assert alone.membership == shared.membership


def test_threads_are_hired_by_the_size_of_the_graph():
    for n, fewest, most in [(300, 1, 1), (30_000, 3, 16)]:
        with Workers(64) as workers:
            improved(problem_of(large_graph(n)), None, Run(workers))
            assert fewest <= workers.size <= most


def test_moves_in_rounds_come_to_rest_at_a_local_optimum():
    problem, run = problem_of(large_graph(6000)), Run(Workers())
    found = connected(problem, None, run)
    for _ in range(20):
        found = locally_moved(problem, found.labels, run)
    graph, labels = problem.graph, found.labels
    links = np.zeros((graph.n, labels.max() + 1))
    np.add.at(links, (graph.owners(), labels[graph.neighbors]), graph.link_weights())
    others = np.bincount(labels, graph.strengths) - np.where(
        labels[:, None] == np.arange(labels.max() + 1), graph.strengths[:, None], 0
    )
    scores = links - graph.strengths[:, None] * others / graph.total_strength
    assert (scores.max(axis=1) <= scores[np.arange(graph.n), labels] + 1e-6).all()


def test_pairs_in_different_chunks_do_not_swap_places_for_ever():
    n = 2**16
    pairs = igraph.Graph(n, [(vertex, vertex + n // 2) for vertex in range(n // 2)])
    found = locally_moved(problem_of(pairs), np.arange(n, dtype=np.int32), Run(Workers()))
    assert found.labels.tolist() == [*range(n // 2)] * 2


def test_passes_share_their_memory_and_leave_nothing_in_it():
    small, large = (problem_of(large_graph(n)) for n in (200, 20_000))
    workers = Workers()
    for problem in (small, large, small, large):
        reused, fresh = (improved(problem, None, Run(w)) for w in (workers, Workers()))
        assert reused.labels.tolist() == fresh.labels.tolist()


def test_labels_for_another_graph_are_refused():
    with pytest.raises(IndexError, match="3 labels in place of 10"):
        connected(problem_of(igraph.Graph.Ring(10)), np.zeros(3, np.int32), Run(Workers()))
    with pytest.raises(TypeError, match="another type"):
        connected(problem_of(igraph.Graph.Ring(10)), np.zeros(10, np.int64), Run(Workers()))


def test_a_few_parallel_edges_need_no_weights_and_equal_their_sum():
    graph = large_graph().connected_components().giant()
    assert graph.has_multiple() and any(graph.is_loop())
    assert not len(problem_of(graph).graph.weights)
    summed = graph.copy()
    summed.es["weight"] = 0.1
    summed.simplify(loops=False, combine_edges="sum")
    expected = find_communities(graph).membership
    assert find_communities(summed, weights="weight").membership == expected
    assert cluster_edges(np.array(graph.get_edgelist())).tolist() == expected


def test_a_row_may_be_longer_than_there_are_vertices():
    graph = igraph.Graph.Full(330) + [(0, 1)] * 1000
    assert not len(problem_of(graph).graph.weights)
    assert sorted(find_communities(graph, n_communities=2, min_size=165).sizes()) == [165, 165]
