import csv
import io
import json
import os
import pickle
import random
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import igraph
import matplotlib
import pandas as pd
import psutil
import pytest
from distributed import Client
from graphs import accuracy, clique_chain, groups, karate
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure

from hgigraph import compare, planted_partition


def rows(comparison):
    return {record["method"]: record for record in comparison.to_records()}


def in_process(graph, methods="all", **options):
    return compare(graph, methods=methods, repeats=1, isolate=False, **options)


def test_the_defaults_on_planted_groups():
    truth = planted_partition(64, 4, degree=10, k_out=1)
    result = compare(truth.graph, truth=truth)
    assert list(rows(result)) == ["multilevel", "paper", "girvan-newman", "leiden", "leidenalg"]
    for name, row in rows(result).items():
        assert result.clusterings[name].graph is truth.graph
        assert result.clusterings[name].membership == truth.membership
        assert row["seconds_min"] <= row["seconds"] <= row["seconds_max"]
        assert (row["runs"], row["communities"], row["disconnected"]) == (3, 4, 0)
        assert (row["nmi"], row["ari"], row["accuracy"]) == (1, 1, 1)
    assert str(result).count(f"{truth.modularity:.4f}") == 5


def test_girvan_newman_cuts_a_disconnected_graph_at_its_best():
    result = in_process(clique_chain(2, 4) * 3 + igraph.Graph(2), "girvan-newman")
    assert result.clusterings["girvan-newman"].sizes() == [4] * 6 + [1, 1]


def test_every_method_uses_the_weights():
    graph = igraph.Graph.Full(8)
    weights = [50 if edge.source % 2 == edge.target % 2 else 1 for edge in graph.es]
    modular = ["multilevel", "girvan-newman", "leiden", "leidenalg"]
    own = {
        "keyword": igraph.Graph.community_multilevel,
        "second": lambda graph, w: graph.community_fastgreedy(w),
        "attribute": lambda graph: graph.community_multilevel("weight"),
    }
    for row in in_process(graph, [*modular, own], weights=weights).to_records():
        assert row["modularity"] == pytest.approx(graph.modularity([0, 1] * 4, weights))


def test_leiden_counts_loops():
    graph = igraph.Graph([(0, 1), *[(0, 0), (1, 1)] * 5])
    assert rows(in_process(graph, "leiden"))["leiden"]["communities"] == 2


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), min_size=2, max_size=60))
def test_accuracy_is_the_best_matching(pairs):
    found, truth = map(list, zip(*pairs, strict=True))
    result = in_process(igraph.Graph(len(pairs)), {"fixed": lambda graph: found}, truth=truth)
    assert rows(result)["fixed"]["accuracy"] == pytest.approx(accuracy(found, truth))


def test_scores_of_a_known_split():
    method = {"odd": lambda graph: [0, 1, 0, 1, 0, 2]}
    row = rows(in_process(igraph.Graph.Ring(6), method, truth=list("aaabbb")))["odd"]
    assert row["disconnected"] == 2
    assert row["ari"] == pytest.approx((1 - 4 * 6 / 15) / (5 - 4 * 6 / 15))
    assert row["nmi"] == pytest.approx(0.16877, abs=1e-5)


def test_failures_get_rows_and_spoil_nothing():
    lock = threading.Lock()
    methods = {
        "raises": lambda graph: 1 / 0,
        "dies": lambda graph: os._exit(7),
        "short": lambda graph: [0],
        "unpicklable": lambda graph: lock,
        "vandal": lambda graph: [graph.delete_edges(), print("noise"), [0] * 34][-1],
    }
    found = rows(compare(karate(), methods=[methods, "multilevel"], repeats=2))
    assert "ZeroDivisionError" in found["raises"]["message"]
    assert "exit code 7" in found["dies"]["message"]
    assert "1 labels for 34 vertices" in found["short"]["message"]
    assert "isolate=False" in found["unpicklable"]["message"]
    assert [row["status"] for row in found.values()] == ["error"] * 4 + ["ok"] * 2
    assert found["multilevel"]["communities"] == 4


def test_a_timeout_kills_the_method_and_its_children(tmp_path):
    def parent(graph):
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
        (tmp_path / "pid").write_text(str(child.pid))
        time.sleep(600)

    before = set(psutil.Process().children()), threading.active_count()
    methods = ["girvan-newman", {"parent": parent, "quick": lambda graph: [0] * graph.vcount()}]
    found = rows(compare(clique_chain(4000, 5), methods=methods, timeout=1))
    assert [row["status"] for row in found.values()] == ["timeout", "timeout", "ok"]
    assert (set(psutil.Process().children()), threading.active_count()) == before
    pid = int((tmp_path / "pid").read_text())
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


STUCK = """
import os, igraph, hgigraph

def stuck(graph):
    print(os.getpid(), flush=True)
    graph.community_edge_betweenness()

hgigraph.compare(igraph.Graph.Lattice([300, 300]), methods={"stuck": stuck}, timeout=None)
"""


def test_the_child_ends_when_the_caller_is_killed():
    with subprocess.Popen([sys.executable, "-c", STUCK], stderr=subprocess.PIPE) as caller:
        child = psutil.Process(int(caller.stderr.readline()))
        caller.kill()
        try:
            caller.communicate(timeout=60)  # the child shares the pipe, so this awaits its end
        except subprocess.TimeoutExpired:
            child.kill()
            raise


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import igraph, hgigraph\n"
        "def halves(graph): return [0, 0, 1, 1]\n"
        "result = hgigraph.compare(igraph.Graph.Ring(4), methods={'mine': halves})\n"
        "print(result.clusterings['mine'].membership)\n"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "[0, 0, 1, 1]\n"


def test_peers_are_repeatable_and_the_random_state_is_kept():
    graph, state = igraph.Graph.Lattice([12, 12]), random.getstate()
    first, second = (in_process(graph, ["leiden", "leidenalg"]).clusterings for _ in range(2))
    assert all(first[name].membership == second[name].membership for name in first)
    assert random.getstate() == state


def check_on(executor):
    methods = ["leiden", {"mine": lambda graph: [0] * 10, "slow": lambda graph: time.sleep(600)}]
    result = compare(clique_chain(2, 5), methods=methods, timeout=1, executor=executor)
    assert [row["status"] for row in result.to_records()] == ["ok", "ok", "timeout"]
    assert groups(result.clusterings["leiden"].membership) == groups([0] * 5 + [1] * 5)


def test_a_thread_pool():
    with ThreadPoolExecutor(2) as executor:
        check_on(executor)


@pytest.mark.filterwarnings("ignore")  # Dask's own
def test_a_dask_cluster():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with Client(n_workers=2, **options) as client:
        check_on(client.get_executor())


def test_every_form_of_the_result():
    methods = {"<b>$x_{$": "leiden", "=1+1": lambda graph: 1 / 0}
    result = pickle.loads(pickle.dumps(in_process(karate(), methods)))
    assert "<b>" not in result._repr_html_() and "&lt;b&gt;" in result._repr_html_()
    assert "error: ZeroDivisionError" in str(result)
    assert json.loads(result.to_json()) == result.to_records()
    assert list(pd.DataFrame(result.to_records())["status"]) == ["ok", "error"]
    written = list(csv.DictReader(io.StringIO(result.to_csv())))
    assert [row["method"] for row in written] == ["<b>$x_{$", "'=1+1"]
    assert float(written[0]["modularity"]) == result.to_records()[0]["modularity"]
    ax = result.plot(Figure().subplots())
    ax.figure.savefig(io.BytesIO())
    assert ax.lines[0].get_ydata()[0] == result.to_records()[0]["modularity"]


@pytest.mark.parametrize("name", ["$x_{$", r"a\$b$", "_hidden", "bell\x07", "<&>"])
def test_names_in_a_plot_stay_text(name):
    ax = in_process(karate(), {name: "leiden"}).plot(Figure().subplots())
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(svg := io.BytesIO(), format="svg")
    assert name.replace("\x07", r"\x07") in list(ElementTree.fromstring(svg.getvalue()).itertext())


def test_json_has_no_nan():
    assert json.loads(in_process(igraph.Graph(3), "leiden").to_json())[0]["modularity"] is None


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"truth": [0, 1]}, ValueError, "2 labels for 34 vertices"),
        ({"truth": "club"}, ValueError, "no vertex attribute 'club'"),
        ({"truth": {"nobody": 1}}, ValueError, "'nobody'"),
        ({"methods": "louvain"}, ValueError, "'leidenalg'"),
        ({"methods": []}, ValueError, "at least one"),
        ({"methods": [len]}, TypeError, "a name"),
        ({"methods": {"x": 3}}, TypeError, "callable"),
        ({"methods": ["all", {"leiden": len}]}, ValueError, "two methods"),
        ({"repeats": 0}, ValueError, "at least 1"),
        ({"timeout": 0}, ValueError, "above 0"),
        ({"executor": 2}, TypeError, "Executor"),
    ],
)
def test_bad_arguments_are_named(options, error, message):
    with pytest.raises(error, match=message):
        compare(karate(), **options)


def test_ready_labels_and_sets_are_scored_but_not_timed():
    graph = igraph.Graph.Famous("Zachary")
    found = graph.community_walktrap().as_clustering()
    sets = list(map(set, found))
    methods = {"list": found.membership, "sets": sets, "own": found, "call": lambda graph: sets}
    result = compare(graph, methods=methods, isolate=False)
    rows = result.to_records()
    assert [row["modularity"] for row in rows] == pytest.approx([found.modularity] * 4)
    assert [row["seconds"] > 0 for row in rows] == [False, False, False, True]
    assert "nan" not in str(result) and len(result.plot(Figure().subplots()).lines) >= 4
    with pytest.raises(ValueError, match="method 'short'"):
        compare(graph, methods={"short": [0, 1]})


def test_a_truth_with_gaps_is_scored_where_it_is_known():
    graph, truth = igraph.Graph.Full(4) * 2, {0: "a", 1: "a", 2: "b", 5: "b"}
    [row] = compare(graph, methods="infomap", truth=truth, isolate=False).to_records()
    assert (row["communities"], row["accuracy"]) == (2, 0.75)
    assert row["nmi"] == pytest.approx(
        igraph.compare_communities([0, 0, 0, 1], [0, 0, 1, 1], "nmi")
    )
    with pytest.raises(ValueError, match="no label for any"):
        compare(graph, truth=[None] * 8)


def test_a_function_that_got_no_weights_is_named():
    graph, blind = igraph.Graph.Ring(6), {"blind": lambda graph: graph.community_multilevel()}
    with pytest.warns(UserWarning, match="'blind' is scored with weights") as caught:
        compare(graph, methods=["leiden", "infomap", blind], weights=[1, 9] * 3, isolate=False)
    assert len(caught) == 1
