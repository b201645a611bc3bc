"""Fixed labels, and warm starts with gaps."""

import igraph
import numpy as np
import pandas
import pytest
from graphs import accuracy, all_connected, clique_chain, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, planted_partition


def keeps(found, fixed):
    used = [label for label in found.labels if label is not None]
    return (
        len(found.labels) == len(found)
        and len(used) == len(set(used))
        and all(found.labels[found.membership[vertex]] == fixed[vertex] for vertex in fixed)
    )


@pytest.mark.filterwarnings("ignore:.*leaves every vertex alone")
@given(
    messy_graphs(),
    st.sampled_from(["modularity", "cpm"]),
    st.sampled_from([0, 0.3, 1]),
    st.sampled_from([{}, {"n_iterations": -1}, {"n_iterations": 0}, {"effort": 3}, None]),
)
def test_labels_are_kept_and_connect_their_communities(case, objective, resolution, more):
    graph, weights = case
    rng, n = np.random.default_rng(graph.ecount()), graph.vcount()
    fixed = {v: ["a", 0, ("b", 1)][rng.integers(3)] for v in range(n) if rng.random() < 0.3}
    more = {"initial_membership": rng.integers(2, size=n)} if more is None else more
    options = {"weights": weights, "objective": objective, "resolution": resolution, **more}
    found = find_communities(graph, fixed=fixed, **options)
    assert keeps(found, fixed)
    ties = [(a, b) for a in fixed for b in fixed if fixed[a] == fixed[b]]
    tied = igraph.VertexClustering(graph + ties if ties else graph, found.membership)
    assert all_connected(tied, None if weights is None else weights + [1] * len(ties))
    if objective == "modularity":
        expected = graph.modularity(found.membership, weights, resolution)
        assert found.quality == pytest.approx(expected, abs=1e-9, nan_ok=True)


def test_others_join_the_fixed():
    graph = clique_chain(6, 5)
    graph.vs["name"] = list("abcdefghijklmnopqrstuvwxyzABCD")
    for fixed in ({"a": "x", "D": "x", "g": 7}, pandas.Series({"a": "x", "D": "x", "g": 7})):
        found = find_communities(graph, fixed=fixed)
        assert found.membership == np.repeat([0, 1, 2, 3, 4, 0], 5).tolist()
        assert found.labels == ["x", 7, None, None, None]


def test_a_clique_is_split_by_its_labels():
    assert len(find_communities(igraph.Graph.Full(9), fixed={0: 0, 1: 1, 2: 2})) == 3


def test_labels_come_only_with_fixed():
    assert not hasattr(find_communities(karate()), "labels")
    assert find_communities(karate(), fixed={}).labels == [None] * 4


def test_a_few_labels_name_noisy_groups():
    truth = planted_partition(5000, 10, k_out=8)
    fixed = {vertex: truth.membership[vertex] for vertex in range(0, 5000, 100)}
    found = find_communities(truth.graph, fixed=fixed)
    named = np.array([found.labels[community] for community in found.membership])
    assert (named == truth.membership).mean() > 0.95


@pytest.mark.parametrize(
    "limits",
    [
        {"n_communities": 4},
        {"n_communities": 30, "effort": 2},
        {"max_size": 25},
        {"min_size": 60},
        {"n_communities": 6, "min_size": 70, "max_size": 130},
    ],
)
def test_limits_hold_with_fixed_labels(limits):
    graph = large_graph(600).connected_components().giant()
    fixed = {vertex: vertex % 4 for vertex in range(0, 500, 25)}
    found = find_communities(graph, fixed=fixed, **limits)
    assert keeps(found, fixed)
    assert limits.get("min_size", 1) <= min(found.sizes())
    assert max(found.sizes()) <= limits.get("max_size", 600)
    assert len(found) == limits.get("n_communities", len(found))


@given(messy_graphs(), st.integers(1, 8), st.integers(1, 4), st.integers(4, 30))
def test_tight_limits_are_met_or_refused(case, count, min_size, max_size):
    graph, weights = case
    fixed = {vertex: vertex % 3 for vertex in range(0, graph.vcount(), 4)}
    limits = {"n_communities": count, "min_size": min_size, "max_size": max_size}
    try:
        found = find_communities(graph, weights=weights, fixed=fixed, **limits)
    except ValueError as error:
        assert any(word in str(error) for word in ("fixed label", "max_size", "n_communities"))
    else:
        assert keeps(found, fixed) and len(found) == count and max(found.sizes()) <= max_size


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fixed": {34: "a"}}, "fixed: no vertex has the id 34"),
        ({"fixed": {0: 0, 1: 1, 2: 2}, "n_communities": 2}, "from 3 to 34.*each fixed label"),
        ({"fixed": {0: 0, 1: 0, 2: 0}, "max_size": 2}, "max_size must be at least 3"),
    ],
)
def test_contradictions_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        find_communities(karate(), **options)


def test_a_start_may_leave_out_new_vertices():
    truth = planted_partition(2000, 20, k_out=4)
    old = {vertex: label for vertex, label in enumerate(truth.membership) if vertex % 10}
    with_none = [old.get(vertex) for vertex in range(2000)]
    for start in (old, with_none, np.array(with_none, float)):
        kept = find_communities(truth.graph, initial_membership=start, n_iterations=0)
        assert kept.sizes().count(1) == 200
        found = find_communities(truth.graph, initial_membership=start)
        assert accuracy(found.membership, truth.membership) > 0.995


@pytest.mark.parametrize("form", [list, np.array, lambda mask: dict(enumerate(mask))])
def test_a_mask_says_who_keeps_the_label_of_the_start(form):
    start, mask = ["a"] * 17 + ["b"] * 17, [vertex in (0, 14, 33) for vertex in range(34)]
    found = find_communities(karate(), initial_membership=start, fixed=form(mask))
    expected = find_communities(
        karate(), initial_membership=start, fixed={0: "a", 14: "a", 33: "b"}
    )
    assert (found.membership, found.labels) == (expected.membership, expected.labels)
    with pytest.raises(ValueError, match="one boolean per vertex"):
        find_communities(karate(), fixed=form(mask))
    with pytest.raises(ValueError, match="vertex 0 is fixed, but has no label"):
        find_communities(karate(), initial_membership={14: "a"}, fixed=form(mask))
    with pytest.warns(UserWarning, match="if it is a mask"):
        find_communities(karate(), initial_membership=start, fixed=form(list(map(int, mask))))


def test_a_few_booleans_are_labels():
    assert {True, False} <= set(find_communities(karate(), fixed={0: True, 33: False}).labels)
