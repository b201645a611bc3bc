import math
import time

import numpy as np
import pytest
from graphs import large_graph

from hgigraph._graph import adjacency_of, weight_leaving
from hgigraph._support import Workers, cpus, workers


def test_ranges_cover_a_graph_at_the_size_limit_evenly():
    offsets = np.linspace(0, 2_000_000_000, 100_001).astype(np.int32)
    firsts, lasts = np.concatenate(Workers(4).batches(offsets)).T
    assert [0, *lasts] == [*firsts, 100_000]
    assert 0 < (lasts - firsts).min() >= (lasts - firsts).max() - 1


@pytest.mark.parametrize("threads", [2, 9])
def test_every_step_is_done_whether_helpers_poll_sleep_or_run_python(monkeypatch, threads):
    for name in ("_WORTH_A_START", "_WORTH_A_SHARE"):
        monkeypatch.setattr(workers, name, 50)
    graph, rng = adjacency_of(large_graph(1000), None), np.random.default_rng(0)
    with Workers(threads) as team:
        for turn in range(400):
            labels = rng.integers(3, size=graph.n, dtype=np.int32)
            leaves = labels[graph.owners()] != labels[graph.neighbors]
            expected = np.bincount(graph.owners(), graph.link_weights() * leaves, graph.n)
            assert (weight_leaving(graph, labels, team) == expected).all()
            if turn % 40 == 0:
                time.sleep(0.005)
            if turn % 30 == 0:
                taken = []
                team.share(taken.extend, range(20))
                assert sorted(taken) == list(range(20))


V1 = "3:memory:/a\n2:cpu,cpuacct:/docker/a\n"


@pytest.mark.parametrize(
    ("groups", "files", "quota"),
    [
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 1.5),
        ("0::/\n", {"cpu.max": "max 100000\n"}, math.inf),
        ("0::/pod/a\n", {"pod/cpu.max": "200000 100000", "pod/a/cpu.max": "800000 100000"}, 2),
        (V1, {"cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 0.5),
        (V1, {"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, math.inf),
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
    assert (Workers(None).count, Workers(8).count) == (threads, 8)
