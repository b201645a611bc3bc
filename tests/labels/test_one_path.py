"""Every call takes the same tables and the same labels, and reports them alike."""

import io
import re

import anndata
import duckdb
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import hgigraph as h
from hgigraph._cli import main

PAIRS = [tuple(pair) for pair in ["ab", "bc", "ca", "cd", "de", "ef", "fd"]]
EDGES = pd.DataFrame(PAIRS, columns=["source", "target"])
LABELS = dict(zip("abcdef", "LLLRRR", strict=True))


def graph_of(pairs=PAIRS):
    return igraph.Graph.TupleList(pairs)


def sizes(summary):
    return [record["size"] for record in summary.to_records()]


def test_a_duckdb_relation_is_a_table_in_every_call():
    def relation():
        return duckdb.sql(
            "select source as src, target as dst, 1.5 as w, 7::hugeint as time from EDGES"
        )

    layout = {"source": "src", "target": "dst", "weights": "w"}
    labels = h.cluster_edges(relation(), **layout)
    assert labels.to_dict() == dict(zip("abcdef", [0, 0, 0, 1, 1, 1], strict=True))
    assert h.cluster_slices(relation(), **layout)[7].equals(labels)
    tree = h.find_tree(relation(), vertices=duckdb.sql("select 'z'").to_arrow_table()[0], **layout)
    assert tree.membership(0) == [0, 0, 0, 1, 1, 1, 2]
    with pytest.warns(UserWarning, match="no structure"):
        assert h.scan_resolutions(relation(), **layout).vertices == list("abcdef")
    assert h.summarize(relation(), labels, **layout).to_records()[0]["inside"] == 4.5


def test_long_integers_of_a_database_are_integers():
    ids = duckdb.sql("select i::hugeint * 2 as source, i::hugeint as target from range(1, 3) t(i)")
    assert h.cluster_edges(ids).index.tolist() == [1, 2, 4]


@pytest.mark.parametrize(
    "call", [h.find_tree, h.scan_resolutions, lambda e: h.summarize(e, LABELS)]
)
@pytest.mark.parametrize(
    "edges",
    [
        [(a, b, 2.0) for a, b in PAIRS],
        [(ord(a), ord(b), 2.0) for a, b in PAIRS],
        EDGES.set_axis(["src", "dst"], axis=1),
        EDGES.apply(lambda column: column.map(ord)).set_axis(["one", "other"], axis=1),
        pl.from_pandas(EDGES.set_axis(["one", "other"], axis=1)),
    ],
)
def test_edges_under_other_titles_get_advice_on_edges(call, edges):
    with pytest.raises(ValueError, match="source=") as caught:
        call(edges)
    assert "matrix" not in str(caught.value)


def test_the_advice_for_rows_with_weights_runs():
    rows = [(a, b, 2.0) for a, b in PAIRS]
    assert h.find_tree(rows, source=0, target=1, weights=2).membership(0) == [0, 0, 0, 1, 1, 1]
    with pytest.raises(ValueError, match="for a table of edges, not for a graph"):
        h.find_tree(graph_of(), vertices=["z"])
    with pytest.raises(TypeError, match="two spellings"):
        h.cluster_edges(rows, weight=2, weights=2)


TABLE = pd.Series(LABELS, name="community").rename_axis("vertex").reset_index()[::-1]
ROWS = list(LABELS.items())[::-1]


@pytest.mark.parametrize(
    "form",
    [
        lambda: ROWS,
        lambda: map(list, ROWS),
        lambda: np.array(ROWS),
        LABELS.items,
        lambda: TABLE,
        lambda: TABLE.set_index("vertex"),
        lambda: TABLE.to_dict("records"),
        lambda: TABLE.to_dict("list"),
        lambda: pl.from_pandas(TABLE),
        lambda: pa.Table.from_pandas(TABLE),
        lambda: duckdb.from_arrow(pa.Table.from_pandas(TABLE)),
    ],
)
def test_rows_and_tables_of_labels_are_matched_by_name(form):
    assert h.cluster_edges(EDGES, previous=form()).to_dict() == LABELS
    assert h.find_communities(graph_of(), fixed=form()).labels == ["L", "R"]
    assert [row["community"] for row in h.summarize(EDGES, form()).to_records()] == ["L", "R"]


def test_pairs_that_are_no_rows_stay_what_they_were():
    assert h.find_communities(graph_of(), fixed=[("a", 1)] * 3 + [("d", 1)] * 3).labels[1] == (
        "d",
        1,
    )
    with pytest.raises(TypeError, match="groups"):
        h.find_communities(graph_of(), fixed=[["a", "b"], ["c", "d"], ["e", "f"]])


def test_previous_and_fixed_read_a_key_alike_or_say_how():
    given, graph = {0: "A", "f": "B"}, graph_of()
    assert h.find_communities(graph, previous=given).labels == ["A", "B"]
    assert h.find_communities(graph, fixed=given).labels == ["A", "B"]
    graph.vs["name"], given = [5, 4, 3, 2, 1, 0], dict(enumerate("AAABBB"))
    with pytest.warns(UserWarning, match="taken as names"):
        assert h.find_communities(graph, previous=given).labels == ["B", "A"]
    with pytest.warns(UserWarning, match="taken as ids"):
        assert h.find_communities(graph, fixed=given).labels == ["A", "B"]
    assert h.find_communities(graph, fixed=given.items()).labels == ["B", "A"]


def cells_of(names="abcdef"):
    cells = anndata.AnnData(obs=pd.DataFrame(index=list(names)))
    cells.obsp["connectivities"] = graph_of().get_adjacency_sparse()
    return cells


@pytest.mark.parametrize(("previous", "changed"), [(LABELS, []), (LABELS | {"gone": "R"}, ["R"])])
def test_changed_is_the_same_through_every_call(previous, changed):
    options, cells = {"previous": previous, "fixed": {"a": "new"}}, cells_of()
    h.cluster_cells(cells, **options)
    assert cells.uns["growth"]["changed"] == changed
    assert h.find_communities(graph_of(), **options).changed == changed
    assert h.cluster_edges(EDGES, **options).attrs["changed"] == changed


@pytest.mark.parametrize("empty", [{}, [], pd.Series([]), TABLE[:0]], ids=type)
def test_an_empty_previous_is_a_fresh_search(empty):
    found = h.cluster_edges(EDGES, previous=empty)
    assert found.equals(h.cluster_edges(EDGES)) and found.attrs["changed"] == [0, 1]
    assert h.find_communities(graph_of(), previous=empty).labels == [0, 1]


def test_a_graph_that_has_lost_all_edges_gives_an_empty_result():
    assert h.cluster_edges(EDGES[:0], previous=LABELS).tolist() == []
    assert h.find_communities(igraph.Graph(), previous=LABELS).membership == []
    assert h.find_tree(EDGES[:0], previous=h.find_tree(EDGES)).to_records() == []
    assert h.find_tree(EDGES, previous=[]).membership(0) == [0, 0, 0, 1, 1, 1]


SALES = [tuple(pair) for pair in ["ax", "ay", "bx", "by", "cz", "cw", "dz", "dw"]]


def test_two_mode_labels_last_when_a_name_comes_to_both_sides_and_goes(tmp_path):
    def update(pairs, previous):
        return h.cluster_edges(pairs, objective="bipartite", previous=previous)

    first = h.cluster_edges(SALES, objective="bipartite").map({0: "L", 1: "R"})
    second = update([*SALES, ("c", "a")], first)
    assert second.loc[0].to_dict() == dict(zip("abcd", "LLRR", strict=True))
    assert update(SALES, second).equals(first)

    pd.DataFrame([*SALES, ("c", "a")], columns=["source", "target"]).to_csv(tmp_path / "e.csv")
    first.to_csv(tmp_path / "old.csv")
    files = [str(tmp_path / name) for name in ("e.csv", "old.csv", "new.csv")]
    flags = ["--objective=bipartite", "--two-mode", "--previous", files[1], "-o", files[2]]
    assert not main(["detect", files[0], *flags])
    assert pd.read_csv(files[2])["community"].tolist()[:4] == list("LLRR")


def test_summarize_takes_what_each_call_returned():
    shared = [*SALES, ("c", "a")]
    assert sizes(h.summarize(shared, h.cluster_edges(shared, objective="bipartite"))) == [5, 4]
    layers = {"x": graph_of().get_adjacency_sparse(), "y": graph_of().get_adjacency_sparse()}
    records = h.summarize(layers, h.cluster_matrix(layers)).to_records()
    assert [record["inside"] for record in records] == [6, 6]
    timed = pd.concat([EDGES.assign(time=1), EDGES[:3].assign(time=2)])
    for data in timed, [graph_of(), graph_of(PAIRS[:3])]:
        records = h.summarize(data, h.cluster_slices(data)).to_records()
        assert [(row["size"], row["inside"]) for row in records] == [(6, 6), (3, 3)]


def advice_of(call, *arguments, **options):
    with pytest.raises((TypeError, ValueError)) as caught:
        call(*arguments, **options)
    return str(caught.value).rpartition("pass ")[2]


def test_what_summarize_refuses_comes_with_advice_that_runs():
    labels = h.cluster_edges(EDGES, vertices=["z"])
    advice = advice_of(h.summarize, EDGES, labels)
    assert sizes(eval(f"h.summarize(EDGES, labels, {advice})")) == [3, 3, 1]

    edges, name = EDGES.assign(day=1), "day"
    labels = h.cluster_slices(edges, time=name)
    assert sizes(h.summarize(eval(advice_of(h.summarize, edges, labels)), labels)) == [3, 3]

    matrix = np.kron(np.eye(2), np.ones((2, 4)))
    labels = h.cluster_matrix(matrix, objective="bipartite")
    assert sizes(h.summarize(eval(advice_of(h.summarize, matrix, labels)), labels)) == [2, 2]

    h.cluster_cells(adata := cells_of())
    advice = advice_of(h.summarize, adata, "growth").partition(": ")[2]
    assert sizes(h.summarize(*eval(advice))) == [3, 3]


def test_labels_that_the_commands_wrote_are_matched_in_python(tmp_path, capsys):
    edges = "@" + EDGES
    edges = pd.concat([edges.assign(time="2024-01-01"), edges.assign(time="2024-01-02")])
    edges.to_csv(tmp_path / "edges.csv", index=False)
    assert not main(["detect", str(tmp_path / "edges.csv"), "--time=time"])
    saved = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert saved["vertex"][0] == "'@a"
    saved["community"] += 10
    found = h.cluster_slices(edges.astype({"time": "datetime64[ns]"}), previous=saved)
    assert found.tolist() == saved["community"].tolist() and not found.attrs["changed"]


def test_a_label_with_a_slash_and_all_options_survive_a_file(tmp_path):
    cells = cells_of()
    cells.obs["before"] = ["CD4+/CD25"] * 3 + ["B"] * 3
    options = {"previous": "before", "inertia": 0.5, "max_size": 4, "obsp": "connectivities"}
    h.cluster_cells(cells, fixed={"a": "CD4+/CD25"}, **options)
    cells.write_h5ad(tmp_path / "cells.h5ad")
    again = anndata.read_h5ad(tmp_path / "cells.h5ad")
    assert again.obs["growth"].tolist() == cells.obs["before"].tolist()
    assert again.uns["growth"]["labels"] == {"CD4+%2FCD25": "CD4+/CD25"}
    usual = {"resolution": 1, "random_state": 0, "n_iterations": 1, "fixed": True}
    assert again.uns["growth"]["params"] == usual | options


def test_advice_for_the_wrong_kind_of_data_keeps_the_method():
    with pytest.raises(TypeError, match=r"one key.*obsp="):
        h.cluster_cells(cells_of(), neighbors_key=["a", "b"])
    layers = dict.fromkeys("xy", graph_of().get_adjacency_sparse())
    advice = advice_of(h.scan_resolutions, layers).partition(", ")[2]
    assert h.find_tree(eval(advice)).membership(0) == [0, 0, 0, 1, 1, 1]
    data = {"graph": nx.Graph(PAIRS), "matrix": layers["x"], "igraph": igraph, "scipy": scipy}
    for given in data["graph"], data["matrix"]:
        with pytest.raises(TypeError) as caught:
            h.hierarchical_growth(given)
        conversion = re.search(r"convert it with (.*\)), then", str(caught.value))[1]
        assert h.hierarchical_growth(eval(conversion, data)).sizes() == [3, 3]
    with pytest.warns(UserWarning, match="slice 0: the graph is directed.*add up$"):
        h.cluster_slices([graph_of().as_directed()])
