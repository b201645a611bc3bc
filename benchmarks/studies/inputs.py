"""From the data that people hold to labels, against their usual call and our own on a graph."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx
import numpy as np
import pandas
import scanpy
import scipy.sparse
from sklearn.neighbors import kneighbors_graph

from hgigraph import cluster_cells, cluster_edges, find_communities
from hgigraph._graph import graph_from_edges

from ..datasets import real_graphs
from ..families import noisy_ends
from ..study import Record, Study, digits, median_seconds

_NCOL_AND_LEIDEN = """import igraph, sys
igraph.set_random_number_generator(None)
igraph.Graph.Read_Ncol(sys.argv[1], directed=False).community_leiden("modularity")"""


def run(study: Study) -> None:
    rows = [
        _cells(200_000 if study.full else 5000),
        *_tables(10_000_000 if study.full else 200_000),
    ]
    for dataset in real_graphs(study, ["email-enron" if study.full else "cora"]):
        network = networkx.Graph(dataset.graph.get_edgelist())
        louvain = partial(networkx.community.louvain_communities, network)
        ours, ready = partial(louvain, backend="hgigraph"), partial(find_communities, dataset.graph)
        rows.append(_row(f"NetworkX backend, {dataset.name}", ours, ready, louvain))
    study.table("inputs", "Whole calls, median of 3", rows)


def _row(name: str, ours: Callable, ready: Callable, peer: Callable | None = None) -> Record:
    seconds = median_seconds({"ours": ours, "ready": ready} | ({"peer": peer} if peer else {}), 3)
    return {
        "input": name,
        "seconds": digits(seconds["ours"]),
        "× our time on a ready graph": f"{seconds['ours'] / seconds['ready']:.2f}",
        "× as fast as the peer": f"{seconds['peer'] / seconds['ours']:.1f}" if peer else "",
    }


def _cells(n: int) -> Record:
    rng = np.random.default_rng(0)
    kinds = rng.choice(30, n, p=rng.dirichlet(np.ones(30)))
    points = 1.5 * rng.normal(size=(30, 8))[kinds] + rng.normal(size=(n, 8))
    likeness = kneighbors_graph(points, 14, mode="distance", n_jobs=-1)
    likeness.data = np.exp(-likeness.data)
    adata = scanpy.AnnData(points)
    adata.obsp["connectivities"] = matrix = likeness.maximum(likeness.T).astype(np.float32)
    upper = scipy.sparse.triu(matrix, format="coo")
    graph = graph_from_edges(n, np.column_stack([upper.row, upper.col]))
    return _row(
        f"cluster_cells, {n:,} cells",
        partial(cluster_cells, adata),
        partial(find_communities, graph, weights=upper.data),
        partial(scanpy.tl.leiden, adata, obsp="connectivities", flavor="igraph", n_iterations=2),
    )


def _tables(rows: int) -> list[Record]:
    ends, _ = noisy_ends(rows // 10, rows // 1000, 20, 0.3)
    ready = partial(find_communities, graph_from_edges(rows // 10, ends))
    table = pandas.DataFrame(ends, columns=["source", "target"])
    names = pandas.array([f"user{vertex}" for vertex in range(rows // 10)], "string[pyarrow]")
    named = pandas.DataFrame({column: names.take(table[column].to_numpy()) for column in table})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        table.to_csv(path, sep=" ", header=False, index=False)
        detect = ["-m", "hgigraph", "detect", path, "-q", "-o", Path(folder, "out.csv")]
        ours, peer = (
            partial(subprocess.check_call, [sys.executable, *words])
            for words in (detect, ["-c", _NCOL_AND_LEIDEN, path])
        )
        return [
            _row(f"cluster_edges, {rows:,} rows of ids", partial(cluster_edges, table), ready),
            _row("the same with names, in Arrow", partial(cluster_edges, named), ready),
            _row("hgigraph detect on the ids, as text", ours, ready, peer),
        ]
