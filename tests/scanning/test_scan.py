import json
import pickle
import random

import igraph
import numpy as np
import pytest
from graphs import all_connected, clique_chain, groups, karate, messy_graphs
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from scipy.sparse import csr_array
from sklearn.metrics import adjusted_rand_score, roc_auc_score
from sklearn.neighbors import kneighbors_graph

from hgigraph import find_communities, planted_partition, scan_resolutions
from hgigraph._cli import main
from hgigraph._search.scales.agreement import rand_indices, vertex_jaccard

may_lack_structure = pytest.mark.filterwarnings("ignore:the graph shows no structure")


def at(scan, resolution):
    return scan.memberships[scan.resolutions.tolist().index(resolution)]


def cells(spread, count=5, size=300):
    """The neighbour graph of some clouds, and each point's cloud."""
    truth = np.arange(count).repeat(size)
    points = (
        np.random.default_rng(0).normal(size=(len(truth), count)) + spread * np.eye(count)[truth]
    )
    near = kneighbors_graph(points, 12)
    return csr_array(near.maximum(near.T)), truth


@may_lack_structure
@settings(max_examples=25)
@given(messy_graphs(40), st.sampled_from([None, [0, 1e300], [1]]))
def test_every_partition_is_connected_and_scored_as_igraph_scores_it(case, resolutions):
    graph, weights = case
    scan = scan_resolutions(graph, weights=weights, resolutions=resolutions)
    assert scan.memberships.shape == (len(scan.resolutions), graph.vcount())
    assert len(scan.suggested) <= 3 and set(scan.suggested) <= set(scan.resolutions)
    for record, membership in zip(scan.to_records(), scan.memberships.tolist(), strict=True):
        found, resolution = igraph.VertexClustering(graph, membership), record["resolution"]
        assert all_connected(found, weights) and len(found) == record["communities"]
        assert found.sizes() == sorted(found.sizes(), reverse=True)
        assert 0 <= record["stability"] <= 1
        assert all(0 <= value <= 1 for value in scan.confidence(resolution))
        if resolution < 100:
            expected = graph.modularity(membership, weights or None, resolution)
            assert record["quality"] == pytest.approx(expected, abs=1e-9, nan_ok=True)


@pytest.mark.parametrize("graph", [igraph.Graph(), igraph.Graph(1), igraph.Graph(5)])
def test_without_edges(graph):
    with pytest.warns(UserWarning, match="no structure"):
        scan = scan_resolutions(graph)
    assert scan.memberships[-1].tolist() == graph.vs.indices
    assert len(scan.confidence(1)) == graph.vcount()
    assert "No structure" in scan.plot(Figure().subplots()).get_title()


def test_agreement_equals_its_definitions():
    partitions = [np.random.default_rng(k).integers(k, size=60, dtype=np.int32) for k in (2, 3, 9)]
    partitions.append(partitions[2] // 2)
    expected = [[max(adjusted_rand_score(a, b), 0) for b in partitions] for a in partitions]
    assert rand_indices(partitions, partitions) == pytest.approx(np.array(expected))
    a, b = partitions[1:3]
    shares = [((a == i) & (b == j)).sum() / ((a == i) | (b == j)).sum() for i, j in np.c_[a, b]]
    assert vertex_jaccard(a, b) == pytest.approx(shares)


@pytest.mark.parametrize("spread", [4.5, 30], ids=["touching", "apart"])
def test_clouds_of_cells_want_a_resolution_below_one(spread):
    matrix, truth = cells(spread)
    scan = scan_resolutions(matrix)
    assert scan.suggested[0] < 1
    assert adjusted_rand_score(truth, at(scan, scan.suggested[0])) > 0.97
    graph = igraph.Graph.Adjacency(matrix.toarray(), "undirected")
    assert find_communities(graph, resolution="auto").resolution == scan.suggested[0]


def test_a_graph_and_its_matrix_give_one_scan_at_any_thread_count():
    matrix, _ = cells(3, size=500)
    graph = igraph.Graph(2500, np.argwhere(np.triu(matrix.toarray())))
    one, other = scan_resolutions(graph, threads=1), scan_resolutions(matrix, threads=3)
    assert one.to_records() == other.to_records()
    assert (one.memberships == other.memberships).all()
    assert (one.confidence(1) == pickle.loads(pickle.dumps(other)).confidence(1)).all()
    assert (one.memberships != scan_resolutions(graph, seed=1).memberships).any()
    for record in one.to_records():
        alone = find_communities(graph, resolution=record["resolution"])
        assert record["quality"] > alone.quality - 0.01


def test_the_range_reaches_up_to_a_planted_scale():
    truth = planted_partition(16_000, 1000, degree=12, k_out=2)
    scan = scan_resolutions(truth.graph)
    assert scan.suggested[0] == scan.resolutions[-1] > 50
    assert adjusted_rand_score(truth.membership, at(scan, scan.suggested[0])) > 0.99


def test_both_levels_of_a_hierarchy_are_suggested():
    fine = np.arange(16).repeat(30)
    chances = np.where(fine[:, None] // 4 == fine // 4, 0.12, 0.004)
    chances[fine[:, None] == fine] = 0.6
    upper = np.triu(np.random.default_rng(0).random(chances.shape) < chances, 1)
    scan = scan_resolutions(upper | upper.T)
    found = [groups(at(scan, resolution)) for resolution in scan.suggested]
    assert groups(fine) in found and groups(fine // 4) in found


def test_isolated_vertices_and_crumbs_do_not_hide_structure():
    graph = clique_chain(6, 20) + igraph.Graph(2000) + igraph.Graph.Full(2) * 500
    scan = scan_resolutions(graph)
    assert groups(at(scan, scan.suggested[0])[:120]) == groups(np.arange(120) // 20)


@pytest.mark.parametrize(("n", "degree"), [(60, 6), (500, 3), (500, 30), (3000, 8)])
def test_a_random_graph_is_said_to_have_no_structure(n, degree):
    random.seed(n)
    graph = igraph.Graph.Erdos_Renyi(n, m=n * degree // 2)
    with pytest.warns(UserWarning, match="no structure"):
        scan = scan_resolutions(graph)
    assert scan.suggested == [] and "No structure" in str(scan)
    with pytest.warns(UserWarning, match="no structure"):
        assert find_communities(graph, resolution="auto").resolution == 1


def test_low_confidence_marks_the_vertices_that_leiden_places_elsewhere():
    graph = igraph.Graph.Adjacency(cells(3)[0].toarray(), "undirected")
    scan = scan_resolutions(graph)
    ours, strays = at(scan, 1), np.zeros(graph.vcount())
    random.seed(0)
    for _ in range(10):
        theirs = np.array(graph.community_leiden("modularity").membership)
        homes = np.array([np.bincount(theirs[ours == c]).argmax() for c in range(ours.max() + 1)])
        strays += theirs != homes[ours]
    assert roc_auc_score(strays >= 2, -scan.confidence(1)) > 0.8


@pytest.mark.parametrize("objective", ["cpm", "directed", "signed", "bipartite"])
def test_other_objectives(objective):
    truth, rng = np.arange(4).repeat(30), np.random.default_rng(0)
    is_inside = truth[:, None] == truth
    matrix = 7.0 * (rng.random(is_inside.shape) < np.where(is_inside, 0.5, 0.01))
    if objective in ("cpm", "signed"):
        matrix = (matrix + matrix.T) * np.where(is_inside | (objective == "cpm"), 1, -1)
    scan = scan_resolutions(matrix, objective=objective)
    assert groups(at(scan, scan.suggested[0])) == groups(truth)


def test_the_picture_shows_counts_stability_and_every_community():
    scan = scan_resolutions(clique_chain(4, 10), resolutions=[1, 0, 1])
    ax = Figure().subplots()
    assert scan.plot(ax) is ax and ax.get_title() == "Suggested: 1"
    assert [list(panel.lines[0].get_ydata()) for panel in ax.child_axes] == [[1, 4], [1, 1]]
    heights = [np.ptp(path.vertices[:, 1]) for path in ax.collections[0].get_paths()]
    assert np.count_nonzero(heights) == 1 + 4 + 4  # bars, ribbons and bars


def test_progress(capsys):
    scan_resolutions(karate(), progress=True)
    assert "100%" in capsys.readouterr().err


def test_the_command_gives_the_table_and_the_picture(tmp_path, capsys):
    scan = scan_resolutions(karate(), seed=3)
    assert main(["scan", "--example", "karate", "--seed", "3"]) == 0
    assert capsys.readouterr().out == f"{scan}\n"
    table, picture = tmp_path / "scan.json", tmp_path / "scan.png"
    assert main(["scan", "--example=karate", "--seed=3", f"-o={table}", f"--plot={picture}"]) == 0
    assert json.loads(table.read_text()) == scan.to_records()
    assert picture.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("data", "options", "error", "message"),
    [
        (karate(), {"resolutions": []}, ValueError, "at least one"),
        (karate(), {"resolutions": [1, -1]}, ValueError, "at least 0"),
        (karate(), {"resolutions": [np.nan]}, ValueError, "finite"),
        (karate(), {"resolutions": 2}, TypeError, "a list of numbers"),
        (karate(), {"objective": "best"}, ValueError, "one of"),
        (karate(), {"threads": 0}, ValueError, "at least 1"),
        (np.eye(3), {"weights": "weight"}, ValueError, "its own weights"),
        ("edges.csv", {}, TypeError, "read_graph"),
    ],
)
def test_bad_arguments_are_named(data, options, error, message):
    with pytest.raises(error, match=message):
        scan_resolutions(data, **options)


def test_confidence_is_only_for_what_was_scanned():
    with pytest.raises(ValueError, match=r"these were: 0\.5, 1"):
        scan_resolutions(clique_chain(3, 9), resolutions=[0.5, 1]).confidence(0.7)


@pytest.mark.parametrize("spread", [0.7, 2])
@pytest.mark.parametrize(("n", "degree"), [(60, 59), (300, 4), (1000, 10)])
def test_uneven_weights_on_a_random_graph_are_no_structure(n, degree, spread):
    random.seed(0)
    graph = igraph.Graph.Erdos_Renyi(n, m=n * degree // 2)
    weights = np.random.default_rng(0).lognormal(0, spread, graph.ecount())
    with pytest.warns(UserWarning, match="heavy edges" if spread == 2 else "no structure"):
        assert not scan_resolutions(graph, weights=weights).suggested
    with pytest.warns(UserWarning, match='no structure.*"auto" takes resolution 1'):
        assert find_communities(graph, resolution="auto", weights=weights).resolution == 1


@pytest.mark.parametrize("spread", [0.1, 1.5])
def test_groups_that_show_only_in_the_weights_are_structure(spread):
    graph, rng = igraph.Graph.Full(90), np.random.default_rng(0)
    is_inside = np.array([a // 30 == b // 30 for a, b in graph.get_edgelist()])
    weights = np.where(is_inside, 30, 1) * rng.lognormal(0, spread, graph.ecount())
    scan = scan_resolutions(graph, weights=weights)
    assert at(scan, scan.suggested[0]).tolist() == np.arange(3).repeat(30).tolist()


def test_the_warning_blames_no_disagreement_where_searches_agree():
    web = igraph.Graph.Biadjacency([[1, 1, 1, 0, 0], [1, 1, 0, 0, 1], [1, 0, 0, 1, 1]])
    with pytest.warns(UserWarning, match="searches agree on communities, but a random graph"):
        scan = scan_resolutions(web, objective="bipartite")
    assert "searches agree" in str(pickle.loads(pickle.dumps(scan)))


@may_lack_structure
@pytest.mark.parametrize("seed", range(3))
def test_no_partition_is_clearly_worse_than_the_default_searchs(seed):
    graph = planted_partition(200, 8, degree=8, k_out=3, seed=seed).graph
    for row in scan_resolutions(graph, seed=seed).to_records():
        assert (
            row["quality"]
            > find_communities(graph, resolution=row["resolution"], seed=seed).quality - 1.1e-3
        )
