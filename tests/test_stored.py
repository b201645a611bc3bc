"""What earlier releases wrote still opens, and the commands still write the same."""

import csv
import io
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from graphs import karate
from matplotlib.figure import Figure

import hgigraph
from hgigraph._cli import main

V1, V2, V3 = (Path(__file__).parent / "stored" / version for version in ("v1", "v2", "v3"))
NAMES = ["Zoë", "007", "=1+1", "Smith, J.", "NA", "A&M"]
HALVES = [0, 0, 0, 1, 1, 1]


def unpickled(name, version=V1):
    saved = (version / f"{name}.pickle").read_bytes()
    if b"numpy._core" in saved and np.lib.NumpyVersion(np.__version__) < "1.26.1":
        pytest.skip("NumPy opens the arrays of NumPy 2 only from 1.26.1 on")
    return pickle.loads(saved)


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


def test_stored_fixed_labels_are_read_again(capsys):
    stored = (V2 / "fixed.csv").read_text("utf-8")
    assert output(capsys, "detect", "--fixed", V2 / "fixed_labels.csv") == stored
    graph = hgigraph.read_graph(V2 / "fixed.graphml")
    assert graph.vs["community"] == HALVES
    assert graph.vs["fixed_label"] == ["left"] * 3 + ["right"] * 3


def test_a_pickled_clustering_with_an_objective_and_fixed_labels():
    found = unpickled("clustering", V2)
    assert (found.membership, found.labels, found.resolution) == (HALVES, ["left", "right"], 0.5)
    assert found.quality == pytest.approx(9 / 13)


@pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) < "1.26.1", reason="NumPy 2 wrote it")
def test_a_pickled_scan():
    scan = unpickled("scan", V2)
    assert type(scan) is hgigraph.Scan
    assert scan.to_records() == json.loads((V2 / "scan.json").read_text("utf-8"))
    assert scan.memberships[1].tolist() == HALVES
    assert scan.confidence(1).shape == (6,)
    assert "0.4231" in repr(scan)
    assert scan.plot(Figure().subplots()).get_title().startswith("No structure")


def test_a_pickled_clustering_with_lasting_labels_is_a_previous_result():
    stored = unpickled("clustering", V3)
    assert (stored.labels, stored.changed) == (["sales", "support"], ["support"])
    assert stored.modularity == pytest.approx(stored.graph.modularity(stored.membership, "weight"))
    assert stored.modularity != pytest.approx(stored.graph.modularity(stored.membership))
    stored.graph.delete_vertices([0])  # the names that it had are in the pickle
    found = hgigraph.find_communities(stored.graph, weights="weight", previous=stored)
    assert (found.labels, found.changed) == (["support", "sales"], ["sales"])


def test_a_pickled_summary():
    summary = unpickled("summary", V3)
    stored = json.loads((V3 / "summary.json").read_text("utf-8"))
    for record, label in zip(stored, ["sales", "support"], strict=True):
        record |= {"community": label, "nearest": ({"sales", "support"} - {label}).pop()}
    assert summary.to_records() == stored
    assert "Zoë" in repr(summary) and "Zoë" in summary._page().decode()
    now = hgigraph.summarize(unpickled("clustering", V3))
    for method in "fingerprints", "vertex_records", "link_records", "cover":
        assert getattr(summary, method)() == getattr(now, method)()
    assert "2 communities, modularity 0.4231" in summary.plot(Figure().subplots()).get_title()


def test_a_pickled_tree_and_its_summary():
    tree, graph = unpickled("tree", V3), karate()
    graph.vs["name"] = tree.vertices
    assert (type(tree), tree.depth, len(tree.to_records())) == (hgigraph.Tree, 2, 57)
    assert hgigraph.find_tree(graph, previous=tree).changed == []
    records = unpickled("tree_summary", V3).to_records()
    assert records == hgigraph.summarize(graph, tree).to_records()


@pytest.mark.parametrize("format", ["csv", "json"])
def test_stored_trees_slices_and_updates_are_previous_results(capsys, format):
    flags = "--split-above=2", "--resolution=0.9", "--previous", V3 / f"tree.{format}"
    assert output(capsys, "tree", *flags) == (V3 / "tree.csv").read_text("utf-8")
    flags = "--time=day", "-q", "--previous", str(V3 / f"slices.{format}")
    assert main(["detect", str(V3 / "timed_edges.csv"), *flags]) == 0
    assert capsys.readouterr().out == (V3 / "slices.csv").read_text("utf-8")
    updated = output(capsys, "detect", "--previous", V3 / "updated.json")
    assert updated == (V1 / "detect.csv").read_text("utf-8")


@pytest.mark.parametrize("format", ["csv", "json"])
def test_summaries_are_written_as_before(capsys, tmp_path, format):
    file = tmp_path / f"summary.{format}"
    output(capsys, "detect", "--summary", file)
    assert file.read_bytes() == (V3 / file.name).read_bytes()
    output(capsys, "tree", "--split-above=2", "--resolution=0.9", "--summary", file)
    assert file.read_bytes() == (V3 / f"tree_{file.name}").read_bytes()


@pytest.mark.parametrize(
    ("command", "sample"),
    [
        (["detect"], V1 / "detect"),
        (["local", "NA"], V1 / "local"),
        (["compare", "--methods=leiden"], V1 / "compare"),
        (["scan", "--resolutions=0.05,1,8"], V2 / "scan"),
        (["detect", "--objective=cpm", "--resolution=0.5"], V2 / "cpm"),
        (["detect", "--fixed", V2 / "fixed_labels.csv"], V2 / "fixed"),
        (["tree"], V3 / "tree"),
        (["detect", "--previous", V1 / "detect.csv"], V3 / "updated"),
    ],
)
def test_the_commands_keep_their_columns_and_keys(capsys, command, sample):
    def columns(text):
        return next(csv.reader(io.StringIO(text)))

    def keys(content):
        if isinstance(content, list):
            return set().union(*map(keys, content))
        inner = map(keys, content.values()) if isinstance(content, dict) else []
        return set(content).union(*inner) if isinstance(content, dict) else set()

    old_keys = keys(json.loads(sample.with_suffix(".json").read_text("utf-8")))
    assert keys(json.loads(output(capsys, *command, "--to=json"))) >= old_keys
    if sample.with_suffix(".csv").exists():
        old_columns = columns(sample.with_suffix(".csv").read_text("utf-8"))
        assert columns(output(capsys, *command, "--to=csv"))[: len(old_columns)] == old_columns


@pytest.mark.parametrize("name", ["ring", "comparison"])
def test_new_pickles_name_no_private_module(name):
    content = pickle.dumps(unpickled(name))
    assert b"hgigraph._" not in content
    assert repr(pickle.loads(content)) == repr(unpickled(name))
