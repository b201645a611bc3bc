"""No result depends on the order of a sum, the unit of the weights, or a far heavier edge."""

import igraph
import numpy as np
import pytest
import scipy.sparse
from graphs import large_graph

from hgigraph import cluster_edges, cluster_matrix, find_communities
from hgigraph._multilevel import OBJECTIVES


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_input_and_order_of_edges_gives_the_same(objective):
    options = {"objective": objective, "resolution": 0.05 if objective == "cpm" else 1}
    for seed in range(40):
        rng, n = np.random.default_rng(seed), 24
        ends = np.column_stack([np.arange(5 * n) % n, rng.integers(n, size=5 * n)])
        if objective == "bipartite":
            ends = np.column_stack([ends[:, 0] % 12, 12 + rng.permutation(5 * n) % 12])
        ends = ends[ends[:, 0] != ends[:, 1]]
        weights = rng.choice([0.1, 0.2, 0.3], len(ends))
        if objective in ("cpm", "signed"):  # a matrix nets opposite signs, so a pair has one
            weights[ends.sum(axis=1) % 4 == 0] *= -1

        def as_graph(order, ends=ends, weights=weights, n=n):
            graph = igraph.Graph(n, ends[order], directed=objective == "directed")
            graph.vs["type"] = np.arange(n) >= 12
            return find_communities(graph, weights=weights[order], **options).membership

        order = rng.permutation(len(ends))
        expected = as_graph(np.arange(len(ends)))
        assert as_graph(order) == expected
        assert cluster_edges(ends[order], weight=weights[order], **options).tolist() == expected
        matrix = scipy.sparse.coo_array((weights[order], tuple(ends[order].T)), (n, n)).tocsr()
        if objective == "bipartite":
            matrix = matrix[:12, 12:]
        elif objective != "directed":
            matrix = matrix + matrix.T
        assert cluster_matrix(matrix, **options).tolist() == expected[: matrix.shape[0]]


@pytest.mark.parametrize("unit", [0.1, 1 / 3, 7e-200, 3e200])
def test_the_unit_of_the_weights_changes_nothing(unit):
    graph = large_graph(3000)
    weights = np.random.default_rng(0).integers(2, 9, graph.ecount())
    scaled, whole = (find_communities(graph, weights=weights * u) for u in (unit, 1))
    assert scaled.membership == whole.membership


@pytest.mark.parametrize("heavy", [1e10, 1e14, 1e100])
def test_under_cpm_a_heavy_edge_leaves_the_cliques_whole(heavy):
    graph = igraph.Graph.Full(5) * 2 + igraph.Graph.Full(2)
    found = find_communities(graph, weights=[1] * 20 + [heavy], objective="cpm", resolution=0.5)
    assert found.sizes() == [5, 5, 2]
    assert found.quality == pytest.approx((20 + heavy - 0.5 * 21) / (20 + heavy), abs=1e-11)


@pytest.mark.parametrize("options", [{}, {"n_iterations": -1}, {"effort": 3}])
def test_under_cpm_a_heavy_edge_does_not_cut_the_search_short(options):
    graph = large_graph(5000).simplify() + igraph.Graph.Full(2)

    def quality_elsewhere(heavy):
        weights = [1] * (graph.ecount() - 1) + [heavy]
        found = find_communities(
            graph, weights=weights, objective="cpm", resolution=0.02, **options
        )
        sizes = np.array(found.sizes())
        return (found.crossing().count(False) - 0.01 * sizes @ (sizes - 1)) / graph.ecount()

    assert quality_elsewhere(1e10) == pytest.approx(quality_elsewhere(1), abs=0.001)


def test_a_great_many_parallel_edges_add_up_in_any_order():
    weights = np.random.default_rng(0).random(200_001)
    graph = igraph.Graph([(0, 1)] * 200_000 + [(1, 2)])
    forward = find_communities(graph, weights=weights, objective="cpm", resolution=0.1)
    weights[:-1] = weights[-2::-1].copy()
    assert (
        find_communities(graph, weights=weights, objective="cpm", resolution=0.1).quality
        == forward.quality
    )


@pytest.mark.parametrize("objective", ["signed", "cpm"])
@pytest.mark.parametrize("cancelling", [[1, -1], [0.1, 0.2, -0.3]])
def test_edges_that_cancel_still_connect(objective, cancelling):
    graph = igraph.Graph.Full(3) * 2 + [(2, 3)] * len(cancelling)
    options = {"weights": [1] * 6 + cancelling, "objective": objective, "resolution": 0.5}
    assert len(find_communities(graph, **options)) == 2
    assert len(find_communities(graph, n_communities=1, **options)) == 1
    assert len(find_communities(graph, min_size=4, **options)) == 1


@pytest.mark.parametrize("seed", range(6))
def test_the_unit_decides_nothing_in_layers_under_a_limit(seed):
    path, rng = igraph.Graph.Ring(300, circular=False), np.random.default_rng(seed)
    weights, options = rng.integers(1, 4, 299), {"layers": np.arange(299) % 3, "min_size": 50}
    found = [find_communities(path, weights=weights * unit, **options) for unit in (1, 3.7, 1e-9)]
    assert found[0].membership == found[1].membership == found[2].membership
