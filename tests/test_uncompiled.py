"""In a checkout that was not built, the kernels run as plain Python and give the same answers."""

import shutil
import subprocess
import sys
from pathlib import Path

import hgigraph
from hgigraph._graph import COMPILED

SCRIPT = """
import io, igraph, numpy as np, hgigraph as h
from hgigraph._search import restarts

truth = h.planted_partition(120, 6, degree=13, k_out=4)
graph, rng = truth.graph, np.random.default_rng(0)
graph.add_edges([(0, 0), (1, 2), (1, 2)])
sparse = igraph.Graph.Lattice([9, 9], circular=False)
for small in (3000, 0):  # with restarts, and as on a large graph
    restarts._SMALL = small
    for g, w in [(graph, None), (graph, rng.random(graph.ecount())), (sparse, None)]:
        print(h.find_communities(g, weights=w, seed=2**40).membership)
        print([level.membership for level in h.find_hierarchy(g, weights=w)])
        print(h.local_community(g, 5, weights=w).indices)
print(h.find_communities(sparse, n_communities=9, min_size=7, max_size=11).membership)
print(h.find_communities(graph, resolution="auto").membership)
print(h.find_communities(sparse, effort=7, n_iterations=-1).membership)
print(h.find_communities(h.planted_partition(300, 2, degree=7, k_out=1.7).graph).membership)
print(h.find_communities(h.planted_partition(7000, 350, degree=17, k_out=3).graph).membership)
arcs = igraph.Graph(graph.get_edgelist(), directed=True)
print(h.find_communities(arcs, objective="directed").membership)
print(h.find_communities(sparse, objective="cpm", resolution=0.1).membership)
print(h.find_communities(graph, layers=rng.integers(0, 40, graph.ecount()), max_size=30).membership)
print(h.cluster_slices([sparse, sparse, graph]).tolist())
print(h.cluster_edges(graph.get_edgelist(), threads=2).tolist())
for name in str, lambda v: f"ü{v * 7}".rjust(v % 30, "x"), lambda v: v << 40:
    graph.vs["name"] = [name(v * 7 % 120) for v in range(120)]
    found = h.cluster_edges([graph.vs[edge]["name"] for edge in graph.get_edgelist()])
    print(ascii(found.to_dict()), h.find_communities(graph, previous=found).labels)
    told = h.summarize(graph, found, weights=rng.random(graph.ecount()))
    print(ascii([told.fingerprints(), told.vertex_records(), told.link_records(), told.cover()]))
del graph.vs["name"]
print(h.cluster_matrix(np.corrcoef(rng.random((30, 9))), objective="signed", fixed={0: 0, 1: 1}))
print(h.hierarchical_growth(graph, alpha=[1, 2], horizon=2).membership)
print(h.hierarchical_growth(sparse, weights=rng.random(sparse.ecount())).membership)
print(h.segment_image(rng.random((14, 15, 3)), n_segments=5).tolist())
for text in ['# x\\nfrom,to,weight\\n"a,b",a rather long name,1.5\\n\\nü,"a,b",2e3', "1 2\\n2 30"]:
    read = h.read_graph(io.StringIO(text))
    print(ascii(read.vs["name"]), [(edge.tuple, edge.attributes()) for edge in read.es])
"""


def test_the_suite_runs_on_compiled_kernels():
    assert COMPILED


def test_uncompiled_kernels_warn_once_and_agree(tmp_path):
    def run(folder):
        command = [sys.executable, "-X", "utf8", "-"]
        return subprocess.run(
            command, cwd=folder, input=SCRIPT, capture_output=True, encoding="utf-8"
        )

    package = Path(hgigraph.__file__).parent
    shutil.copytree(package, tmp_path / "hgigraph", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    plain, compiled = run(tmp_path), run(package.parent)
    assert plain.returncode == 0, plain.stderr
    assert plain.stderr.count("Warning") == 1 and "pip install" in plain.stderr
    assert (plain.stdout, "") == (compiled.stdout, compiled.stderr)
