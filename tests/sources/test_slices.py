"""Time slices: leidenalg's value, the two ends of coupling, every form of input, and times."""

import igraph
import leidenalg
import networkx
import numpy as np
import pandas as pd
import polars
import pytest
from graphs import contacts, groups

from hgigraph import cluster_edges, cluster_slices


def as_graphs(table):
    graphs = []
    for _, rows in table.groupby("time"):
        edges = rows[["source", "target", "weight"]].to_numpy().tolist()
        graphs.append(graph := igraph.Graph.TupleList(edges, weights=True))
        graph.vs["id"] = graph.vs["name"]
    return graphs


def leidenalgs_quality(table, labels, coupling=1.0, resolution=1.0, objective="modularity"):
    layers, between, whole = leidenalg.time_slices_to_layers(as_graphs(table), coupling)
    membership = [labels[vertex["slice"], vertex["id"]] for vertex in whole.vs]
    options = {"weights": "weight", "resolution_parameter": resolution}
    kind = leidenalg.RBConfigurationVertexPartition
    if objective == "cpm":
        kind, options["node_sizes"] = leidenalg.CPMVertexPartition, "node_size"
    gain = sum(kind(layer, membership, **options).quality() for layer in layers)
    free = {"weights": "weight", "resolution_parameter": 0}
    gain += leidenalg.CPMVertexPartition(between, membership, **free).quality()
    return gain / 2 / sum(whole.es["weight"])


def changes(labels):
    grid = labels.unstack().to_numpy()
    return np.count_nonzero(np.isfinite(grid[1:] + grid[:-1]) & (grid[1:] != grid[:-1]))


@pytest.mark.parametrize("coupling", [0.2, 1, 4])
@pytest.mark.parametrize("options", [{"resolution": 1.3}, {"objective": "cpm", "resolution": 0.3}])
def test_the_quality_is_leidenalgs_and_no_lower(coupling, options):
    table = contacts()
    found = cluster_slices(table, weight="weight", coupling=coupling, **options)
    assert found.attrs["quality"] == pytest.approx(
        leidenalgs_quality(table, found, coupling, **options)
    )
    graphs, kind = as_graphs(table), leidenalg.RBConfigurationVertexPartition
    kind = leidenalg.CPMVertexPartition if "objective" in options else kind
    theirs = leidenalg.find_partition_temporal(
        graphs, kind, coupling, resolution_parameter=options["resolution"], seed=0
    )[0]
    theirs = {
        (time, name): label
        for time, graph in enumerate(graphs)
        for name, label in zip(graph.vs["name"], theirs[time], strict=True)
    }
    assert found.attrs["quality"] > leidenalgs_quality(table, theirs, coupling, **options) - 0.003


def test_a_vertex_is_there_where_it_has_an_edge():
    table = contacts()
    found = cluster_slices(table)
    pairs = {(row.time, end) for row in table.itertuples() for end in (row.source, row.target)}
    assert found.index.tolist() == sorted(pairs) and len(pairs) < 240
    assert found.index.names == ["time", "vertex"]
    assert found.value_counts().index.tolist()[:2] == [0, 1] and found.nunique() < 7


def test_without_coupling_slices_are_independent():
    table = contacts()
    found = cluster_slices(table, coupling=0)
    assert found.groupby("time").nunique().sum() == found.nunique()
    for time, rows in table.groupby("time"):
        assert groups(found[time]) == groups(cluster_edges(rows, effort=10))


def test_one_slice_is_the_plain_search():
    rows = contacts(1)
    assert cluster_slices(rows, weight="weight")[0].equals(cluster_edges(rows, weight="weight"))


@pytest.mark.parametrize("coupling", [1e3, 1e9, 1e300])
@pytest.mark.parametrize("options", [{}, {"objective": "cpm", "resolution": 0.1}])
def test_under_a_very_strong_coupling_nobody_changes(coupling, options):
    table = contacts(12)
    assert changes(cluster_slices(table, coupling=0.3, **options)) > 5
    found = cluster_slices(table, coupling=coupling, **options)
    assert changes(found) == 0 and 2 < found.nunique() < 20


def test_graphs_are_matched_by_name():
    table = contacts()
    table.loc[len(table)] = 2, 7, 7, 5
    found, graphs = cluster_slices(table, weight="weight"), as_graphs(table)
    graphs[0].add_vertices(1, {"name": [99]})
    networks = [
        networkx.from_pandas_edgelist(rows, edge_attr="weight") for _, rows in table.groupby("time")
    ]
    frames = [networkx.to_pandas_adjacency(network) for network in networks]
    for data, weight in [
        (graphs, "weight"),
        (iter(networks), "weight"),
        (dict(reversed(list(enumerate(graphs)))), "weight"),
        (table.sample(frac=1, random_state=0), "weight"),
        (polars.from_pandas(table), "weight"),
        (table.to_dict("list"), table["weight"].tolist()),
    ]:
        other = cluster_slices(data, weight=weight)
        assert other.equals(found) and other.attrs == found.attrs
    loopless = cluster_slices(table[:-1], weight="weight")  # a matrix's diagonal is ignored
    assert cluster_slices(frames).equals(loopless)


def test_an_empty_graph_breaks_the_coupling():
    pair = igraph.Graph.Full(2)
    assert cluster_slices([pair, pair]).tolist() == [0] * 4
    assert cluster_slices([pair, igraph.Graph(), pair]).to_dict() == {
        **{(0, 0): 0, (0, 1): 0, (2, 0): 1, (2, 1): 1}
    }
    assert cluster_slices([]).empty and cluster_slices(contacts()[:0]).empty


@pytest.mark.parametrize(
    "times",
    [
        [-2, 0.5, 10],
        ["-2", "9", "10"],
        ["week 2", "week 10", "week 11"],
        ["E8.25", "E8.5", "E10"],
        ["2023-12-31", "2024-01-02", "2024-01-10"],
        ["31.01.2024", "01.02.2024", "2.3.2024"],
        ["12/31/23", "1/2/24", "2/1/24"],
        ["30 Dec 2023", "3 Feb 2024", "1st of April, 2024"],
        ["December 2023", "February 2024", "April 2024"],
        ["Feb 3, 2024 12:30 AM", "Feb 3, 2024 11:00 am", "Feb 3, 2024 1:00 PM"],
        ["2024-01-01T10:00:00+05:30", "2024-01-01T05:00Z", "2024-01-01 01:00:00 -0500"],
        ["2024-01-01 00:00:01", "2024-01-01 00:00:01.25", "2024-01-01 00:00:01.5"],
        ["2024-07-01 12:00 CEST", "2024-07-01 10:30 UTC", "2024-07-01 07:00 America/New_York"],
        ["Sat, 03 Feb 2024 10:00:00 +0100", "Sat Feb 03 09:30:00 +0000 2024", "04-Feb-24"],
        ["2023Q4", "2024Q1", "2024Q2"],
        list(pd.date_range("2024-01-01", periods=3, tz="UTC")),
        pd.Categorical(["Jan", "Feb", "Mar"], ["Jan", "Feb", "Mar", "Apr"], ordered=True),
        pd.cut([1, 5, 20], [0, 2, 10, 30]),
    ],
    ids=str,
)
def test_times_are_put_in_order(times):
    table = contacts(3)
    expected = cluster_slices(table).tolist()
    table["time"] = pd.Series(times).take(table["time"]).array
    found = cluster_slices(table[::-1])
    assert found.tolist() == expected
    assert found.index.unique("time").tolist() == list(times)


@pytest.mark.parametrize("times", [["Jan", "Feb", "Mar"], ["03.01.2024", "01.02.2024", "2.3.2024"]])
def test_times_of_unknown_order_stay_as_they_come_with_a_warning(times):
    table = contacts(3)
    table["time"] = table["time"].map(times.__getitem__)
    with pytest.warns(UserWarning, match="in which they first appear"):
        assert cluster_slices(table).index.unique("time").tolist() == times


def test_labels_may_be_for_copies_or_for_vertices():
    table = contacts(7)
    first = cluster_slices(table[table["time"] < 6])
    later = cluster_slices(table, previous=first + 100)
    assert (later[first.index] == first + 100).mean() > 0.95
    found = cluster_slices(table, fixed={0: "x", 1: "x", 2: "y"})
    labels = found.map(found.attrs["labels"])
    assert set(labels[:, 0]) == set(labels[:, 1]) == {"x"} and set(labels[:, 2]) == {"y"}
    early, late = first.xs(0, level="vertex", drop_level=False).index[[0, -1]]
    found = cluster_slices(table, fixed={early: "x", late: "y"}, max_size=50)
    assert found[early] != found[late] and found.value_counts().max() <= 50


def test_a_slice_can_count_for_less():
    table = contacts()
    found = cluster_slices(table, weight="weight", layer_weights={2: 4, 3: 0.5})
    table["weight"] *= table["time"].map({2: 4, 3: 0.5}).fillna(1)
    assert found.attrs["quality"] == pytest.approx(leidenalgs_quality(table, found))


NAMED = igraph.Graph.Formula("a-b")
TWINS = igraph.Graph(2, vertex_attrs={"name": ["a", "a"]})


@pytest.mark.parametrize(
    ("data", "options", "error", "cause"),
    [
        (contacts().assign(time=lambda t: t.index // 1.5), {}, ValueError, "Bin the times"),
        (contacts().assign(time=np.nan), {}, ValueError, "row 0 has no time"),
        (contacts(), {"time": "day"}, ValueError, "time: the table has no column 'day'"),
        (contacts(), {"time": "source"}, ValueError, "another column"),
        (contacts(), {"coupling": -1}, ValueError, "coupling must be"),
        (contacts(), {"objective": "bipartite"}, ValueError, "layers and slices take"),
        (contacts(), {"resolution": "auto"}, ValueError, "need a number"),
        ([(0, 1), (1, 2)], {"time": [1, "x"]}, TypeError, "cannot be put in order"),
        (NAMED, {}, TypeError, "one graph for each slice"),
        ([NAMED, igraph.Graph.Full(2)], {}, ValueError, "slice 0 has and slice 1 lacks"),
        ([NAMED, TWINS], {}, ValueError, "slice 1: each vertex needs a name of its own"),
        ([NAMED, NAMED], {"weight": "w"}, ValueError, "slice 0: the graph has no edge attribute"),
    ],
)
def test_what_has_no_meaning_is_refused(data, options, error, cause):
    with pytest.raises(error, match=cause):
        cluster_slices(data, **options)


@pytest.mark.parametrize(("max_gap", "count"), [(0, 5), (1, 5), (2, 3), (10**30, 3)])
def test_a_group_keeps_its_label_through_a_gap(max_gap, count):
    day, night = ["ab", "bc", "ca", "de", "ef", "fd", "xy"], ["xy"]
    rows = [(time, *pair) for time, pairs in enumerate([day, night, night, day]) for pair in pairs]
    table = pd.DataFrame(rows, columns=["time", "source", "target"])
    found = cluster_slices(table, max_gap=max_gap, coupling=5)
    assert found.nunique() == count and (found[0, "a"] == found[3, "a"]) == (count == 3)


def test_slices_of_lone_edges_get_a_warning():
    table = contacts().sample(frac=1, random_state=0)
    table["time"] = np.arange(len(table)) // 4
    with pytest.warns(UserWarning, match="too thin to hold communities"):
        cluster_slices(table)
    assert cluster_slices(table, every=25).nunique() < 10


@pytest.mark.parametrize("is_weighted", [False, True])
def test_the_recipe_for_leidenalgs_modularity_partition(is_weighted):
    table = contacts() if is_weighted else contacts().assign(weight=1)
    graphs, totals = as_graphs(table), table.groupby("time")["weight"].sum()
    layers, between, whole = leidenalg.time_slices_to_layers(graphs, 0.002)
    for graph in [] if is_weighted else graphs:
        del graph.es["weight"]
    options = {"weight": "weight" if is_weighted else None, "layer_weights": 1 / (2 * totals)}
    found = cluster_slices(graphs, coupling=0.002, **options)

    def quality(membership):
        kind = leidenalg.ModularityVertexPartition
        inside = sum(kind(layer, membership, weights="weight").quality() for layer in layers)
        free = {"weights": "weight", "resolution_parameter": 0}
        return inside + leidenalg.CPMVertexPartition(between, membership, **free).quality()

    ours = quality([found[vertex["slice"], vertex["id"]] for vertex in whole.vs])
    assert ours == pytest.approx(found.attrs["quality"] * (6 + 2 * 0.002 * between.ecount()))
    theirs = leidenalg.find_partition_temporal(
        graphs, leidenalg.ModularityVertexPartition, 0.002, seed=0
    )[0]
    assert ours > 0.995 * quality([label for labels in theirs for label in labels])
