"""One named graph gives the same communities by name, however it is held or shuffled."""

import io
import random

import anndata
import duckdb
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.sparse import csr_array

import hgigraph as h
from hgigraph._cli import main

N = 150
NAMINGS = {"text": lambda v: f"v{v * 37 % N}é", "integers": lambda v: v * 37 % N * 11}


class Shuffled:
    """A sparse random graph, whose communities are so weak that any order would show."""

    def __init__(self, naming, seed, objective="modularity"):
        rng, own = np.random.default_rng(0), random.Random(seed)
        pairs = {tuple(sorted(pair)) for pair in rng.integers(0, N, (330, 2)).tolist()}
        pairs = sorted((a, b) for a, b in pairs | {(v, v + 1) for v in range(N - 1)} if a != b)
        if objective == "bipartite":
            pairs = [(a, b) if a % 2 else (b, a) for a, b in pairs if a % 2 != b % 2]
        self.rows = [(naming(a), naming(b), 1 + (a + b) % 3, a % 4) for a, b in pairs]
        if objective not in ("directed", "bipartite"):
            self.rows = [(*own.sample(row[:2], 2), *row[2:]) for row in self.rows]
        own.shuffle(self.rows)
        self.sides = {naming(vertex): vertex % 2 for vertex in own.sample(range(N), N)}
        self.names, self.is_directed = list(self.sides), objective == "directed"
        self.frame = pd.DataFrame(self.rows, columns=["source", "target", "w", "time"])

    def graph(self):
        ends = [(self.names.index(a), self.names.index(b)) for a, b, *_ in self.rows]
        graph = igraph.Graph(N, ends, self.is_directed)
        graph.vs["name"], graph.vs["type"] = self.names, list(self.sides.values())
        graph.es["w"], graph.es["time"] = self.frame["w"].tolist(), self.frame["time"].tolist()
        return graph

    def network(self):
        network = nx.DiGraph() if self.is_directed else nx.Graph()
        network.add_nodes_from(self.names)
        network.add_weighted_edges_from(row[:3] for row in self.rows)
        return network

    def matrix(self):
        return nx.to_pandas_adjacency(self.network())


def as_sets(names, labels):
    communities = {}
    for name, label in zip(names, labels, strict=True):
        communities.setdefault(label, set()).add(str(name))
    return set(map(frozenset, communities.values()))


def of_graph(graph, **options):
    found = h.find_communities(graph, weights="w", **options)
    return as_sets(graph.vs["name"], found.membership)


def of_table(table, **options):
    found = h.cluster_edges(table, weights="w", **options)
    return as_sets(found.index, found)


def of_cells(data):
    cells = anndata.AnnData(obs=pd.DataFrame(index=list(map(str, data.names))))
    cells.obsp["connectivities"] = csr_array(data.matrix().to_numpy())
    h.cluster_cells(cells)
    return as_sets(cells.obs_names, cells.obs["growth"])


def of_file(data, tmp_path):
    data.frame.drop(columns="time").to_csv(tmp_path / "in.csv", index=False)
    assert not main(["detect", str(tmp_path / "in.csv"), "-qo", str(tmp_path / "out.csv")])
    return as_sets(*pd.read_csv(tmp_path / "out.csv").to_numpy().T)


@pytest.mark.parametrize("naming", NAMINGS.values(), ids=NAMINGS)
@pytest.mark.parametrize("seed", range(1, 4))
def test_every_container_gives_the_same_communities(naming, seed, tmp_path):
    expected, data = of_graph(Shuffled(naming, 0).graph()), Shuffled(naming, seed)
    frame, arrow = data.frame, pa.Table.from_pandas(data.frame)
    tables = [frame, arrow, pl.from_pandas(frame), frame.to_dict("list"), duckdb.from_df(frame)]
    tables += [arrow.to_reader(50), frame.astype({"source": "category"}), frame.convert_dtypes()]
    for table in tables:
        assert of_table(table) == expected
    assert of_graph(data.graph()) == expected
    assert as_sets(data.names, h.cluster_matrix(data.matrix())) == expected
    assert of_cells(data) == expected
    assert of_file(data, tmp_path) == expected
    read = h.read_graph(io.StringIO(frame.drop(columns="time").to_csv(index=False)))
    assert (
        as_sets(read.vs["name"], h.find_communities(read, weights="weight").membership) == expected
    )
    sets = nx.community.louvain_communities(data.network(), backend="hgigraph")
    assert {frozenset(map(str, members)) for members in sets} == expected


def test_the_order_would_show_without_names():
    def unnamed(data):
        graph = data.graph()
        del graph.vs["name"]
        return as_sets(data.names, h.find_communities(graph, weights="w").membership)

    assert unnamed(Shuffled(str, 0)) != unnamed(Shuffled(str, 1))


BY_NAME = {str(vertex): vertex % 7 for vertex in range(N)}
OPTIONS = [
    {"objective": "directed"},
    {"objective": "bipartite"},
    {
        "objective": "cpm",
        "resolution": 0.02,
        "vertex_sizes": {k: v + 1 for k, v in BY_NAME.items()},
    },
    {"max_size": 9, "min_size": 4, "vertex_sizes": {k: v % 2 + 1 for k, v in BY_NAME.items()}},
    {"n_communities": 5, "effort": 3},
    {"initial_membership": BY_NAME},
    {"fixed": {"3": "x", "77": "y", "140": "x"}},
    {"previous": BY_NAME},
    {"resolution": 2, "layer_weights": {0: 3}},
]


@pytest.mark.parametrize("options", OPTIONS, ids=lambda options: ", ".join(options))
def test_no_option_brings_the_order_back(options):
    one, other = (Shuffled(str, seed, options.get("objective")) for seed in (0, 1))
    layer = "time" if "layer_weights" in options else None
    assert of_graph(one.graph(), layers=layer, **options) == of_table(
        other.frame, layer=layer, **options
    )


def test_slices_scans_levels_and_trees_depend_on_names_alone():
    def results(data):
        graph, slices = data.graph(), h.cluster_slices(data.frame, weights="w")
        scan, tree = h.scan_resolutions(graph, resolutions=[1, 2]), h.find_tree(data.frame)
        return [
            as_sets(slices.index, slices),
            as_sets(scan.vertices, scan.memberships[1]),
            dict(zip(scan.vertices, scan.confidence(2), strict=True)),
            as_sets(tree.vertices, tree.membership(-1)),
            as_sets(data.names, h.find_hierarchy(graph)[0].membership),
        ]

    with pytest.warns(UserWarning, match="no structure"):
        assert results(Shuffled(str, 0)) == results(Shuffled(str, 1))


def test_two_sides_that_share_names_depend_on_them_alone():
    one, other = (Shuffled(str, seed, "directed").frame for seed in (0, 1))
    assert of_table(one, objective="bipartite") == of_table(other, objective="bipartite")


def test_the_papers_method_keeps_the_given_order():
    graph = Shuffled(str, 1).graph()
    named = h.hierarchical_growth(graph).membership
    del graph.vs["name"]
    assert h.hierarchical_growth(graph).membership == named
