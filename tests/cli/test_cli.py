import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import igraph
import networkx
import numpy as np
import pytest
from graphs import clique_chain, karate
from PIL import Image, PngImagePlugin

import hgigraph
from hgigraph._cli import main

TRIANGLES = "from,to,weight\na,b,2\na,c,2\nb,c,2\nc,d,1\nd,e,2\nd,f,2\ne,f,2\n"
COMMAND = [sys.executable, "-m", "hgigraph"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(TRIANGLES)


@pytest.fixture
def run(capsys):
    def run(line, code=0):
        try:
            assert main(line.split()) == code
        except SystemExit as exit:
            assert exit.code == code
        return capsys.readouterr()

    return run


def membership(text):
    return [int(row["community"]) for row in csv.DictReader(io.StringIO(text))]


def test_data_on_stdout_and_notes_on_stderr(run):
    out, err = run("detect g.csv")
    assert out == "vertex,community\na,0\nb,0\nc,0\nd,1\ne,1\nf,1\n"
    assert "2 communities, modularity 0.4231" in err and "'weight'" in err
    assert "0.3571" in run("detect g.csv --no-weight").err
    assert run("detect g.csv -q") == (out, "")


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("", {}),
        ("--resolution 3 --seed 4 --threads 1", {"resolution": 3, "seed": 4}),
        ("--resolution auto", {"resolution": "auto"}),
        ("--n-communities 7 --min-size 2", {"n_communities": 7, "min_size": 2}),
        ("--max-size 6 --n-iterations -1", {"max_size": 6, "n_iterations": -1}),
        ("--effort 3 --resolution 2", {"effort": 3, "resolution": 2}),
        ("--objective cpm --resolution 0.2", {"objective": "cpm", "resolution": 0.2}),
        ("--method paper --alpha 1 --horizon 2", {"alpha": 1, "horizon": 2}),
        ("--method paper --alpha 2,3 --no-merge-weak", {"alpha": [2, 3], "merge_weak": False}),
    ],
)
def test_flags_reach_the_library(run, flags, options):
    method = hgigraph.hierarchical_growth if "paper" in flags else hgigraph.find_communities
    out = run(f"detect --example karate {flags}").out
    assert membership(out) == method(karate(), **options).membership


def test_output_can_be_the_next_start(run):
    run("detect --example karate --n-communities 9 -o start.csv")
    out = run("detect --example karate --initial-membership start.csv --n-iterations 0").out
    assert out == Path("start.csv").read_text()


def test_formulas_are_defused_in_csv_only(run):
    Path("g.csv").write_text('from,to\n=1+1,-5\n-5,"Ünal, J."\n', encoding="utf-8")
    names = ["=1+1", "-5", "Ünal, J."]
    out, err = run("detect g.csv")
    assert out.splitlines()[1:] == ["'=1+1,0", "-5,0", '"Ünal, J.",0']
    assert "--raw-names" in err
    assert "\n=1+1,0" in run("detect g.csv --raw-names").out
    vertices = json.loads(run("detect g.csv --to json").out)["vertices"]
    assert vertices == [{"vertex": name, "community": 0} for name in names]
    run("detect g.csv -o out.GraphML")
    written = igraph.Graph.Read_GraphML("out.GraphML")
    assert (written.vs["label"], written.vs["community"]) == (names, [0, 0, 0])


def test_graphml_keeps_ids_and_attributes(run):
    original = networkx.MultiGraph(title="ties")
    original.add_node("p 1", account=2**62 + 1, member=True, share=0.1)
    original.add_edges_from(
        [("p 1", "<q>", "e7", {"weight": 2}), ("p 1", "<q>", "e9", {"weight": 3})]
    )
    networkx.write_graphml(original, "in.graphml")
    run("detect in.graphml -o out.graphml")
    written = networkx.read_graphml("out.graphml")
    assert list(written.edges(keys=True, data=True)) == list(original.edges(keys=True, data=True))
    assert written.graph["title"] == "ties"
    for name, attributes in written.nodes(data=True):
        added = {"name": name, "label": name, "community": 0}
        assert repr(sorted(attributes.items())) == repr(
            sorted((original.nodes[name] | added).items())
        )


def test_any_name_leaves_xml_and_svg_valid(run):
    Path("g.csv").write_text("from,to\n$\\frac$,bell\x07\nbell\x07,<b>\n")
    assert "control characters" in run("detect g.csv -o out.graphml --plot out.svg").err
    assert networkx.read_graphml("out.graphml").number_of_edges() == 2
    assert ElementTree.parse("out.svg").getroot().tag.endswith("svg")
    assert "$\\frac$" in Path("out.svg").read_text()


@pytest.mark.parametrize("graph", [karate(), clique_chain(500, 4), igraph.Graph([(0, 1)]) * 900])
def test_plots(run, graph):
    graph.write_edgelist("edges.txt")
    run("detect edges.txt --plot out.png")
    assert len(Image.open("out.png").getcolors(10**6)) > 100


@pytest.mark.parametrize(("failure", "code"), [(KeyboardInterrupt, 130), (OSError("full"), 1)])
def test_the_old_file_survives_a_failure(run, monkeypatch, failure, code):
    def fail(descriptor):
        raise failure

    Path("out.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    run("detect g.csv -o out.csv", code)
    assert Path("out.csv").read_text() == "old"
    assert sorted(os.listdir()) == ["g.csv", "out.csv"]


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX")
def test_a_link_and_a_mode_are_kept(run):
    Path("real.csv").touch(0o600)
    Path("link.csv").symlink_to("real.csv")
    run("detect g.csv -o link.csv")
    assert membership(Path("real.csv").read_text()) == [0, 0, 0, 1, 1, 1]
    assert Path("real.csv").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    "truth", ["vertex,class\nf,y\ne,y\nd,y\nc,x\nb,x\na,x\n", "x\nx\nx\ny z\ny z\ny z\n"]
)
def test_compare_with_a_truth_file(run, truth):
    Path("truth.txt").write_text(truth)
    out = run("compare g.csv --truth truth.txt --methods paper,leiden --to json --plot q.svg").out
    assert [(row["method"], row["nmi"]) for row in json.loads(out)] == [("paper", 1), ("leiden", 1)]
    assert "<svg" in Path("q.svg").read_text()


def test_local(run):
    assert run("local g.csv e").out == "vertex\nd\ne\nf\n"
    assert run("local g.csv 0").out == "vertex\na\nb\nc\n"


@pytest.mark.parametrize(
    ("mode", "name"),
    [("RGB", "i.png"), ("P", "i.gif"), ("CMYK", "i.tif"), ("LA", "i.png"), ("1", "i.png")],
)
def test_segment_reads_every_mode(run, mode, name):
    pixels = np.zeros((20, 30, 3), np.uint8)
    pixels[:, 20:] = 255
    Image.fromarray(pixels).convert(mode).save(name)
    run(f"segment {name} -o out.png --labels out.csv")
    assert np.array_equal(np.loadtxt("out.csv", delimiter=","), 1 + (pixels[..., 0] > 0))
    assert np.array_equal(np.asarray(Image.open("out.png"))[:, [0, -1]], pixels[:, [0, -1]])


def test_segment_says_what_it_drops_and_keeps_deep_grey(run):
    pixels = np.full((20, 30), 30_000, np.uint16)
    pixels[:, 20:] = 60_000
    Path("i.ppm").write_bytes(b"P6 30 20 65535\n" + pixels.repeat(3).astype(">u2").tobytes())
    assert "only the top 8" in run("segment i.ppm -o out.png").err
    (chunks := PngImagePlugin.PngInfo()).add(b"tRNS", b"\0\5")
    Image.fromarray(pixels).save("i.png", pnginfo=chunks)
    assert "warning" not in run("segment i.png -o out.png --labels out.npy").err
    assert np.array_equal(np.load("out.npy"), 1 + (pixels > 30_000))


def test_segment_honours_exif_rotation(run):
    pixels = np.zeros((16, 48), np.uint8)
    pixels[:, 32:] = 255
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.fromarray(pixels).save("i.jpg", exif=exif)
    run("segment i.jpg -o out.png --labels out.npy --n-segments 2")
    assert np.array_equal(np.load("out.npy"), 1 + (np.rot90(pixels, -1) > 0))


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("", 2, "COMMAND"),
        ("detect", 2, "FILE --example"),
        ("detect g.csv --resolution high", 2, "'high'"),
        ("detect missing.csv", 1, "missing.csv: No such file"),
        ("detect g.csv --alpha 1", 1, "--alpha needs --method paper"),
        ("detect g.csv --method paper --max-size 3", 1, "--max-size needs"),
        ("detect g.csv --n-communities 7", 1, "from 1 to 6"),
        ("detect g.csv -o g.csv", 1, "would be lost"),
        ("detect g.csv -o no/out.csv", 1, "folder does not exist"),
        ("detect g.csv -o out.xlsx", 1, ".csv, .json, .graphml"),
        ("compare g.csv --truth club", 1, "'club' is no file"),
        ("compare g.csv --truth short.txt", 1, "2 labels for 6 vertices"),
        ("compare g.csv --truth strangers.txt", 1, "strangers.txt: there is no vertex 'z'"),
        ("local g.csv zed", 1, "'zed'"),
        ("segment g.csv -o out.png", 1, "not an image"),
        ("segment huge.pgm -o out.png", 1, "limit is 100,000,000"),
        ("segment cut.pgm -o out.png", 1, "cut.pgm: "),
    ],
)
def test_errors_take_one_line(run, line, code, message):
    Path("short.txt").write_text("x\ny\n")
    Path("strangers.txt").write_text("a,1\nz,2\n")
    Path("huge.pgm").write_text("P5 90000 90000 255\n")
    Path("cut.pgm").write_text("P5 9 9 255\n")
    out, err = run(f"{line} -q" if line else "", code)
    assert out == "" and err.count("\n") == 1
    assert err.startswith("hgigraph: error: ") and message in err


@pytest.mark.parametrize(
    ("line", "module", "package"),
    [
        ("detect g.csv --plot out.png", "matplotlib.figure", "matplotlib"),
        ("segment i.png -o out.png", "PIL.Image", "Pillow"),
    ],
)
def test_a_missing_extra_says_how_to_install_it(run, monkeypatch, line, module, package):
    monkeypatch.setitem(sys.modules, module, None)
    assert f"pip install {package}" in run(line, 1).err


def test_help_and_version(run):
    assert run("--version").out == f"hgigraph {hgigraph.__version__}\n"
    for command in ("detect", "compare", "local", "segment"):
        assert f"\n  hgigraph {command} " in run(f"{command} --help").out


def test_progress_only_on_a_terminal(run, monkeypatch):
    assert "growing" not in run("detect g.csv").err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "growing: 100%" in run("detect g.csv").err


def test_standard_input():
    done = subprocess.run(
        [*COMMAND, "detect", "-"], input=TRIANGLES, text=True, capture_output=True
    )
    assert membership(done.stdout) == [0, 0, 0, 1, 1, 1]


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*COMMAND, "detect", "g.csv", "-q"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_negative_weights_need_an_objective_that_takes_them(run):
    Path("g.csv").write_text(TRIANGLES.replace("c,d,1", "c,d,-1"))
    assert "('c', 'd') has the weight -1.0" in (err := run("detect g.csv", 1).err)
    assert "--objective" in err
    found = json.loads(run("detect g.csv --objective signed --to json").out)
    assert found["modularity"] is None
    assert found["quality"] == pytest.approx((12 - 2 * 144 / 48 + 2 / 4) / 13)
    table = run("compare g.csv --objective signed --to csv --repeats 1").out
    rows = list(csv.DictReader(io.StringIO(table)))
    assert [row["method"] for row in rows] == ["multilevel", "leidenalg"]
    assert [float(row["quality"]) for row in rows] == pytest.approx([found["quality"]] * 2)


def test_rows_are_arcs_under_the_directed_objective(run):
    out, err = run("detect g.csv --objective directed --to json")
    graph = hgigraph.read_graph("g.csv", directed=True)
    assert graph.is_directed() and "dropped" not in err
    assert json.loads(out)["quality"] == pytest.approx(
        graph.modularity([0] * 3 + [1] * 3, "weight")
    )
    hgigraph.read_graph("g.csv").write_graphml("g.graphml")
    assert "no direction" in run("detect g.graphml --objective directed", 1).err


def test_columns_are_sides_under_the_bipartite_objective(run):
    Path("g.csv").write_text("1,1\n1,2\n2,1\n2,2\n3,3\n3,4\n4,3\n4,4\n")
    out, err = run("detect g.csv --objective bipartite")
    assert membership(out) == [0, 0, 1, 1] * 2 and "--two-mode" in err
    assert run("detect g.csv --objective bipartite --two-mode -q") == (out, "")


def test_fixed_labels_and_a_start_with_gaps(run):
    Path("known.csv").write_text("vertex,label\na,=left\nb,\n")
    out = run("detect g.csv --fixed known.csv").out
    assert out.splitlines()[:5:2] == ["vertex,community,label", "b,0,'=left", "d,1,"]
    run("detect g.csv --fixed known.csv -o out.graphml")
    assert hgigraph.read_graph("out.graphml").vs["fixed_label"] == ["=left"] * 3 + [""] * 3
    Path("out.csv").write_text(out)
    for start in ("known.csv", "out.csv"):
        assert membership(run(f"detect g.csv --initial-membership {start}").out) == membership(out)
    assert "accuracy" in run("compare g.csv --truth known.csv --methods multilevel").out


@pytest.mark.parametrize("line", ["detect g.csv --to graphml --n-communities 3", "local g.csv a"])
def test_no_graph_is_built_unless_it_is_drawn(run, line, monkeypatch):
    expected = run(line).out
    monkeypatch.setattr(igraph.Graph, "__init__", None)
    assert run(line).out == expected
