"""No label out of range reaches a kernel, and no input makes the levels or a hub blow up.

Work is counted in the edges that kernels report, so a busy machine changes nothing.
"""

import igraph
import numpy as np
import pytest
from graphs import all_connected, karate

from hgigraph import find_communities, find_hierarchy, find_tree, scan_resolutions
from hgigraph._engine import Problem, Run, coarsened, improved
from hgigraph._engine.kernels import levels
from hgigraph._graph import (
    adjacency_of,
    are_present,
    contract,
    crossed,
    group_by,
    looked_up,
    numbered_by_size,
    renumbered,
    split_apart,
    squared_sizes,
    summed,
)
from hgigraph._paper.kernels.ring_cutting import RingCutter
from hgigraph._paper.kernels.weak_groups import WeakGroupMerger
from hgigraph._search import dividing
from hgigraph._support import Workers

GRAPH = adjacency_of(karate(), None, Workers())
PROBLEM = Problem.of_modularity(GRAPH)
BOUNDED = {
    "a pass": lambda labels: improved(PROBLEM, labels, Run(Workers())),
    "contract": lambda labels: contract(GRAPH, labels, 34, Workers()),
    "group_by": lambda labels: group_by(labels, 34),
    "looked_up": lambda labels: looked_up(np.zeros(34, np.int32), labels),
    "summed": lambda labels: summed(labels, np.ones(34), 34),
    "are_present": lambda labels: are_present(labels, 34),
    "squared_sizes": squared_sizes,
    "members of a subgraph": lambda labels: GRAPH.within(np.zeros(34, np.int32), labels),
    "seeds of growth": lambda labels: RingCutter(*GRAPH.links, labels, 1, 1),
    "weak groups": lambda labels: WeakGroupMerger(*GRAPH.links, labels),
}
UNBOUNDED = {
    "a score": lambda labels: PROBLEM.score(labels, Workers()),
    "split_apart": lambda labels: split_apart(GRAPH, labels),
    "numbered_by_size": numbered_by_size,
    "renumbered": renumbered,
    "crossed": lambda labels: crossed(labels, labels),
}


@pytest.mark.parametrize(
    ("kernel", "label"),
    [(name, -1) for name in BOUNDED | UNBOUNDED] + [(name, 34) for name in BOUNDED],
)
def test_a_kernel_refuses_a_label_out_of_range(kernel, label):
    labels = np.zeros(34, np.int32)
    (BOUNDED | UNBOUNDED)[kernel](labels)
    labels[20] = label
    with pytest.raises(IndexError):
        (BOUNDED | UNBOUNDED)[kernel](labels)


def sparse_random():
    return igraph.Graph(5000, np.random.default_rng(1).integers(0, 5000, (6000, 2))).simplify()


@pytest.mark.parametrize("graph", [sparse_random(), igraph.Graph.Tree(5000, 3)])
def test_a_coarse_level_has_labels_below_its_vertex_count(graph):
    problem = Problem.of_modularity(adjacency_of(graph, None, Workers())).at(11.3)
    for seed in range(5):
        vertices, labels = coarsened(problem, 5000, Run(Workers(), seed, True))
        assert labels.max() <= vertices.max() == len(labels) - 1


@pytest.mark.filterwarnings("ignore:the graph shows no structure")
def test_a_scan_of_a_sparse_random_graph():
    graph = sparse_random()
    for labels in scan_resolutions(graph).memberships.tolist():
        assert all_connected(igraph.VertexClustering(graph, labels))
    assert all_connected(find_communities(graph, resolution="auto"))


@pytest.mark.parametrize(("low", "high"), [(6, 6), (10, 11)])
def test_recutting_a_tree_loses_no_vertex(low, high):
    """The root's branches hold 13, 12 and 4 vertices, which neither range can divide."""
    with pytest.raises(ValueError, match="found no connected communities"):
        find_communities(igraph.Graph.Tree(30, 3), min_size=low, max_size=high)


def work_of(graph, weights):
    reports = []
    problem = Problem.of_modularity(adjacency_of(graph, weights, Workers()))
    found = improved(problem, None, Run(Workers(1, reports.append)), stops_early=True)
    return sum(reports), found.score


def test_a_path_with_rising_weights_is_about_as_much_work_as_a_plain_one():
    path = igraph.Graph.Ring(n := 300_000, circular=False)
    (plain, _), (rising, score) = work_of(path, None), work_of(path, np.arange(1.0, n))
    assert 0 < rising < 3 * plain
    assert score > 0.995


def test_the_levels_are_bounded(monkeypatch):
    path = igraph.Graph.Ring(3000, circular=False)
    free = len(find_communities(path)), find_tree(path, split_above=2).depth
    monkeypatch.setattr(levels, "MOST_LEVELS", 0)
    cut_short = find_hierarchy(path)[-1]
    assert all_connected(cut_short) and len(cut_short) > 5 * free[0]
    monkeypatch.setattr(dividing, "MOST_LEVELS", 2)
    assert find_tree(path, split_above=2).depth <= 2 < free[1]


@pytest.mark.parametrize("options", [{}, {"n_communities": 100_000}])
def test_a_hub_in_very_many_layers(options):
    """Judging the hub against every leaf in every layer would take hours."""
    n = 300_000
    found = find_communities(igraph.Graph.Star(n), layers=np.arange(n - 1) % (n // 10), **options)
    assert len(found) == options.get("n_communities", 1)
