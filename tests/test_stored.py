"""What earlier releases wrote still opens, and the commands still write the same."""

import csv
import io
import json
import pickle
from pathlib import Path

import pytest
from graphs import karate

import hgigraph
from hgigraph._cli import main

V1 = Path(__file__).parent / "stored" / "v1"
NAMES = ["Zoë", "007", "=1+1", "Smith, J.", "NA", "A&M"]
HALVES = [0, 0, 0, 1, 1, 1]


def unpickled(name):
    return pickle.loads((V1 / f"{name}.pickle").read_bytes())


def output(capsys, command, *flags):
    assert main([command, str(V1 / "edges.csv"), *map(str, flags), "-q"]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "setting"), [("clustering", "resolution"), ("paper_clustering", "alpha")]
)
def test_a_pickled_clustering(name, setting):
    found = unpickled(name)
    assert (found.membership, found.graph.vs["name"], getattr(found, setting)) == (HALVES, NAMES, 1)
    assert found.modularity == pytest.approx(11 / 26)


def test_a_pickled_ring():
    ring = unpickled("ring")
    assert type(ring) is hgigraph.Ring
    assert ring == next(hgigraph.trace_growth(karate(), 0))


def test_a_pickled_comparison():
    result = unpickled("comparison")
    assert type(result) is hgigraph.Comparison
    assert [found.membership for found in result.clusterings.values()] == [HALVES] * 2
    assert [row["nmi"] for row in json.loads(result.to_json())] == [1, 1]
    assert all("leiden" in text for text in (result.to_csv(), str(result), result._repr_html_()))


def test_stored_graphml_is_read_whole():
    graph = hgigraph.read_graph(V1 / "detect.graphml")
    assert (graph.vs["name"], graph.vs["label"], graph.vs["community"]) == (NAMES, NAMES, HALVES)
    assert graph.es["weight"] == [2, 2, 2, 1, 2, 2, 2]
    assert hgigraph.read_graph(V1 / "local.graphml").vs["name"] == NAMES[3:]


def test_stored_csv_is_a_start(capsys):
    flags = "--initial-membership", V1 / "detect.csv", "--n-iterations", 0
    assert output(capsys, "detect", *flags) == (V1 / "detect.csv").read_text("utf-8")


@pytest.mark.parametrize("command", [["detect"], ["local", "NA"], ["compare", "--methods=leiden"]])
def test_the_commands_keep_their_columns_and_keys(capsys, command):
    def columns(text):
        return next(csv.reader(io.StringIO(text)))

    def keys(text):
        content = json.loads(text)
        return set(content[0] if isinstance(content, list) else content)

    old_csv, old_json = ((V1 / f"{command[0]}.{end}").read_text("utf-8") for end in ("csv", "json"))
    assert columns(output(capsys, *command, "--to=csv"))[: len(columns(old_csv))] == columns(
        old_csv
    )
    assert keys(output(capsys, *command, "--to=json")) >= keys(old_json)


@pytest.mark.parametrize("name", ["ring", "comparison"])
def test_new_pickles_name_no_private_module(name):
    content = pickle.dumps(unpickled(name))
    assert b"hgigraph._" not in content
    assert repr(pickle.loads(content)) == repr(unpickled(name))
