"""A summary's figures against NetworkX's, its inputs, and its table, CSV and picture."""

import csv
import json
import math
import pickle
import random
import sys
from itertools import combinations
from pathlib import Path

import igraph
import networkx
import numpy as np
import pandas as pd
import pytest
from graphs import clique_chain, karate, large_graph, messy_graphs
from hypothesis import given
from matplotlib.figure import Figure

from hgigraph import cluster_edges, find_communities, find_tree, hierarchical_growth, summarize
from hgigraph._cli import main

ODD_NAMES = ["</script>", "<b>x</b>", "$a$", "=1+1"]


def expected_row(network, members):
    """By NetworkX, in which a loop counts twice in a degree."""
    part, rest = network.subgraph(members), set(network) - members
    inner, leaving = dict(part.degree(weight="w")), networkx.cut_size(network, members, rest, "w")
    volumes = [networkx.volume(network, side, "w") for side in (members, rest)]
    is_strong = all(2 * inner[v] > network.degree(v, "w") * (1 + 1e-9) for v in members)
    is_weak = sum(inner.values()) > leaving * (1 + 1e-9)
    return {
        "size": len(members),
        "inside": part.size("w"),
        "leaving": leaving,
        "conductance": networkx.conductance(network, members, rest, "w")
        if all(volumes)
        else np.nan,
        "kind": "strong" if is_strong else "weak" if is_weak else "neither",
    }, sorted(members, key=lambda v: (-round(inner[v], 9), v))[:3]


def as_network(graph, weights):
    network = networkx.MultiGraph()
    network.add_nodes_from(range(graph.vcount()))
    weights = [1] * graph.ecount() if weights is None else weights
    network.add_edges_from((*e.tuple, {"w": weights[e.index]}) for e in graph.es)
    return network


@given(messy_graphs())
def test_the_figures_are_those_of_networkx(case):
    graph, weights = case
    labels = np.random.default_rng(graph.ecount()).choice(list("abcde"), graph.vcount())
    labels = [f"{label}{v // 12}" for v, label in enumerate(labels)]
    network = as_network(graph, weights)
    for each in labels, find_communities(graph, weights=weights).membership:
        sets = {label: {v for v, own in enumerate(each) if own == label} for label in each}
        records = summarize(graph, each, weights=weights).to_records()
        assert [r["community"] for r in records] == sorted(sets, key=lambda k: -len(sets[k]))
        for record in records:
            members = sets[record["community"]]
            figures, leaders = expected_row(network, members)
            assert {key: record[key] for key in figures} == pytest.approx(figures, nan_ok=True)
            assert record["leaders"] == leaders
            cuts = {
                label: networkx.cut_size(network, members, others, "w")
                for label, others in sets.items()
                if others is not members
            }
            assert cuts.get(record["nearest"], 0) == pytest.approx(max(cuts.values(), default=0))
            assert (record["nearest"] is None) == (not figures["leaving"])


def test_a_tree_has_a_row_for_each_community_on_every_level():
    graph = large_graph(600)
    tree, network = find_tree(graph), as_network(graph, None)
    rows = pd.DataFrame(tree.to_records()).groupby("community")
    records = summarize(graph, tree).to_records()
    assert sorted(record["community"] for record in records) == sorted(rows.groups)
    assert tree.depth > 2
    for record in records[::5]:
        own = rows.get_group(record["community"])
        figures, leaders = expected_row(network, set(own["vertex"]))
        assert {key: record[key] for key in figures} == pytest.approx(figures, nan_ok=True)
        parent = None if record["level"] == 0 else own["parent"].iloc[0]
        assert (record["leaders"], record["parent"]) == (leaders, parent)
        assert record["level"] == own["level"].iloc[0]


def test_a_clustering_brings_its_weights_and_every_form_of_data_agrees():
    graph = karate()
    graph.vs["name"], graph.es["w"] = [f"v{v}" for v in range(34)], [3, 5, 700] * 26
    found = find_communities(graph, weights="w")
    summary = summarize(graph, found.membership, weights="w")
    records = summary.to_records()
    assert sum(r["inside"] + r["leaving"] / 2 for r in records) == 26 * 708
    theirs = igraph.VertexClustering(graph, found.membership, modularity_params={"weights": "w"})
    named = pd.Series(found.membership, graph.vs["name"])[::-1]
    table = pd.DataFrame(
        [graph.vs[e.tuple]["name"] for e in graph.es], columns=["source", "target"]
    )
    matrix = pd.DataFrame(graph.get_adjacency(attribute="w").data, *[graph.vs["name"]] * 2)
    for other in [
        summarize(found),
        summarize(theirs),
        summarize(matrix, named),
        summarize(graph, named.to_dict(), weights="w"),
        pickle.loads(pickle.dumps(summary)),
    ]:
        assert other.to_records() == records
    by_table = summarize(table, named, weights=graph.es["w"]).to_records()
    assert sorted(r["inside"] for r in by_table) == sorted(r["inside"] for r in records)
    paper = summarize(hierarchical_growth(graph, weights="w")).to_records()
    assert sum(r["inside"] + r["leaving"] / 2 for r in paper) == 26 * 708


def test_networkx_gives_sets_or_an_attribute():
    network = networkx.karate_club_graph()
    sets = networkx.community.louvain_communities(network, seed=0)
    for record in summarize(network, sets, weights="weight").to_records():
        assert record["inside"] == network.subgraph(sets[record["community"]]).size("weight")
    clubs = summarize(network, "club").to_records()
    assert [(r["community"], r["leaders"][0]) for r in clubs] == [("Mr. Hi", 0), ("Officer", 33)]


def test_lasting_labels_name_the_rows():
    graph = clique_chain(2, 4)
    found = find_communities(graph, previous=list("xxxxyyyy"))
    for summary in summarize(found), summarize(graph, found):
        assert [(r["community"], r["nearest"]) for r in summary.to_records()] == [
            *[("x", "y"), ("y", "x")]
        ]


def test_negative_weights_are_left_out_with_a_warning():
    found = find_communities(clique_chain(2, 3), weights=[1] * 6 + [-5], objective="signed")
    with pytest.warns(UserWarning, match="negative weight"):
        records = summarize(found).to_records()
    assert [(r["inside"], r["leaving"], r["nearest"]) for r in records] == [(3, 0, None)] * 2


def test_labels_for_other_vertices_are_refused():
    graph, other = igraph.Graph.Formula("a-b-c"), igraph.Graph.Formula("x-y-z")
    for labels, cause in [
        ([0, 1], "2 labels for 3 vertices"),
        ([{"a", "b"}, {"b", "c"}], "'b' in two communities"),
        ([0, None, 1], "none for vertex 'b'"),
        ({"a": 0, "b": 0}, "none for vertex 'c'"),
        (pd.Series([0, 0, 1], list("xyz")), "no vertex 'x'"),
        (find_communities(other), "no vertex 'x'"),
        (find_tree(other), "no vertex 'x'"),
        (find_tree(karate()), "34 vertices, and the graph 3"),
    ]:
        with pytest.raises(ValueError, match=cause):
            summarize(graph, labels)
    with pytest.raises(ValueError, match="no vertex 'x'"):
        summarize([("a", "b"), ("b", "c")], cluster_edges([("x", "b"), ("b", "c")]))
    for arguments in [graph], [find_tree(graph)], [find_communities(graph), [0, 0, 0]]:
        with pytest.raises(TypeError, match="alone"):
            summarize(*arguments)


def test_the_table_is_short_and_names_stay_text():
    graph = clique_chain(30, 4)
    graph.vs["name"] = [*ODD_NAMES[:2], "\x1b[2J" + "x" * 99, *map(str, range(117))]
    summary = summarize(graph, np.arange(120) // 4)
    text, html = repr(summary), summary._repr_html_()
    assert len(text.splitlines()) == 12 and text.endswith("and 20 more")
    assert "</script>, <b>x</b>, \\x1b[2Jxx" in text and max(map(len, text.splitlines())) < 130
    assert "&lt;/script&gt;, &lt;b&gt;x" in html and html.count("<tr>") == html.count("</tr>") == 11


def drawn(summary):
    figure = Figure((8, 7), layout="constrained")
    ax = summary.plot(figure.subplots())
    figure.draw_without_rendering()
    return ax


@pytest.mark.parametrize("n", [60, 900, 4000])
def test_leaders_are_named_and_no_name_covers_another(n):
    graph = large_graph(n)
    graph.vs["name"] = [f"$name$ {vertex}" for vertex in range(n)]
    summary, state = summarize(find_communities(graph)), random.getstate()
    ax = drawn(summary)
    assert random.getstate() == state
    shown = {line for text in ax.texts for line in text.get_text().splitlines()}
    assert {record["leaders"][0] for record in summary.to_records()[:3]} <= shown
    assert not any(text.get_parse_math() for text in ax.texts)
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    if n < 1500:
        assert np.corrcoef(ax.collections[1].get_sizes(), graph.degree())[0, 1] > 0.999


@pytest.mark.parametrize(
    "graph",
    [igraph.Graph(), igraph.Graph(1), igraph.Graph(2000), igraph.Graph.Star(2000), karate() + 3],
    ids=lambda graph: str(graph.vcount()),
)
def test_odd_graphs_have_a_table_a_picture_and_a_page(graph, tmp_path):
    for summary in summarize(find_communities(graph)), summarize(graph, find_tree(graph)):
        tops = [record for record in summary.to_records() if not record.get("level")]
        assert sum(record["size"] for record in tops) == graph.vcount()
        assert repr(summary).startswith("community")
        assert drawn(summary).get_title().startswith(f"{len(tops):,} communit")
        summary.write_html(tmp_path / "page.html")
        assert f"{len(tops):,} communit" in (tmp_path / "page.html").read_text("utf-8")
        assert len(summary.vertex_records()) == graph.vcount() == len(summary._positions())
        assert len(summary.cover()) == len(tops)


def test_the_commands_write_it_and_end_their_notes_with_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = [*ODD_NAMES[::-1], "min_size", "b", "c", "d"]
    edges = [(names[a], names[b]) for a, b in clique_chain(2, 4).get_edgelist()]
    pd.DataFrame(edges, columns=["source", "target"]).to_csv("edges.csv", index=False)
    assert main(["detect", "edges.csv", "--summary", "summary.csv", "--plot", "out.svg"]) == 0
    assert "leaders" not in capsys.readouterr().err
    first, second = csv.DictReader(Path("summary.csv").read_text("utf-8").splitlines())
    assert first["leaders"] == "'=1+1 | $a$ | <b>x</b>"
    assert (second["size"], second["kind"], second["nearest"]) == ("4", "strong", "0")
    assert math.isclose(float(second["conductance"]), 1 / 13)
    assert "<!-- $a$ -->" in Path("out.svg").read_text("utf-8")

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["tree", "edges.csv", "--summary", "summary.json", "--plot", "out.html"]) == 0
    assert capsys.readouterr().err.endswith("min_size, b, c\n")
    assert json.loads(Path("summary.json").read_text("utf-8"))[0]["leaders"] == names[:3]
    assert "\\u003c/script>" in Path("out.html").read_text("utf-8")
