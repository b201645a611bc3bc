"""Parquet, JSON Lines and folders, in and out."""

import io
import subprocess
import sys
import uuid

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from hgigraph import read_graph
from hgigraph._cli import main

ENDS = np.array([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])
EDGES = pd.DataFrame(np.array(list("abcdef"))[ENDS], columns=["from", "to"]).assign(weight=1.5)


def rows_of(graph):
    weights = graph.es["weight"] if graph.is_weighted() else [None] * graph.ecount()
    return [
        (*graph.vs[ends]["name"], x) for ends, x in zip(graph.get_edgelist(), weights, strict=True)
    ]


def parquet(**columns):
    pq.write_table(pa.table(columns), content := io.BytesIO(), row_group_size=3)
    return io.BytesIO(content.getvalue())


@pytest.mark.parametrize(
    ("kind", "value", "name"),
    [
        (pa.uuid(), lambda v: uuid.UUID(int=v << 99).bytes, lambda v: str(uuid.UUID(int=v << 99))),
        (pa.binary(16), lambda v: uuid.UUID(int=v).bytes, lambda v: str(uuid.UUID(int=v))),
        (pa.binary(), lambda v: bytes([255, v]), "ff{:02x}".format),
        (pa.binary(), lambda v: b"v%d" % v, "v{}".format),
        (pa.int64(), lambda v: v - 2 << 60, lambda v: str(v - 2 << 60)),
        (pa.uint64(), lambda v: 2**63 + v, lambda v: str(2**63 + v)),
        (pa.float64(), float, str),
        (pa.dictionary(pa.int8(), pa.string()), ' "{}",\n'.format, ' "{}",\n'.format),
    ],
)
def test_ids_of_any_type_in_parquet_are_vertices(kind, value, name):
    source, target = (pa.array(list(map(value, side)), kind) for side in ENDS.T.tolist())
    graph = read_graph(parquet(source=source, target=target), directed=True)
    assert rows_of(graph) == [(name(a), name(b), None) for a, b in ENDS.tolist()]


def test_a_large_parquet_file_is_the_graph_of_its_csv():
    rng = np.random.default_rng(0)
    edges = pd.DataFrame(rng.integers(0, 9999, (300_000, 2)), columns=["geneA", "geneB"])
    for table in edges, edges.astype(str).assign(score=rng.random(len(edges)))[::-1]:
        typed = read_graph(io.BytesIO(table.to_parquet(index=False)))
        text = read_graph(io.StringIO(table.to_csv(index=False)))
        assert typed.vs["name"] == text.vs["name"] and typed.get_edgelist() == text.get_edgelist()
    assert typed.es["weight"] == table["score"].tolist()


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"target": [*"bcad", None, "f", "d"]}, "row 5: its 'target' is missing"),
        ({"target": [*"bcad", "", "f", "d"]}, "row 5: a name is missing"),
        ({"weight": ["1"] * 6 + ["heavy"]}, "'weight' holds no weights"),
        ({"target": [[1]] * 7}, "lists or structs"),
    ],
)
def test_a_fault_in_parquet_is_named(columns, cause):
    with pytest.raises(ValueError, match=cause):
        read_graph(parquet(**{"source": EDGES["from"], "target": EDGES["to"]} | columns))


def test_json_lines_are_a_table():
    text = EDGES.assign(more=[{"a": [1]}] * 7).to_json(orient="records", lines=True)
    assert rows_of(read_graph(io.StringIO(text), directed=True)) == list(
        map(tuple, EDGES.to_numpy())
    )
    assert rows_of(read_graph(io.StringIO('["a", "b", 2]\n["b", "c", 3]')))[1] == ("b", "c", 3)
    with pytest.raises(ValueError, match="line 3: not valid JSON Lines"):
        read_graph(io.StringIO(text.replace('"from":"c"', "oops", 1)))
    with pytest.raises(ValueError, match=r"line 3: .* one end of the edge is missing"):
        read_graph(io.StringIO(text.replace('"from":"c",', "", 1)))


@pytest.mark.parametrize("kind", ["csv", "parquet"])
def test_a_folder_of_parts_needs_no_cluster(kind, tmp_path):
    (tmp_path / "_SUCCESS").write_text("done")
    for number, rows in {10: slice(4, 7), 9: slice(0, 4)}.items():
        getattr(EDGES[rows], f"to_{kind}")(tmp_path / f"part-{number}.{kind}", index=False)
    assert rows_of(read_graph(tmp_path, directed=True)) == list(map(tuple, EDGES.to_numpy()))
    getattr(EDGES[["from", "to"]], f"to_{kind}")(tmp_path / f"part-11.{kind}", index=False)
    with pytest.raises(ValueError, match=r"part-11.* no weights"):
        read_graph(tmp_path)


@pytest.mark.parametrize("command", ["detect", "tree"])
def test_parquet_goes_out_and_comes_back(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    EDGES.replace("a", "=a").to_parquet("edges.parquet")
    assert not main([command, "edges.parquet", "-o", "old.parquet"])
    saved = duckdb.sql("select * replace (community + 7 as community) from 'old.parquet'").df()
    assert saved["vertex"].tolist() == ["=a", *"bcdef"]
    saved[saved.columns[::-1]].to_parquet("shifted.parquet")
    assert not main([command, "edges.parquet", "--previous", "shifted.parquet"])
    again = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert again["community"].tolist() == [7, 7, 7, 8, 8, 8]


def test_a_label_for_a_name_with_another_space_gets_a_warning(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    EDGES.replace("a", "a a").to_csv("edges.csv", index=False)
    (tmp_path / "old.csv").write_text("community,vertex\nx,b\ny,a\xa0a\n", "utf-8")
    assert not main(["detect", "edges.csv", "--previous", "old.csv"])
    assert "differ only in spaces" in capsys.readouterr().err


def test_a_command_that_draws_nothing_does_not_load_matplotlib(tmp_path):
    def imports(*flags):
        command = ["-X", "importtime", "-m", "hgigraph", "detect", "--example=karate", *flags]
        return subprocess.run([sys.executable, *command], capture_output=True, check=True).stderr

    assert b"matplotlib.axes" not in imports()
    assert b"matplotlib.axes" in imports("--plot", tmp_path / "clubs.png")
