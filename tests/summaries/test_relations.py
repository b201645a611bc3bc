"""Roles, links and overlaps against their formulas on a dense matrix, and the command's files."""

import csv
import json
import pickle
from fractions import Fraction
from pathlib import Path

import igraph
import numpy as np
import pandas as pd
import pytest
from graphs import clique_chain, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, find_tree, summarize
from hgigraph._cli import main


class Dense:
    """In exact fractions, so that ties are ties."""

    def __init__(self, graph, weights):
        n = graph.vcount()
        rng = np.random.default_rng(graph.ecount())
        self.labels = [f"c{(v + rng.integers(3)) // 6}" for v in range(n)]
        self.summary = summarize(graph, self.labels, weights=weights)
        self.order = sorted(dict.fromkeys(self.labels), key=lambda c: -self.labels.count(c))
        self.to = [dict.fromkeys(self.order, Fraction(0)) for _ in range(n)]
        self.edges = [dict.fromkeys(self.order, 0) for _ in range(n)]
        for ends, weight in zip(graph.get_edgelist(), weights or [1] * graph.ecount(), strict=True):
            for one, other in ends, ends[::-1]:
                self.to[one][self.labels[other]] += Fraction(weight)
                self.edges[one][self.labels[other]] += weight > 0
        self.strengths = [sum(row.values()) for row in self.to]
        self.members = {c: [v for v in range(n) if self.labels[v] == c] for c in self.order}
        self.volumes = {c: sum(self.strengths[v] for v in self.members[c]) for c in self.order}


@given(messy_graphs())
def test_vertex_records_follow_guimera_and_amaral(case):
    dense = Dense(*case)
    records = dense.summary.vertex_records()
    assert len(records) == len(dense.labels)
    for vertex, record in enumerate(records):
        own, to, strength = dense.labels[vertex], dense.to[vertex], dense.strengths[vertex]
        peers = np.array([float(dense.to[v][own]) for v in dense.members[own]])
        second = max((c for c in dense.order if c != own and to[c]), key=to.get, default=None)
        expected = {
            "vertex": vertex,
            "community": own,
            "strength": strength,
            "inside": to[own],
            "within_z": (to[own] - peers.mean()) / peers.std() if np.ptp(peers) else 0,
            "participation": 1 - sum((w / strength) ** 2 for w in to.values()) if strength else 0,
            "second": second,
            "second_share": to[second] / strength if second else 0,
        }
        assert list(record) == list(expected)
        floats = {k: float(v) if isinstance(v, Fraction) else v for k, v in expected.items()}
        assert record == pytest.approx(floats, abs=1e-9)


def test_vertex_records_stay_in_step_over_several_blocks():
    graph = large_graph(40_000)
    labels = [vertex // 40 for vertex in range(40_000)]
    records = summarize(graph, labels).vertex_records()
    found = [(row["vertex"], row["community"], row["strength"]) for row in records]
    assert found == list(zip(range(40_000), labels, graph.degree(), strict=True))


@given(messy_graphs())
def test_link_records_follow_the_configuration_model(case):
    dense, expected = Dense(*case), []
    for place, one in enumerate(dense.order):
        for other in dense.order[place + 1 :]:
            carried = {v: dense.to[v][other] for v in dense.members[one]}
            carried |= {v: dense.to[v][one] for v in dense.members[other]}
            if weight := sum(carried.values()) / 2:
                bridges = sorted(filter(carried.get, carried), key=lambda v: (-carried[v], v))
                by_chance = dense.volumes[one] * dense.volumes[other] / sum(dense.strengths)
                figures = [pytest.approx(float(each)) for each in (weight, by_chance)]
                expected.append((-weight, len(expected), [one, other, *figures, bridges[:3]]))
    keys = ["community", "other", "weight", "expected", "bridges"]
    rows = [dict(zip(keys, row, strict=True)) for *_, row in sorted(expected)]
    assert dense.summary.link_records() == rows


@given(messy_graphs(), st.sampled_from([0, 0.5, 1, 2]))
def test_the_cover_follows_its_rule(case, share):
    dense = Dense(*case)

    def belongs(vertex, label):
        weight, own = dense.to[vertex][label], dense.labels[vertex]
        return label == own or (
            dense.edges[vertex][label] >= 2
            and weight * sum(dense.strengths) > dense.strengths[vertex] * dense.volumes[label]
            and weight >= Fraction(share) * dense.to[vertex][own]
        )

    vertices = range(len(dense.labels))
    expected = {label: [v for v in vertices if belongs(v, label)] for label in dense.order}
    assert dense.summary.cover(share) == expected


def test_a_vertex_between_two_cliques_is_in_both():
    graph = igraph.Graph.Full(6) * 3 + 1 + [(18, v) for v in (0, 1, 2, 3, 6, 7, 8)]
    graph.vs["name"] = list("abcdefghijklmnopqrx")
    summary = summarize(find_communities(graph))
    assert summary.cover() == {0: list("abcdefx"), 1: list("ghijklx"), 2: list("mnopqr")}
    assert summary.cover(share=0.8)[1] == list("ghijkl")
    assert summary.link_records()[0]["bridges"] == ["x", "g", "h"]
    with pytest.raises(ValueError, match="share"):
        summary.cover(-1)


@pytest.mark.parametrize("unit", [1e-200, 3, 1e200])
def test_the_unit_of_the_weights_changes_no_role(unit):
    graph, weights = karate(), np.arange(1, 79)
    labels = find_communities(graph).membership
    plain, scaled = (
        pd.DataFrame(summarize(graph, labels, weights=w).vertex_records())
        for w in (weights, weights * unit)
    )
    scaled[["strength", "inside"]] /= unit
    pd.testing.assert_frame_equal(plain, scaled)


def test_records_are_plain_dicts_of_their_own_and_a_tree_gives_its_top():
    tree = find_tree(graph := large_graph(600))
    records = summarize(graph, tree).vertex_records()
    assert records == summarize(graph, tree.membership(0)).vertex_records()
    assert pickle.loads(pickle.dumps(records)) == json.loads(json.dumps(records)) == records
    records[0]["note"] = "mine"
    del records[0]["second"]
    assert type(records[1]) is dict and "note" not in records[1] and "second" in records[1]


@pytest.mark.parametrize("command", ["detect", "tree"])
def test_the_commands_write_both_tables(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = ["a", "b", "c", "=1+1", "Lee, A.", "f", "g", "h"]
    edges = [(names[a], names[b]) for a, b in clique_chain(2, 4).get_edgelist()]
    pd.DataFrame(edges, columns=["source", "target"]).to_csv("edges.csv", index=False)
    assert main([command, "edges.csv", "--roles", "roles.csv", "--links", "links.csv"]) == 0
    roles, links = (
        list(csv.reader(Path(name).read_text("utf-8").splitlines()))
        for name in ("roles.csv", "links.csv")
    )
    assert roles[1] == ["a", "0", "3.0", "3.0", "0.0", "0.0", "", "0.0"]
    assert roles[4] == ["'=1+1", "0", "4.0", "3.0", "0.0", "0.375", "1", "0.25"]
    assert links[1:] == [["0", "1", "1.0", "6.5", "'=1+1 | Lee, A."]]
    assert main([command, "edges.csv", "--roles", "edges.csv"]) == 1
    assert "would be lost" in capsys.readouterr().err


@pytest.mark.parametrize("count", [12, 600])
def test_graphml_holds_positions_that_keep_communities_apart(count, tmp_path, capsys):
    edges, out = tmp_path / "edges.txt", tmp_path / "out.graphml"
    (igraph.Graph.Full(5) * count).write_edgelist(str(edges))
    assert main(["detect", str(edges), "--positions", "-o", str(out)]) == 0
    read = igraph.Graph.Read_GraphML(str(out))
    places, labels = np.array(read.vs["x"]) + 1j * np.array(read.vs["y"]), read.vs["community"]
    centres = pd.Series(places).groupby(labels).mean().to_numpy()
    assert abs(places[:, None] - centres).argmin(axis=1).tolist() == labels
    assert len(set(places)) == 5 * count
    assert main(["detect", str(edges), "--positions"]) == 1
    assert "GraphML" in capsys.readouterr().err
