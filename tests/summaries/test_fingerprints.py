"""Fingerprints: a plain reference, values that may never change, and what they ignore."""

import pickle
import struct
from collections import defaultdict

import igraph
import networkx
import numpy as np
import pandas
import pytest
from graphs import karate, messy_graphs
from hypothesis import given

from hgigraph import summarize


def mixed(bits):
    bits %= 2**63
    for shift, factor in (30, 0x3F58476D1CE4E5B9), (27, 0x14D049BB133111EB):
        bits = (bits ^ bits >> shift) * factor % 2**63
    return bits ^ bits >> 31


def reference(members, edges):
    def of_name(name, seed):
        text = str(name).encode()
        state = mixed(2 * len(text) + seed)
        for at in range(0, len(text), 7):
            state = mixed(state + int.from_bytes(text[at : at + 7], "big"))
        return state

    parallel, digest = defaultdict(list), ""
    for one, other, weight in edges:
        if one in members and other in members:
            parallel[min(one, other), max(one, other)] += [weight] * (1 + (one == other))
    for seed in 1, 2:
        total = sum(of_name(name, seed) for name in members)
        for (one, other), weights in parallel.items():
            high, low = struct.unpack(">II", struct.pack(">d", np.cumsum(sorted(weights))[-1]))
            total += mixed(mixed(of_name(one, seed) + of_name(other, seed) + low) + high)
        digest += f"{total % 2**63:016x}"
    return digest


@given(messy_graphs())
def test_they_are_the_references(case):
    graph, weights = case
    graph.vs["name"] = names = ["é" * (v % 9) + str(v) for v in range(graph.vcount())]
    labels = [v // 7 for v in range(graph.vcount())]
    pairs = zip(graph.get_edgelist(), weights or [1] * graph.ecount(), strict=True)
    edges = [(names[a], names[b], weight) for (a, b), weight in pairs]
    expected = {label: reference(names[7 * label : 7 * label + 7], edges) for label in labels}
    assert summarize(graph, labels, weights=weights).fingerprints() == expected


def test_users_keep_them_so_they_may_never_change():
    edges = [("Ann", "Bo", 0.1), ("Bo", "José María", 2), ("Bo", "Bo", 1), ("Bo", "Di", 5)]
    labels = {"Ann": "x", "Bo": "x", "José María": "x", "Di": "y"}
    table = pandas.DataFrame(edges, columns=["source", "target", "w"])
    summary = pickle.loads(pickle.dumps(summarize(table, labels, weights="w")))
    assert summary.fingerprints() == {
        "x": "73c8b9dce400c7a125ab1a7804ba02fc",
        "y": "4b2a77b770d90af3571cbdcbd72e1c0e",
    }


def of_all(edges, weights=None):
    labels = {end: 0 for edge in edges for end in edge}
    table = pandas.DataFrame(edges, columns=["source", "target"])
    return summarize(table, labels, weights=weights).fingerprints()[0]


def test_only_members_and_summed_weights_count():
    plain = of_all([(1, 2), (2, 3)])
    assert of_all([("3", "2"), ("2", "1")], [1, 1]) == of_all([(1.0, 2.0), (2.0, 3.0)]) == plain
    assert of_all([(1, 2), (2, 3), (2, 1)], [0.25, 1, 0.75]) == plain
    others = [of_all([(1, 2), (1, 3)]), of_all([(1, 2), (2, 3)], [2, 2]), of_all([(1, 2), (2, 4)])]
    assert len({plain, *others}) == 4
    assert of_all([(1, 2)] * 3, [0.1, 0.2, 0.3]) == of_all([(1, 2)] * 3, [0.3, 0.2, 0.1])


def test_the_container_and_the_rest_of_the_graph_do_not_count():
    graph, labels = karate(), [v // 10 for v in range(34)]
    expected = summarize(graph, labels).fingerprints()
    for data in graph.get_adjacency_sparse(), graph.to_networkx(networkx.Graph):
        assert summarize(data, labels).fingerprints() == expected
    heavier = summarize(graph + igraph.Graph.Full(2), [*labels, 9, 9], weights=[1] * 78 + [1e9])
    assert heavier.fingerprints().items() > expected.items()


def test_a_negative_weight_counts_though_the_figures_leave_it_out():
    with pytest.warns(UserWarning, match="negative"):
        assert len({of_all([(1, 2), (2, 3)], [1, weight]) for weight in (-1, -2, 0)}) == 3


def test_a_name_that_is_an_address_is_refused():
    graph = networkx.Graph([(object(), object())])
    with pytest.raises(TypeError, match="known only by its address"):
        summarize(graph, [0, 0]).fingerprints()
