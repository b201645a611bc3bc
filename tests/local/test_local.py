import igraph
import numpy as np
import pytest
from graphs import clique_chain, karate, messy_graphs
from hypothesis import given
from hypothesis import strategies as st
from sklearn.neighbors import kneighbors_graph

from hgigraph import local_community, planted_partition
from hgigraph._graph import rows as _rows
from hgigraph._local.rows import GraphRows


@pytest.mark.parametrize(("count", "size"), [(2, 3), (2, 5), (2, 30), (10, 8), (300, 3), (300, 5)])
def test_every_source_in_a_chain_of_cliques_gives_its_clique(count, size):
    graph = clique_chain(count, size)
    for source in range(min(count, 3) * size):
        first = source // size * size
        assert local_community(graph, source).indices == list(range(first, first + size))


def test_a_component_that_is_one_clique_is_the_community():
    assert local_community(igraph.Graph.Full(5), 2).indices == [0, 1, 2, 3, 4]
    assert local_community(igraph.Graph.Full(2) * 3, 2).indices == [2, 3]


def test_an_isolated_source_gives_itself():
    graph = clique_chain(2, 5) + igraph.Graph(2, [(1, 1)])
    assert local_community(graph, 10).indices == [10]
    assert local_community(graph, 11).indices == [11]
    assert local_community(graph, [0, 10]).indices == [0, 1, 2, 3, 4, 10]


@pytest.mark.parametrize("k_out", [3, 6])
def test_planted_groups_are_found(k_out):
    truth = planted_partition(3200, 100, k_out=k_out)
    scores = []
    for source in range(0, 3200, 107):
        found = set(local_community(truth.graph, source).indices)
        planted = set(truth[truth.membership[source]])
        scores.append(2 * len(found & planted) / (len(found) + len(planted)))
    assert np.mean(scores) > 0.9


def test_sources_come_in_many_forms():
    graph = clique_chain(4, 5)
    graph.vs["name"] = [f"v{i}" for i in range(20)]
    for sources in (6, np.int64(6), "v6", graph.vs[6], [6, "v7", 6], graph.vs[5:8], iter([8])):
        found = local_community(graph, sources)
        assert isinstance(found, igraph.VertexSeq)
        assert found["name"] == ["v5", "v6", "v7", "v8", "v9"]


def test_weights_decide():
    graph = igraph.Graph.Full(8)
    graph.es["w"] = [50 if edge.source % 2 == edge.target % 2 else 1 for edge in graph.es]
    assert local_community(graph, 0, weights="w").indices == [0, 2, 4, 6]


def test_far_weights_are_never_read():
    graph = clique_chain(400, 5)
    graph.es["w"] = [1] * (graph.ecount() - 1) + ["broken"]
    assert local_community(graph, 0, weights="w").indices == [0, 1, 2, 3, 4]
    with pytest.raises(ValueError, match="'broken'"):
        local_community(graph, 1999, weights="w")


def test_a_change_to_the_graph_shows_in_the_next_query():
    graph = clique_chain(3, 5)
    assert local_community(graph, 0).indices == [0, 1, 2, 3, 4]
    graph.add_vertex()
    graph.add_edges([(15, member) for member in range(5)])
    assert local_community(graph, 0).indices == [0, 1, 2, 3, 4, 15]


@given(messy_graphs(60), st.data())
def test_members_hang_on_a_source_and_keep_to_max_size(case, data):
    graph, weights = case
    sources = data.draw(st.sets(st.integers(0, graph.vcount() - 1), min_size=1, max_size=3))
    max_size = data.draw(st.none() | st.integers(len(sources), 20))
    members = local_community(graph, sources, weights=weights, max_size=max_size).indices
    assert sources <= set(members)
    assert len(members) <= (max_size or graph.vcount())
    graph.vs["is_source"] = [vertex in sources for vertex in range(graph.vcount())]
    graph.delete_edges([edge for edge, weight in enumerate(weights or []) if weight == 0])
    for part in graph.induced_subgraph(members).decompose():
        assert any(part.vs["is_source"])


@given(messy_graphs(), st.booleans(), st.data())
def test_both_routes_read_the_same_rows_of_a_few_vertices(case, directed, data):
    graph = igraph.Graph(case[0].vcount(), case[0].get_edgelist(), directed=directed)
    chosen = np.array(data.draw(st.lists(st.integers(0, graph.vcount() - 1))), np.int32)
    rows = _rows.some_rows(graph, chosen)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_rows, "fast_route_works", lambda: False)
        public = _rows.some_rows(graph, chosen)
    assert np.array_equal(rows.offsets, public.offsets)
    assert np.array_equal(rows.neighbors, public.neighbors)
    assert sorted(rows.edge_ids) == sorted(public.edge_ids)


@pytest.mark.parametrize(
    ("sources", "options", "message"),
    [
        ("nobody", {}, "'nobody'"),
        (34, {}, "id 34"),
        (-1, {}, "id -1"),
        ([], {}, "at least one"),
        ([0, 1, 2], {"max_size": 2}, "at least 3"),
    ],
)
def test_bad_arguments_are_named(sources, options, message):
    with pytest.raises(ValueError, match=message):
        local_community(karate(), sources, **options)


def test_in_a_neighbour_graph_the_whole_cloud_is_found():
    truth = np.arange(6).repeat(400)
    points = np.random.default_rng(0).normal(size=(len(truth), 6)) + 5 * np.eye(6)[truth]
    graph = igraph.Graph(
        len(truth), np.transpose(kneighbors_graph(points, 10).nonzero())
    ).simplify()
    scores = []
    for source in range(0, len(truth), 170):
        found = local_community(graph, source).indices
        scores.append(2 * (truth[found] == truth[source]).sum() / (len(found) + 400))
        assert len(local_community(graph, source, max_size=150)) <= 150
    assert np.mean(scores) > 0.85


@pytest.mark.parametrize("side", [150, 600])
def test_what_is_read_does_not_grow_with_a_graph_that_has_no_border(side):
    class Counted(list):
        reads = 0

        def __getitem__(self, edge):
            self.reads += 1
            return 1.0

    graph = igraph.Graph.Lattice([side, side])
    weights = Counted([1.0] * graph.ecount())
    assert len(local_community(graph, 0, weights=weights)) > 20
    assert 0 < weights.reads <= 4 * 8000


def test_a_huge_hub_next_door_is_not_read(monkeypatch):
    graph = igraph.Graph.Full(8) + igraph.Graph.Star(100_000) + [(0, 8), (1, 8)]
    read, links = GraphRows.read, []

    def counted(rows, ids):
        links.append(rows.degrees(ids).sum())
        return read(rows, ids)

    monkeypatch.setattr(GraphRows, "read", counted)
    assert local_community(graph, 0).indices == local_community(graph, 4).indices == list(range(8))
    assert local_community(graph, 50).indices == [50]
    assert sum(links) < 200
    assert len(local_community(graph, 8, max_size=30)) > 1


def test_most_of_a_graph_is_no_community_if_it_is_several():
    """Four groups that mix, and a small one that stands apart from them all."""
    rng, truth = np.random.default_rng(0), np.arange(5).repeat([30, 30, 30, 30, 15])
    is_apart = (truth[:, None] == 4) != (truth == 4)
    chances = np.where(truth[:, None] == truth, 0.25, np.where(is_apart, 0.002, 0.04))
    graph = igraph.Graph(135, np.argwhere(np.triu(rng.random(chances.shape) < chances, 1)))
    sizes = np.array([len(local_community(graph, source)) for source in range(120)])
    assert (sizes > 135 / 2).mean() <= 0.02


@pytest.mark.parametrize("sizes", [(30, 8), (30, 20)])
def test_the_larger_of_two_true_groups_is_a_community(sizes):
    graph = igraph.Graph.Full(sizes[0]) + igraph.Graph.Full(sizes[1]) + [(0, 30)]
    assert local_community(graph, 5).indices == list(range(30))
