import os
import subprocess
import sys
from itertools import pairwise

import igraph
import networkx as nx
import pytest
from graphs import groups, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities

needs_leiden = pytest.mark.skipif(
    not hasattr(nx.community, "leiden_communities"), reason="NetworkX has Leiden from 3.5 on"
)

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


@needs_leiden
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


@pytest.mark.parametrize("method", ["louvain", pytest.param("leiden", marks=needs_leiden)])
def test_partitions_nest_and_end_in_the_communities(method):
    graph, options = (
        nx.ring_of_cliques(40, 4),
        {"backend": "hgigraph", "resolution": 0.01, "seed": 1},
    )
    levels = list(getattr(nx.community, f"{method}_partitions")(graph, **options))
    assert levels[-1] == getattr(nx.community, f"{method}_communities")(graph, **options)
    assert len(levels) > 1 and all(nx.community.is_partition(graph, level) for level in levels)
    for finer, coarser in pairwise(levels):
        assert all(any(part <= whole for whole in coarser) for part in finer)


@pytest.mark.parametrize("kind", KINDS)
def test_a_view_gives_the_result_of_its_copy(kind):
    graph = kind(nx.karate_club_graph())
    edges = list(graph.edges)
    for view in graph.edge_subgraph(edges[::2]), nx.restricted_view(graph, [3], edges[::3]):
        assert louvain(view) == louvain(view.copy())


def test_a_subgraph_of_text_nodes_is_the_same_in_every_process():
    script = """if 1:
        import networkx as nx
        ring = nx.relabel_nodes(nx.disjoint_union(nx.cycle_graph(14), nx.path_graph(90)), str)
        view = ring.subgraph(map(str, range(14)))
        print(list(map(sorted, nx.community.louvain_communities(view, backend="hgigraph"))))"""
    command = [sys.executable, "-c", script]
    seeds = [os.environ | {"PYTHONHASHSEED": seed} for seed in "123"]
    assert len({subprocess.check_output(command, env=settings) for settings in seeds}) == 1


@pytest.mark.parametrize("name", ["louvain_communities", "louvain_partitions"])
def test_by_priority_networkx_runs_what_we_refuse(name, monkeypatch):
    graph, find = nx.karate_club_graph(), getattr(nx.community, name)
    graph[0][1]["weight"] = -1
    with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight -1"):
        find(graph, backend="hgigraph")
    expected = list(find(graph, seed=0))
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["hgigraph"])
    assert list(find(graph, seed=0)) == expected


def test_networkx_starts_without_loading_the_package():
    script = "import sys, networkx; print('hgigraph' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_networkx_own_tests(tmp_path):
    names = [name for name in ("louvain", "leiden") if hasattr(nx.community, f"{name}_communities")]
    modules = [f"networkx.algorithms.community.tests.test_{name}" for name in names]
    settings = {"NETWORKX_TEST_BACKEND": "hgigraph", "NETWORKX_FALLBACK_TO_NX": "True"}
    command = [sys.executable, "-m", "pytest", "-q", "--pyargs", *modules]
    # These hold for any method. Others pin what NetworkX's own finds from one seed, or its levels.
    general = "increase valid_partition iterator yields_copy quality resolution empty_graph"
    general += " connected coverage across_algos max_level inf_loops edge_wts test_modularity"
    command += ["-k", " or ".join(general.split())]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | settings, capture_output=True)
    assert done.returncode == 0, done.stdout.decode()
