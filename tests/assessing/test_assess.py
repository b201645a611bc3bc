"""`assess`, against plain references, on random and planted graphs, and from every kind of data."""

import json
import math
import pickle
import random
import statistics
from contextlib import nullcontext

import igraph
import networkx
import numpy as np
import pandas as pd
import pytest
import scipy.stats
from graphs import karate
from matplotlib.figure import Figure
from sklearn.metrics import roc_auc_score

from hgigraph import (
    assess,
    cluster_edges,
    cluster_matrix,
    cluster_slices,
    find_communities,
    find_tree,
    planted_partition,
)
from hgigraph._assessing.figures import predicted, recovery
from hgigraph._assessing.pairs import Pairs
from hgigraph._cli import main
from hgigraph._graph import AS_GIVEN
from hgigraph._multilevel import opening
from hgigraph._sources import GraphSource
from hgigraph._support import Workers

Graph = igraph.Graph


def stability(result):
    rows = result.to_records()
    return np.average([row["stability"] for row in rows], weights=[row["size"] for row in rows])


def figures(result):
    return result.z, result.held_out, result.to_records(), result.confidence.tolist()


def pairs_of(graph, weights, objective):
    return Pairs.of(GraphSource(graph, weights, objective), objective, AS_GIVEN, Workers())


def two_modes(groups=4, size=30):
    rng = np.random.default_rng(0)
    left = rng.integers(0, groups * size, 12 * groups * size)
    right = np.where(rng.random(len(left)) < 0.8, left // size, rng.integers(0, groups, len(left)))
    return left, right * size + rng.integers(0, size, len(left))


@pytest.mark.parametrize("objective", ["modularity", "directed"])
def test_pairs_keep_the_modularity_of_a_graph_with_loops_and_parallel_edges(objective):
    rng = np.random.default_rng(0)
    graph = Graph(12, rng.integers(0, 12, (150, 2)), directed=objective == "directed")
    weights, labels = rng.integers(0, 4, 150).tolist(), rng.integers(0, 3, 12, np.int32)
    pairs, expected = pairs_of(graph, weights, objective), graph.modularity(labels, weights)
    assert len(set(map(tuple, pairs.ends.tolist()))) == len(pairs.ends)
    assert pairs.as_problem(Workers()).score(labels, Workers()) == pytest.approx(expected)
    assert predicted(pairs, labels).modularity == pytest.approx(expected)


def test_z_follows_its_formula():
    graph, rng = karate(), np.random.default_rng(1)
    weights, labels = rng.integers(1, 9, 78).tolist(), rng.integers(0, 3, 34, np.int32)
    ranks, ends = scipy.stats.rankdata(weights), labels[np.array(graph.get_edgelist())]
    p = sum(((ends == c).sum(axis=1) @ ranks / 2 / ranks.sum()) ** 2 for c in range(3))
    z = ranks @ ((ends[:, 0] == ends[:, 1]) - p) / math.sqrt(p * (1 - p) * (ranks @ ranks))
    assert predicted(pairs_of(graph, weights, "modularity"), labels).z == pytest.approx(z)


def test_recovery_is_that_of_sets():
    rng = np.random.default_rng(0)
    given, found = rng.integers(0, 6, (2, 60), np.int32)
    has_edge = (rng.random(60) < 0.8) & (given != 2)
    ours, theirs = (
        [set(np.flatnonzero(has_edge & (labels == c))) for c in range(6)]
        for labels in (given, found)
    )
    best = [max(len(a & b) / len(a | b) for b in theirs) if a else np.nan for a in ours]
    confidence = [
        len(ours[a] & theirs[b]) / max(len(ours[a] & each) for each in theirs) if has else np.nan
        for a, b, has in zip(given, found, has_edge, strict=True)
    ]
    result = recovery(given, found, has_edge)
    assert result.best_jaccard == pytest.approx(best, nan_ok=True)
    assert result.confidence == pytest.approx(confidence, nan_ok=True)


@pytest.mark.parametrize("kind", ["plain", "weighted", "twice", "mutual", "bipartite", "complete"])
def test_random_graphs_raise_no_alarm(kind):
    random.seed(0)
    for n in 200, 400, 800:
        graph, options = Graph.Erdos_Renyi(n, m=4 * n), {}
        if kind == "twice":
            graph.add_edges(graph.get_edgelist())
        elif kind == "mutual":
            graph, options = graph.as_directed(), {"objective": "directed"}
        elif kind == "bipartite":
            graph, options = Graph.Random_Bipartite(n // 3, n, m=4 * n), {"objective": kind}
        elif kind != "plain":
            graph = Graph.Full(n // 4) if kind == "complete" else graph
            options = {"weights": [random.lognormvariate(0, 1.5) for _ in graph.es]}
        result = assess(graph, runs=5, **options)
        assert result.p_value > 0.05 and "no more structure" in str(result)
        assert stability(result) < 0.5 or kind == "complete"


def test_clear_groups_are_stable_and_other_labels_are_not():
    truth = planted_partition(400, 5, k_out=3)
    result, at_random = assess(truth), assess(truth.graph, [vertex % 5 for vertex in range(400)])
    assert result.p_value == pytest.approx(scipy.stats.norm.sf(result.z)) and result.z > 10
    assert result.held_out == pytest.approx(truth.modularity, abs=0.02)
    assert stability(result) > 0.95 and "(0.75 or more): 5 of 5" in str(result)
    assert at_random.z == result.z
    assert stability(at_random) < 0.3 and "(0.5 or less): 5 of 5" in str(at_random)


def test_low_confidence_marks_misplaced_vertices():
    truth = planted_partition(1000, 8, k_out=8.3, seed=5)
    found, groups = find_communities(truth.graph), np.array(truth.membership)
    usual = [statistics.mode(groups[members].tolist()) for members in found]
    is_right = np.array(usual)[found.membership] == groups
    assert roc_auc_score(is_right, assess(found).confidence) > 0.85


@pytest.mark.parametrize("graph", [karate(), Graph([(0, 1)]), Graph.Ring(5), Graph.Star(9)])
def test_too_few_edges_are_no_no(graph):
    assert "cannot tell" in str(assess(graph))


def test_vertices_without_edges_are_not_called_dissolved():
    result = assess(Graph.Full(9) * 3 + 2)
    assert result.confidence[-3:].tolist() == [1, 0, 0]
    assert "(0.5 or less): 0 of 5" in str(result) and "to judge by: 2 of 5" in str(result)


def test_threads_change_nothing(every_thread):
    graph = planted_partition(3000, 30, k_out=7).graph
    first, *others = (figures(assess(graph, runs=7, threads=count)) for count in (1, 2, 5))
    assert others == [first, first] and figures(assess(graph, runs=7, seed=1)) != first


def test_every_kind_of_data_in_any_order_gives_the_same():
    graph, rng = planted_partition(200, 4, k_out=6).graph, np.random.default_rng(0)
    graph.es["weight"] = rng.integers(1, 5, graph.ecount()).tolist()
    expected = assess(find_communities(graph, resolution=1.5, weights="weight"))
    rows = graph.get_edge_dataframe().sample(frac=1, random_state=0)
    rows["weight"] /= 10
    matrix = graph.get_adjacency_sparse("weight")
    for result in (
        assess(graph, weights="weight", resolution=1.5),
        assess(rows, cluster_edges(rows, resolution=1.5, weight="weight"), weights="weight"),
        assess(matrix, cluster_matrix(matrix, resolution=1.5), resolution=1.5),
    ):
        assert figures(result)[2:] == figures(expected)[2:]
        assert result.z == pytest.approx(expected.z)
    network = networkx.from_pandas_edgelist(rows, edge_attr="weight")
    shuffled = assess(network, weights="weight", resolution=1.5)
    assert shuffled.confidence.tolist() == expected.confidence[list(network)].tolist()


def test_records_keep_the_callers_labels_largest_first():
    rows = assess(Graph.Full(5) + Graph.Full(8), ["few"] * 5 + ["many"] * 8).to_records()
    assert [(row["community"], row["size"]) for row in rows] == [("many", 8), ("few", 5)]


@pytest.mark.parametrize("objective", ["directed", "bipartite"])
def test_a_result_brings_its_own_objective(objective):
    left, right = two_modes()
    graph = Graph(240, np.column_stack([left, right + 120]), directed=objective == "directed")
    graph.vs["type"] = [vertex >= 120 for vertex in range(240)]
    found = find_communities(graph, objective=objective)
    result = assess(found)
    assert figures(result) == figures(assess(graph, objective=objective))
    assert result.held_out == pytest.approx(found.quality, abs=0.03) and stability(result) > 0.9
    rows = pd.DataFrame({"source": left, "target": right + 120})
    assert assess(rows, cluster_edges(rows, objective=objective)).z > 10


def test_what_it_cannot_serve_is_refused():
    graph = karate()
    rows = graph.get_edge_dataframe().assign(time=[0, 1] * 39, weight=[1, 2, 3] * 26)
    matrix = graph.get_adjacency_sparse()
    refusals = [
        ("another objective", [find_communities(graph, resolution=0.1, objective="cpm")], {}),
        ("another objective", [rows, cluster_edges(rows, resolution=0.1, objective="cpm")], {}),
        ("other weights", [rows, cluster_edges(rows, weight="weight")], {}),
        ("one layer", [find_communities(graph, layers=[0, 1] * 39)], {}),
        ("time slice", [rows, cluster_slices(rows)], {}),
        ("one layer", [{"a": matrix, "b": matrix}, [0] * 34], {}),
        ("not 'signed'", [graph], {"objective": "signed"}),
        ("negative", [graph], {"weights": [-1] * 78}),
        ("no edge", [Graph(5)], {}),
        ("no edge", [Graph()], {}),
        ("no edge", [find_communities(Graph([(0, 0)]))], {}),
        ("34", [graph, [0] * 33], {}),
        ("vertex", [rows, {"Ann": 0, "Bob": 1}], {}),
        ("runs", [graph], {"runs": 0}),
        ("Tree", [graph, find_tree(graph)], {}),
    ]
    for message, arguments, options in refusals:
        with pytest.raises((ValueError, TypeError), match=message):
            assess(*arguments, **options)
    assert assess(*refusals[0][1], objective="modularity", resolution=1).z == assess(graph).z


def test_it_pickles_and_draws_labels_as_text():
    result = pickle.loads(pickle.dumps(assess(Graph.Full(9) * 2, ["$\\x$"] * 9 + ["b"] * 9)))
    ax = result.plot(Figure().subplots())
    ax.figure.draw_without_rendering()
    assert [bar.get_height() for bar in ax.patches] == [1, 1]
    assert ax.get_xticklabels()[0].get_text() == "$\\x$ (9)"


def test_the_command_takes_labels_or_finds_them(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    graph = planted_partition(200, 4, k_out=5).graph
    graph.get_edge_dataframe().to_csv("edges.csv", index=False)
    expected = assess(graph)
    assert not main(["assess", "edges.csv", "--confidence", "each.csv", "--plot", "bars.png"])
    assert capsys.readouterr().out.splitlines()[:4] == str(expected).splitlines()[:4]
    each = pd.read_csv("each.csv").sort_values("vertex")
    assert each["confidence"].tolist() == pytest.approx(expected.confidence, abs=1e-4)
    each.assign(community="c" + each["community"].astype(str)).to_csv("mine.csv", index=False)
    assert not main(["assess", "edges.csv", "--labels", "mine.csv", "--to", "json"])
    written = json.loads(capsys.readouterr().out)
    assert written["z"] == expected.z and written["verdict"].startswith("The graph has more")
    assert sorted(row["community"] for row in written["communities"]) == ["c0", "c1", "c2", "c3"]


@pytest.mark.parametrize("threads", [1, 2])
def test_it_reports_progress_and_stops_when_told(threads, monkeypatch):
    graph, reports = planted_partition(20_000, 200, k_out=4).graph, []

    def press_at_the_third(links):
        reports.extend([links] * bool(links))
        if len(reports) >= 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(opening, "progress_bar", lambda *_: nullcontext(press_at_the_third))
    with pytest.raises(KeyboardInterrupt):
        assess(graph, runs=1000, threads=threads)
    assert len(reports) < 10
