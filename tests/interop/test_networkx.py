import os
import subprocess
import sys

import igraph
import networkx as nx
import pytest
from graphs import groups, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def louvain(graph, **options):
    return nx.community.louvain_communities(graph, backend="hgigraph", **options)


@given(
    messy_graphs(weight_kinds=["none", "whole"]), st.sampled_from(KINDS), st.sampled_from([1, 2])
)
def test_it_gives_the_graphs_communities(case, kind, resolution):
    graph, weights = case
    network = kind()
    network.add_nodes_from((-vertex,) for vertex in range(graph.vcount()))
    for edge, (a, b) in enumerate(graph.get_edgelist()):
        network.add_edge((-a,), (-b,), **({"w": weights[edge]} if weights and edge % 5 else {}))
    edges = list(network.edges(data="w", default=1))
    same = igraph.Graph(len(network), [(-a, -b) for (a,), (b,), _ in edges], network.is_directed())
    expected = find_communities(
        same,
        weights=[weight for *_, weight in edges],
        objective="directed" if network.is_directed() else "modularity",
        resolution=resolution,
    )
    found = louvain(network, weight="w", resolution=resolution)
    assert {frozenset(-v for (v,) in members) for members in found} == groups(expected.membership)


def test_a_changed_graph_is_read_afresh():
    path = nx.path_graph(4)
    assert louvain(path) == [{0, 1}, {2, 3}]
    path[1][2]["weight"] = 99
    assert louvain(path) == [{0, 1, 2, 3}]


def test_leiden_means_what_networkx_means_by_it():
    club, find = nx.karate_club_graph(), nx.community.leiden_communities
    if "metric" not in find.__doc__:
        assert find(club, backend="hgigraph") == louvain(club)
        return
    assert find(club, metric="modularity", backend="hgigraph") == louvain(club)
    for graph in (club, club.to_directed()):
        ours, theirs = (
            find(graph, resolution=0.3, seed=0, backend=b) for b in ("hgigraph", "networkx")
        )
        scores = [
            nx.community.constant_potts_model(graph, c, resolution=0.3) for c in (ours, theirs)
        ]
        assert scores[0] >= scores[1] - 1e-9


@pytest.mark.parametrize("options", [{"max_level": 1}, {"threshold": 0.3}])
def test_it_declines_what_it_cannot_honour(options):
    with pytest.raises(NotImplementedError):
        louvain(nx.karate_club_graph(), **options)


def test_networkx_starts_without_loading_the_package():
    script = "import sys, networkx; print('hgigraph' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_networkx_own_tests(tmp_path):
    modules = [f"networkx.algorithms.community.tests.test_{name}" for name in ("louvain", "leiden")]
    settings = {"NETWORKX_TEST_BACKEND": "hgigraph", "NETWORKX_FALLBACK_TO_NX": "True"}
    command = [sys.executable, "-m", "pytest", "-q", "--pyargs", *modules]
    # These pin the very partition, or its order, that Louvain finds from one seed.
    pinned = "club_partition or undirected_selfloops or multigraph or directed_partition"
    pinned += " or (none_weight_param and louvain)"
    command += ["-k", f"not ({pinned})"]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | settings, capture_output=True)
    assert done.returncode == 0, done.stdout.decode()
