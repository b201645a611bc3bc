"""What `detect` and `tree` write comes back through `--previous`."""

import csv
import io
import json
from pathlib import Path

import pytest
from graphs import clique_chain

from hgigraph._cli import main

NAMES = ["=1+1", "#tag", "Lee, A.", "NA", "007", *(f"v{number}" for number in range(5, 200))]


@pytest.fixture(autouse=True)
def graphs(tmp_path, monkeypatch):
    """The later one has lost the second clique, and has a large new one."""
    monkeypatch.chdir(tmp_path)
    edges = clique_chain(30, 5).get_edgelist()
    later = [(a, b) for a, b in edges if 1 not in (a // 5, b // 5)]
    later += [(a, b) for a in range(150, 190) for b in range(150, a)]
    for file, pairs in ("before.csv", edges), ("after.csv", later[::-1]):
        with open(file, "w", newline="") as stream:
            rows = [("from", "to"), *((NAMES[a], NAMES[b]) for a, b in pairs)]
            csv.writer(stream, quoting=csv.QUOTE_ALL).writerows(rows)


def result(line, capsys):
    assert main([*line.split(), "--to", "json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("saved", ["old.csv", "old.json", "old.graphml"])
def test_detect_keeps_its_labels(saved, capsys):
    assert main(["detect", "before.csv", "-o", saved]) == 0
    first = result("detect before.csv", capsys)["vertices"]
    same = result(f"detect before.csv --previous {saved} --seed 3", capsys)
    assert (same["vertices"], same["changed"]) == (first, [])
    later = result(f"detect after.csv --previous {saved} --inertia 0.2 --plot p.png", capsys)
    then, now = ({r["vertex"]: r["community"] for r in rows} for rows in (first, later["vertices"]))
    assert all(now[name] == then[name] for name in NAMES[50:150])
    assert now["v150"] > max(then.values()) and now["v150"] in later["changed"]


def test_any_file_of_labels_will_do(capsys):
    Path("old.tsv").write_text("who\tteam\ngone\tred\nv12\tred\nv140\tblue\n")
    assert main(["detect", "after.csv", "--previous", "old.tsv"]) == 0
    labels = dict(csv.reader(io.StringIO(capsys.readouterr().out)))
    assert (labels["v13"], labels["v141"]) == ("red", "blue")


@pytest.mark.parametrize("saved", ["old.csv", "old.json"])
def test_a_tree_keeps_its_ids(saved, capsys):
    assert main(["tree", "before.csv", "-o", saved]) == 0
    first = result("tree before.csv", capsys)["vertices"]
    assert list(first[0]) == ["vertex", "level", "community", "parent", "is_leaf"]
    same = result(f"tree before.csv --previous {saved}", capsys)
    assert (same["vertices"], same["changed"]) == (first, [])
    assert result(f"tree after.csv --previous {saved}", capsys)["changed"]


@pytest.mark.parametrize(
    ("command", "text", "cause"),
    [
        ("detect", "vertex,community\nx,1\ny,2", "shares no vertex"),
        ("detect", "vertex,community\nv9,1\nv9,2", "two labels"),
        ("detect", "vertex,level,community\nv9,0,1", "holds a tree"),
        ("detect", '{"nodes": []}', "no result in JSON"),
        ("tree", "vertex,community\nv9,1", "has no 'level'"),
    ],
)
def test_another_file_is_refused(command, text, cause, capsys):
    Path("old").write_text(text)
    assert main([command, "before.csv", "--previous", "old"]) == 1
    assert cause in capsys.readouterr().err
