import _thread
import math
import sys
import threading
import time

import igraph
import numpy as np
import pytest
from graphs import large_graph

import hgigraph
from hgigraph._cli import main
from hgigraph._engine import Problem, Run, improved
from hgigraph._graph import adjacency_of, weight_leaving
from hgigraph._support import Workers, cpus


@pytest.mark.parametrize("threads", [2, 9, 64])
def test_every_part_is_done_whether_helpers_poll_nap_or_run_python(every_thread, threads):
    graph, rng = adjacency_of(large_graph(8000), None, Workers()), np.random.default_rng(0)
    before = threading.active_count()
    with Workers(threads) as team:
        for turn in range(100):
            labels = rng.integers(3, size=graph.n, dtype=np.int32)
            leaves = labels[graph.owners()] != labels[graph.neighbors]
            expected = np.bincount(graph.owners(), graph.link_weights() * leaves, graph.n)
            assert (weight_leaving(graph, labels, team) == expected).all()
            assert threading.active_count() == before + threads - 1
            if turn % 20 == 0:
                time.sleep(0.02)
            if turn % 30 == 0:
                assert team.map(lambda item, _: -item, range(20)) == [*range(0, -20, -1)]
    assert threading.active_count() == before


def test_the_first_error_ends_all_work_and_reaches_the_caller():
    def work(item, workers):
        if item == 2:
            raise ValueError("the cause")
        while True:
            workers.advance(0)

    with pytest.raises(ValueError, match="the cause"), Workers(3) as team:
        team.map(work, range(100))


def test_a_compiled_pass_hears_ctrl_c(every_thread):
    graph, reports = adjacency_of(large_graph(200_000), None, Workers()), []

    def press(links):
        reports.append(links)
        if len(reports) == 2:
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt), Workers(3, press) as team:
        improved(Problem.of_modularity(graph), None, Run(team))
    assert len(reports) <= 3 and max(reports) < 10_000_000


V1 = "3:memory:/a\n2:cpu,cpuacct:/docker/a\n"
HALF = {"quota": "50000", "period": "100000"}


@pytest.mark.parametrize(
    ("groups", "files", "quota"),
    [
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 1.5),
        ("0::/\n", {"cpu.max": "max 100000\n"}, math.inf),
        ("0::/pod/a\n", {"pod/cpu.max": "200000 100000", "pod/a/cpu.max": "800000 100000"}, 2),
        (V1, {"cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 0.5),
        (V1, {"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, math.inf),
        (V1, {f"cpu,cpuacct/cpu.cfs_{key}_us": x for key, x in HALF.items()}, 0.5),
        ("unknown", {}, math.inf),
    ],
)
def test_the_quota_of_a_control_group(tmp_path, groups, files, quota):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cpus.cpu_quota(tmp_path) == quota


@pytest.mark.parametrize(("quota", "threads"), [(0.5, 1), (2.5, 3), (math.inf, 64)])
def test_the_default_keeps_to_the_quota(monkeypatch, quota, threads):
    monkeypatch.setattr(cpus.os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(cpus, "cpu_quota", lambda: quota)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    assert (Workers(None).count, Workers(8).count) == (threads, 8)


@pytest.mark.parametrize(("text", "threads"), [("1", 1), ("4,2", 4), ("99", 8), ("0", 8), ("x", 8)])
def test_the_default_keeps_to_omp_num_threads(monkeypatch, text, threads):
    monkeypatch.setattr(cpus.os, "sched_getaffinity", lambda _: range(8), raising=False)
    monkeypatch.setattr(cpus, "cpu_quota", lambda: math.inf)
    monkeypatch.setenv("OMP_NUM_THREADS", text)
    assert (Workers(None).count, Workers(3).count) == (threads, 3)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse the size itself")
def test_where_no_thread_can_start_one_does_the_work():
    def results():
        found = hgigraph.find_communities(graph, effort=3, threads=4)
        paper = hgigraph.hierarchical_growth(igraph.Graph.Famous("Zachary"), threads=4)
        return found.membership, paper.membership, repr(hgigraph.summarize(found, threads=4))

    graph = large_graph()
    expected, usual = results(), threading.stack_size(2**60)
    try:
        with pytest.raises(RuntimeError):
            threading.Thread().start()
        assert results() == expected
    finally:
        threading.stack_size(usual)


def test_a_summary_keeps_to_its_threads(monkeypatch, tmp_path):
    started, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda t: started.append(t.name) or start(t))
    found = hgigraph.find_communities(graph := large_graph(), threads=1)
    graph.write_edgelist(file := str(tmp_path / "edges.txt"))
    hgigraph.summarize(found, threads=1)
    flags = ["-q", "--threads=1", f"--summary={tmp_path / 's.csv'}", f"-o{tmp_path / 'o.csv'}"]
    assert main(["detect", file, *flags]) == 0
    assert not started
    hgigraph.summarize(found, threads=2)
    assert started == ["hgigraph"]
