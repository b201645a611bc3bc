"""`detect --layer` and `--time` give what the calls give."""

import json
from pathlib import Path

import pandas as pd
import pytest
from graphs import airlines, contacts

from hgigraph import cluster_edges, cluster_slices
from hgigraph._cli import main


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def detected(capsys, *arguments):
    assert main(["detect", *arguments, "--to", "json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("order", "header", "column"),
    [
        (["source", "target", "layer", "weight"], True, "Layer"),
        (["layer", "source", "target", "weight"], False, "1"),
        (["source", "target", "layer"], False, "3"),
    ],
)
def test_layers_from_a_table(order, header, column, capsys):
    table = airlines().get_edge_dataframe().astype({"source": str, "target": str})
    table["layer"] = table["layer"].replace({"a": "x,y"})
    table[order].to_csv("edges.txt", sep=" ", index=False, header=header)
    flags = "--layer", column, "--layer-weights", "b=2,x,y=0.5", "--resolution", "c=1.5"
    result = detected(capsys, "edges.txt", *flags)
    options = {"layer_weights": {"b": 2, "x,y": 0.5}, "resolution": {"c": 1.5}}
    weight = "weight" if "weight" in order else None
    found = cluster_edges(table, layer="layer", weight=weight, **options)
    assert {row["vertex"]: row["community"] for row in result["vertices"]} == found.to_dict()
    assert (result["quality"], result["resolution"]) == tuple(found.attrs.values())


def test_layers_from_an_attribute(capsys):
    graph = airlines()
    graph.write_graphml("edges.graphml")
    found = cluster_edges(
        graph.get_edge_dataframe(), weight="weight", layer="layer", vertices=range(120)
    )
    result = detected(capsys, "edges.graphml", "--layer", "layer")
    assert [row["community"] for row in result["vertices"]] == found.tolist()


def test_slices_are_written_drawn_and_taken_back(capsys):
    table = contacts(12).astype(str)
    table["time"] = "=$w$" + table["time"]
    table.to_csv("edges.csv", index=False)
    line = "detect edges.csv --time time --coupling 2 -o out.csv --plot flows.svg"
    assert main(line.split()) == 0
    found = cluster_slices(table.astype({"weight": int}), weight="weight", coupling=2)
    saved = pd.read_csv("out.csv", dtype={"vertex": str}).set_index(["time", "vertex"])
    assert saved["community"].tolist() == found.tolist()
    assert saved.index.tolist() == [("'" + time, vertex) for time, vertex in found.index]
    assert "<!-- =$w$11 -->" in Path("flows.svg").read_text("utf-8")

    Path("fixed.csv").write_text("0,x\n1,x\n")
    flags = "--time", "time", "--coupling", "2"
    assert detected(capsys, "edges.csv", *flags, "--previous", "out.csv")["changed"] == []
    rows = detected(capsys, "edges.csv", *flags, "--fixed", "fixed.csv")["vertices"]
    assert {row["label"] for row in rows if row["vertex"] in ("0", "1")} == {"x"}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--layer kind", "no column 'kind'"),
        ("--layer source --source source", "--source and --layer must be different columns"),
        ("--layer note", "line 3: column 4 ('note') is empty"),
        ("--layer time --layer-weights 9=1", "--layer-weights: there is no layer '9'"),
        ("--layer time --layer-weights 1=-1", "at least 0"),
        ("--layer-weights 1=1", "--layer-weights needs layers"),
        ("--coupling 2", "--coupling needs --time"),
        ("--time time --to graphml", "write csv or json"),
        ("--time time --method paper", "--time needs --method multilevel"),
        ("--time time --scheduler tcp://127.0.0.1:1", "--time is not supported with --scheduler"),
        ("--time time --previous labels.csv", "no column 'time'"),
    ],
)
def test_refusals(flags, cause, capsys):
    Path("edges.csv").write_text("source,target,time,note\na,b,1,x\nb,c,2,\nc,a,2,y\n")
    Path("labels.csv").write_text("vertex,community\na,0\n")
    assert main(["detect", "edges.csv", *flags.split()]) == 1
    assert cause in capsys.readouterr().err
