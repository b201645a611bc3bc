"""`previous`: labels last, and communities change only for a reason."""

import pickle
import random
from collections import defaultdict

import anndata
import igraph
import numpy as np
import pandas
import pytest
from graphs import all_connected, clique_chain, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import cluster_cells, cluster_edges, cluster_matrix, find_communities


def named(graph):
    graph.vs["name"] = [f"v{vertex}" for vertex in range(graph.vcount())]
    return graph


def labels_of(found):
    labels = getattr(found, "labels", range(len(found)))
    return [labels[community] for community in found.membership]


def members_by_label(labels):
    members = defaultdict(set)
    for vertex, label in labels.items():
        members[label].add(vertex)
    return members


def planted(sizes, inside=0.4, outside=0.004):
    random.seed(0)
    return igraph.Graph.SBM((np.eye(len(sizes)) * (inside - outside) + outside).tolist(), sizes)


@pytest.mark.parametrize(
    "labels",
    [
        [7, 3, 40],
        ["x", "y", "z"],
        [("a", 1), ("a", 2), ("b", 1)],
        [0.5, "b", 2**70],
        ["07", "7", "8"],
    ],
)
def test_labels_of_any_kind_last_and_a_new_community_gets_an_unused_one(labels):
    previous = [label for label in labels for _ in range(5)]
    found = find_communities(clique_chain(4, 5), previous=previous)
    assert labels_of(found)[:15] == previous
    (new,) = set(labels_of(found)[15:])
    assert new not in labels and found.changed == [new]
    assert pickle.loads(pickle.dumps(found)).labels == found.labels


def test_vertices_that_have_gone_are_ignored_but_their_labels_stay_taken():
    previous = {f"v{v}": v // 5 for v in range(10)} | {"gone": 1, "also gone": 2}
    found = find_communities(named(clique_chain(3, 5)), previous=previous)
    assert labels_of(found) == [0] * 5 + [1] * 5 + [3] * 5
    assert found.changed == [1, 3]


def test_the_larger_part_of_a_split_keeps_the_label():
    graph = igraph.Graph.Full(4) + igraph.Graph.Full(7) + igraph.Graph.Full(6) + [(0, 4), (5, 11)]
    found = find_communities(graph, previous=["a"] * 11 + ["b"] * 6)
    assert labels_of(found) == ["0"] * 4 + ["a"] * 7 + ["b"] * 6
    assert set(found.changed) == {"0", "a"}


def test_the_larger_of_two_that_merge_keeps_its_label():
    graph = igraph.Graph.Full(10) * 3 + [(9, 10), (19, 20)]
    found = find_communities(
        graph, previous=["small"] * 4 + ["large"] * 6 + ["b"] * 10 + ["c"] * 10
    )
    assert labels_of(found)[:10] == ["large"] * 10 and found.changed == ["large"]


@pytest.mark.parametrize("groups", [4, 60])
def test_a_planted_group_that_splits_or_arrives_is_found(groups):
    truth = np.repeat(np.arange(groups), 40)
    graph = planted([40] * groups, outside=0.05 / groups)
    found = find_communities(graph, previous=np.maximum(truth, 1)[:-40])
    assert igraph.compare_communities(found, truth.tolist(), "adjusted_rand") > 0.99
    assert labels_of(found)[80:-40] == truth[80:-40].tolist()


def test_inertia_is_the_share_of_its_strength_that_a_vertex_must_gain():
    graph = igraph.Graph.Full(8) * 2 + 1 + [(16, v) for v in (0, 1, 8, 9, 10)]
    stays, moves = [0] * 8 + [1] * 8 + [0], [0] * 8 + [1] * 9
    gain = (graph.modularity(moves) - graph.modularity(stays)) * graph.ecount() / graph.degree(16)
    assert labels_of(find_communities(graph, previous=stays, inertia=1.05 * gain)) == stays
    assert labels_of(find_communities(graph, previous=stays, inertia=0.95 * gain)) == moves


def test_few_vertices_move_as_a_graph_grows_and_threads_change_nothing():
    edges = large_graph().get_edgelist()
    random.Random(0).shuffle(edges)
    before, after = (igraph.Graph(20_000, edges[: len(edges) * k // 100]) for k in (99, 100))
    first = find_communities(before)
    assert find_communities(before, previous=first).changed == []
    found = find_communities(after, previous=first, threads=1)
    assert np.mean(np.array(labels_of(found)) != first.membership) < 0.005
    assert found.quality > find_communities(after).quality - 0.01
    assert labels_of(find_communities(after, previous=first, threads=5)) == labels_of(found)


def test_a_graph_that_is_changed_in_place_is_matched_by_its_earlier_names():
    graph = named(clique_chain(4, 5))
    first = find_communities(graph)
    expected = first.membership[5:]
    graph.delete_vertices(range(5))
    graph.add_vertices([f"new{number}" for number in range(5)])
    assert labels_of(find_communities(graph, previous=first))[:15] == expected


@given(messy_graphs(), st.sampled_from(["modularity", "cpm", "signed"]), st.data())
def test_any_update_is_connected_scored_and_says_what_changed(case, objective, data):
    graph, weights = case
    old = data.draw(st.lists(st.integers(0, 5), min_size=graph.vcount(), max_size=graph.vcount()))
    if not old:
        return
    options = {"weights": weights, "objective": objective}
    options["resolution"] = 1e-300 if objective == "cpm" else 1
    found = find_communities(graph, previous=old, **options)
    assert all_connected(found, weights) and len(set(found.labels)) == len(found)
    scored = find_communities(graph, initial_membership=found, n_iterations=0, **options)
    assert found.quality == pytest.approx(scored.quality, abs=1e-9, nan_ok=True)
    then, now = (members_by_label(dict(enumerate(each))) for each in (old, labels_of(found)))
    assert set(found.changed) == {label for label in now if now[label] != then.get(label)}


@pytest.mark.parametrize("objective", ["directed", "bipartite"])
def test_direction_and_sides(objective):
    random.seed(0)
    graph = igraph.Graph.Random_Bipartite(60, 50, m=250, directed=objective == "directed")
    first = find_communities(graph, objective=objective)
    found = find_communities(graph, objective=objective, previous=[9 + m for m in first.membership])
    assert found.membership == first.membership and found.changed == []
    assert found.quality == pytest.approx(first.quality)


@pytest.mark.parametrize(
    "limits",
    [
        {"max_size": 25},
        {"min_size": 70},
        {"n_communities": 4},
        {"n_communities": 30},
        {"n_communities": 12, "min_size": 35, "max_size": 45},
    ],
)
def test_limits_hold_and_labels_last(limits):
    graph = planted([40] * 12)
    graph = graph.permute_vertices(np.random.default_rng(0).permutation(480).tolist())
    first = find_communities(graph.subgraph(range(470)), **limits)
    assert find_communities(first.graph, previous=first, **limits).membership == first.membership
    found = find_communities(graph, previous=first, **limits)
    assert np.mean(np.array(labels_of(found)[:470]) != first.membership) < 0.05
    for result in found, find_communities(graph, previous=[0] * 480, **limits):
        assert limits.get("min_size", 1) <= min(result.sizes()) and all_connected(result)
        assert max(result.sizes()) <= limits.get("max_size", 480)
        assert len(result) == limits.get("n_communities", len(result))


def test_fixed_labels_win_and_the_others_last():
    graph, fixed = clique_chain(4, 5), {0: "left", 19: 11}
    found = find_communities(graph, previous=np.repeat([10, 11, 12, 13], 5), fixed=fixed)
    assert labels_of(found)[::5] == ["left", 14, 12, 11]
    assert set(found.changed) == {14, 11}
    again = find_communities(graph, previous=found, fixed=fixed)
    assert (labels_of(again), again.changed) == (labels_of(found), [])
    apart = find_communities(graph, previous=[0] * 20, fixed={0: "a", 1: "b", 19: "a"})
    assert [labels_of(apart)[vertex] for vertex in (0, 1, 19)] == ["a", "b", "a"]


def test_every_input_holds_the_lasting_labels():
    graph = named(clique_chain(3, 5))
    names, expected = graph.vs["name"], ["b"] * 5 + ["a"] * 5 + ["0"] * 5
    previous = pandas.Series([*expected[:10], "a"], [*names[:10], "gone"])[::-1]
    series = cluster_edges(
        [(names[a], names[b]) for a, b in graph.get_edgelist()], previous=previous
    )
    assert series[names].tolist() == expected and set(series.attrs["changed"]) == {"a", "0"}

    matrix = graph.get_adjacency_sparse()
    assert cluster_matrix(matrix, previous=expected[:10]).tolist() == expected
    assert cluster_matrix(matrix, previous=np.repeat([8, 4], 5)).dtype == np.int64
    frame = pandas.DataFrame(matrix.toarray(), names, names)
    assert cluster_matrix(frame, previous=previous).tolist() == expected

    cells = anndata.AnnData(obs=pandas.DataFrame(index=names), obsp={"connectivities": matrix})
    cluster_cells(cells, previous=previous)
    assert cells.obs["growth"].tolist() == expected
    cluster_cells(cells, previous="growth")
    assert cells.obs["growth"].tolist() == expected and cells.uns["growth"]["changed"] == []
    cluster_cells(cells, restrict_to=("growth", ["a", "b"]))
    nested = cells.obs["growth_R"].tolist()
    cluster_cells(cells, restrict_to=("growth", ["a", "b"]), previous="growth_R")
    assert cells.obs["growth_R"].tolist() == nested


def test_a_series_with_gaps_gives_integers_back():
    edges = clique_chain(3, 5).get_edgelist()
    found = cluster_edges(edges, previous=pandas.Series([4] * 5 + [2] * 5).reindex(range(15)))
    assert found.dtype == np.int64 and found.tolist() == [4] * 5 + [2] * 5 + [5] * 5


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"previous": {"x": 1}}, "shares no vertex"),
        ({"previous": [0] * 35}, "35 labels for 34 vertices"),
        ({"previous": pandas.Series([1, 2], [3, 3])}, "two labels for vertex 3"),
        ({"previous": [0] * 34, "initial_membership": [0] * 34}, "not both"),
        ({"previous": [0] * 34, "inertia": -1}, "inertia"),
        ({"previous": 3}, "sequence of labels"),
    ],
)
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        find_communities(karate(), **options)


def test_unnamed_vertices_that_were_renumbered_are_refused():
    first = find_communities(graph := karate())
    graph.delete_vertices([0])
    with pytest.raises(ValueError, match="renumbered"):
        find_communities(graph, previous=first)


def test_frozen_sets_are_communities_unless_they_are_each_vertexs_label():
    sets = [frozenset(range(start, start + 5)) for start in (5, 0)]
    assert labels_of(find_communities(clique_chain(3, 5), previous=sets))[::5] == [1, 0, 2]
    own = [sets[1]] * 5 + [sets[0]] * 5
    assert labels_of(find_communities(clique_chain(3, 5), previous=own))[:10] == own
