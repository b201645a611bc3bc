"""Ctrl-C under every option. A helper thread hears it only where its search reports progress."""

import random
import threading
import time
from contextlib import nullcontext

import igraph
import numpy as np
import pytest

from hgigraph._multilevel import SearchOptions, opening, solving
from hgigraph._sources import GraphSource

N = 150_000
OPTIONS = [
    {"n_communities": N // 4},
    {"n_communities": 3},
    {"max_size": 10},
    {"min_size": N // 10},
    {"min_size": 2, "max_size": N // 3, "n_communities": 2000},
    {"vertex_sizes": np.arange(N) % 3 + 1, "max_size": 30},
    {"objective": "cpm", "seed": 1},
    {"initial_membership": np.arange(N) % 7},
    {"fixed": {0: "a", 1: "b", 2: "a"}},
    {"previous": np.arange(N) // 100, "inertia": 0.1},
    {"n_iterations": -1},
    {"effort": 3},
    {"layer_weights": {0: 2}},
]


@pytest.fixture(scope="module")
def hubs_and_lattice():
    random.seed(0)
    tree = igraph.Graph.Barabasi(N - 300**2, 1, power=1.3)
    return tree + igraph.Graph.Lattice([300, 300]) + [(0, N - 1)]


def test_no_option_is_left_out():
    assert {"threads", "progress"}.union(*OPTIONS) == set(SearchOptions.__annotations__)


@pytest.mark.parametrize("options", OPTIONS, ids=lambda options: ", ".join(options))
def test_every_thread_listens_for_ctrl_c_and_stops(hubs_and_lattice, options, monkeypatch):
    """The waits are in each thread's own processor time, so a busy machine changes nothing."""
    heard = {}

    def search(advance):
        monkeypatch.setattr(opening, "progress_bar", lambda *_: nullcontext(advance))
        layers = np.arange(hubs_and_lattice.ecount()) % 50 if "layer_weights" in options else None
        source = GraphSource(hubs_and_lattice, None, "modularity", layers)
        solving.solve_each(source, options | {"threads": 2}, [0.2, 0.9])

    search(lambda _: heard.setdefault(threading.get_ident(), []).append(time.thread_time()))
    assert len(heard) == 2
    assert max(np.diff(times).max(initial=0) for times in heard.values()) < 0.5

    def press(links):
        if links and threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt

    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        search(press)
    assert threading.active_count() == threads
