import igraph
import leidenalg
import numpy as np
import pandas as pd
import pytest
from graphs import all_connected, karate, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import cluster_edges, cluster_matrix, find_communities
from hgigraph._cli import main

SIZES = [1 + vertex % 5 for vertex in range(34)]


def sums(found, sizes):
    return np.bincount(found.membership, sizes)


@given(messy_graphs(40), st.data())
def test_limits_bound_the_sum_of_sizes(case, data):
    graph, weights = case
    sizes = [data.draw(st.integers(1, 9)) for _ in graph.vs]
    limit = data.draw(st.integers(9, 30))
    found = find_communities(graph, weights=weights, vertex_sizes=sizes, max_size=limit)
    assert sums(found, sizes).max() <= limit
    assert all_connected(found, weights)


@pytest.mark.parametrize("scale", [1, 1000, 10**12])
def test_all_limits_together_in_any_unit(scale):
    sizes = [size * scale for size in SIZES]
    limits = {"n_communities": 4, "min_size": 20 * scale, "max_size": 30 * scale}
    found = find_communities(karate(), vertex_sizes=sizes, fixed={0: "a", 33: "b"}, **limits)
    assert len(found) == 4 and found.membership[0] != found.membership[33]
    assert 20 * scale <= sums(found, sizes).min() <= sums(found, sizes).max() <= 30 * scale


def test_a_large_vertex_meets_min_size_alone():
    path = igraph.Graph.Ring(5, circular=False)
    found = find_communities(path, vertex_sizes=[4, 1, 1, 1, 1], min_size=4, n_communities=2)
    assert found.membership == [1, 0, 0, 0, 0]


@pytest.mark.parametrize("resolution", [0.005, 0.03, 0.2])
def test_cpm_counts_pairs_as_leidenalg_does(resolution):
    graph = karate()
    found = find_communities(graph, objective="cpm", resolution=resolution, vertex_sizes=SIZES)
    options = {"node_sizes": SIZES, "resolution_parameter": resolution}
    theirs = leidenalg.CPMVertexPartition(graph, found.membership, **options)
    assert found.quality == pytest.approx(theirs.quality() / (2 * graph.ecount()))
    rival = leidenalg.find_partition(graph, leidenalg.CPMVertexPartition, seed=0, **options)
    assert theirs.quality() >= rival.quality() - 1


def test_without_limits_modularity_ignores_them():
    sized = find_communities(karate(), vertex_sizes=SIZES)
    assert sized.membership == find_communities(karate()).membership


def test_every_input_takes_them(tmp_path, capsys):
    graph = karate()
    graph.vs["people"] = SIZES
    expected = find_communities(graph, vertex_sizes="people", max_size=20).membership
    by_name = pd.Series(SIZES).sample(frac=1, random_state=0)
    matrix = graph.get_adjacency_sparse()
    assert (
        cluster_matrix(matrix, vertex_sizes=np.array(SIZES, float), max_size=20).tolist()
        == expected
    )
    edges = graph.get_edgelist()
    assert cluster_edges(edges, vertex_sizes=by_name, max_size=20).tolist() == expected
    by_name.to_csv(tmp_path / "sizes.csv", index_label="vertex", header=["size"])
    flags = "--vertex-sizes", str(tmp_path / "sizes.csv"), "--max-size", "20", "-q"
    assert main(["detect", "--example", "karate", *flags]) == 0
    assert [int(row.split(",")[1]) for row in capsys.readouterr().out.split()[1:]] == expected


@pytest.mark.parametrize(
    ("size", "message"),
    [
        *((bad, "vertex 7 has the size .*no whole number") for bad in (0, -2, 1.5, "3", np.inf)),
        (None, "vertex 7 has no size"),
        (np.nan, "vertex 7 has no size"),
        (21, "vertex 7 has the size 21, but max_size is 20"),
    ],
)
def test_a_bad_size_is_named(size, message):
    with pytest.raises(ValueError, match=message):
        find_communities(karate(), vertex_sizes=[*SIZES[:7], size, *SIZES[8:]], max_size=20)


def test_a_wrong_length_is_refused():
    with pytest.raises(ValueError, match=r"vertex_sizes has 3 .* for 34 vertices"):
        find_communities(karate(), vertex_sizes=[1, 2, 3])


@pytest.mark.parametrize(
    "limits",
    [
        {"min_size": 70, "max_size": 80},
        {"n_communities": 2, "max_size": 30},
        {"fixed": dict.fromkeys(range(4), "a"), "max_size": 30},
        {"min_size": 50, "max_size": 50},
    ],
)
def test_a_refusal_does_not_call_summed_sizes_vertices(limits):
    with pytest.raises(ValueError, match="in summed vertex_sizes") as refusal:
        find_communities(igraph.Graph.Star(10), vertex_sizes=[10] * 10, **limits)
    assert " vertices" not in str(refusal.value)
