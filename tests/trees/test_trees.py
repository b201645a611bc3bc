"""`find_tree`: nested, connected, divided by each community's own modularity, and lasting."""

import csv
import io
import pickle
import random
from collections import defaultdict

import igraph
import networkx
import pandas
import pytest
from graphs import clique_chain, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, find_tree


def communities_of(tree):
    members = defaultdict(set)
    for row in tree.to_records():
        members[row["community"]].add(row["vertex"])
    return members


def grown(share):
    random.seed(0)
    edges = igraph.Graph.GRG(3000, 0.025).get_edgelist()
    random.shuffle(edges)
    return igraph.Graph.TupleList((f"v{a}", f"v{b}") for a, b in edges[: int(share * len(edges))])


@given(messy_graphs(), st.integers(1, 8), st.booleans())
def test_a_tree_nests_and_its_communities_are_connected(case, split_above, is_update):
    graph, weights = case
    previous = find_tree(igraph.Graph.Ring(25), split_above=2) if is_update else None
    if not graph.vcount():
        return
    tree = find_tree(graph, weights=weights, split_above=split_above, previous=previous)
    members, rows = communities_of(tree), tree.to_records()
    parents = {row["parent"] for row in rows}
    assert len({(row["community"], row["level"]) for row in rows}) == len(members)
    assert all(graph.subgraph(sorted(each)).is_connected() for each in members.values())
    assert sorted(row["vertex"] for row in rows if row["is_leaf"]) == tree.vertices
    for row in rows:
        assert row["is_leaf"] == (row["community"] not in parents)
        assert (row["parent"] is None) == (row["level"] == 0)
        if row["level"]:
            assert members[row["community"]] < members[row["parent"]]
            assert len(members[row["parent"]]) > split_above
        for level in [row["level"], *([-1, 99] if row["is_leaf"] else [])]:
            assert tree.membership(level)[row["vertex"]] == row["community"]


def test_each_community_is_divided_as_its_own_subgraph_would_be():
    graph = grown(1)
    tree = find_tree(graph)
    top, below = find_communities(graph), tree.membership(1)
    assert tree.membership(0) == top.membership
    shortfalls = [
        find_communities(part).modularity - part.modularity([below[v] for v in members])
        for members, part in zip(top, top.subgraphs(), strict=True)
        if len(members) > 10
    ]
    assert sum(shortfalls) / len(shortfalls) < 0.01


def test_cliques_and_stars_stay_whole():
    tree = find_tree(igraph.Graph.Full(30) + igraph.Graph.Star(40) + 1, split_above=3)
    assert tree.depth == 1 and tree.membership(0) == [1] * 30 + [0] * 40 + [2]
    assert find_tree(igraph.Graph()).to_records() == []


def test_threads_and_containers_change_nothing():
    graph = large_graph().simplify()
    leaves = find_tree(graph, threads=1).membership(-1)
    assert find_tree(graph.get_adjacency_sparse(), threads=7).membership(-1) == leaves
    small = karate()
    edges = pandas.DataFrame(small.get_edgelist(), columns=["source", "target"])
    for data in edges, small.to_networkx(networkx.Graph):
        assert find_tree(data).to_records() == find_tree(small).to_records()


def test_an_update_changes_little_and_says_what():
    before = find_tree(grown(0.999))
    assert before.changed == sorted(communities_of(before))
    assert find_tree(grown(0.999), previous=before).changed == []
    for share, most in (1, 0.05), (0.9, 0.7):
        after = find_tree(grown(share), previous=before)
        then, now = communities_of(before), communities_of(after)
        assert after.changed == sorted(label for label in now if now[label] != then.get(label))
        assert len(after.changed) < most * len(now)
        assert min(now.keys() - then.keys(), default=10**9) > max(then)


def test_a_leaf_that_outgrows_the_size_is_divided():
    before = find_tree(clique_chain(40, 4), split_above=100)
    assert before.depth == 1
    after = find_tree(clique_chain(40, 4), split_above=4, previous=before)
    assert after.membership(0) == before.membership(0) and len(set(after.membership(-1))) == 40


@pytest.mark.parametrize("graph", [grown(0.9), clique_chain(40, 4)])
def test_a_tree_comes_back_from_a_pickle_and_from_csv(graph):
    tree = find_tree(graph, seed=1)
    text = pandas.DataFrame(tree.to_records()[::-1]).to_csv(index=False)
    saved = pickle.dumps(tree)
    assert b"_trees" not in saved
    tables = csv.DictReader(io.StringIO(text)), pandas.read_csv(io.StringIO(text))
    for previous in pickle.loads(saved), tree.to_records(), *tables:
        again = find_tree(graph, previous=previous, seed=1)
        assert again.to_records() == tree.to_records() and again.changed == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"split_above": 0}, "split_above"),
        ({"previous": "tree.csv"}, "a Tree or its rows"),
        ({"previous": igraph.VertexClustering(karate())}, "or its rows, not VertexClustering"),
        ({"previous": [0] * 34}, "a Tree or its rows"),
        ({"previous": [{"vertex": "x", "level": 0, "community": 0}]}, "shares no vertex"),
        ({"previous": [{"vertex": 0, "community": 0}]}, "has no 'level'"),
        ({"previous": [{"vertex": 0, "level": 10**15, "community": 0}]}, "no rows of level 0"),
        ({"previous": [{"vertex": 0, "level": 0, "community": "a"}]}, "not a number"),
        ({"previous": [{"vertex": 0, "level": k, "community": 0} for k in (0, 1)]}, "two levels"),
        ({"previous": [{"vertex": 0, "level": 0, "community": k} for k in (0, 1)]}, "two labels"),
    ],
)
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        find_tree(karate(), **options)


@given(messy_graphs(), st.integers(4, 12), st.booleans(), st.booleans())
def test_every_leaf_fits_the_budget_and_an_update_leaves_it_so(case, budget, is_sized, is_update):
    graph, weights = case
    sizes = [1 + is_sized * (vertex % 4) for vertex in range(graph.vcount())]
    options = {"weights": weights, "vertex_sizes": sizes, "max_size": budget, "split_above": 99}
    previous = find_tree(igraph.Graph.Full(graph.vcount())) if is_update else None
    tree = find_tree(graph, previous=previous, **options)
    members = communities_of(tree)
    for row in tree.to_records():
        assert row["is_leaf"] == (sum(sizes[v] for v in members[row["community"]]) <= budget)
    assert all(graph.subgraph(sorted(each)).is_connected() for each in members.values())
    again = find_tree(graph, previous=tree, **options)
    assert (again.to_records(), again.changed, again.events) == (tree.to_records(), [], [])


def test_a_clique_is_cut_only_for_the_hard_bound():
    leaves = find_tree(igraph.Graph.Full(30), max_size=10).membership(-1)
    assert sorted(map(leaves.count, set(leaves))) == [10, 10, 10]
    with pytest.raises(ValueError, match="max_size"):
        find_tree(igraph.Graph.Full(3), vertex_sizes=[1, 11, 1], max_size=10)


def test_more_inertia_changes_less():
    before = find_tree(grown(0.9))
    counts = [len(find_tree(grown(1), previous=before, inertia=i).changed) for i in (0, 0.06, 1)]
    assert counts[0] > counts[1] > counts[2]


@pytest.mark.parametrize("seed", range(4))
def test_no_change_in_no_change_out(seed):
    graph = large_graph(4000, seed)
    graph.vs["name"] = [f"v{vertex}" for vertex in range(4000)]
    shuffled = graph.permute_vertices(random.Random(0).sample(range(4000), 4000))
    for find in find_communities, find_tree:
        for found in find(graph), find(graph, previous=find(graph.subgraph(range(3900)))):
            again = find(shuffled, previous=found)
            assert again.changed == again.events == []
