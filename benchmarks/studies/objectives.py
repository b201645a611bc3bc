"""Each objective against its peer, and against what plain modularity would have given."""

import statistics
import warnings
from collections.abc import Iterator
from typing import Any

import igraph
import numpy as np

from hgigraph import find_communities

from ..datasets import Dataset, real_graphs
from ..study import Record, Study, compared

KINDS = {"arcs": "directed", "bipartite": "bipartite", "signed": "signed"}
CPM_GRAPHS, CPM_RESOLUTIONS = ("pubmed", "email-enron", "cora-full"), (0.001, 0.01, 0.1)


def run(study: Study) -> None:
    results = [_measure(*case, study) for case in study.track(_cases(study))]
    rows = [row for row, _ in results]
    if rows:
        mean = statistics.fmean(lead for _, lead in results)
        rows.append({"graph": "mean", "lead": f"{mean:+.4f}"})
    study.table("objectives", "Quality; the lead is over the better of the other two", rows)


def _cases(study: Study) -> Iterator[tuple[Dataset, str, float]]:
    for kind, objective in KINDS.items():
        for file in sorted(study.data.glob(f"other-graphs/*.{kind}.gz") if study.data else []):
            rows = np.loadtxt(file, ndmin=2)
            if study.full or len(rows) < 30_000:
                yield Dataset(file.name.partition(".")[0], _graph(rows, kind), None), objective, 1
    for dataset in real_graphs(study, CPM_GRAPHS):
        yield from ((dataset, "cpm", resolution) for resolution in CPM_RESOLUTIONS)


def _graph(rows: np.ndarray, kind: str) -> igraph.Graph:
    ends = rows[:, :2].astype(np.int64)
    left = ends[:, 0].max() + 1
    ends[:, 1] += left * (kind == "bipartite")
    graph = igraph.Graph(ends.max() + 1, ends, directed=kind == "arcs")
    graph.vs["type"] = (np.arange(graph.vcount()) >= left).tolist()
    if rows.shape[1] > 2:
        graph.es["weight"] = rows[:, 2].tolist()
    return graph


def _measure(
    dataset: Dataset, objective: str, resolution: float, study: Study
) -> tuple[Record, float]:
    peer = "leidenalg" if objective == "signed" else "leiden"
    methods: list[Any] = ["multilevel", peer, {"plain": _plain}]
    if objective == "bipartite":  # turning the edges one way is no part of the peer's time
        ends = dataset.graph.get_edgelist()
        turned = igraph.Graph(dataset.graph.vcount(), list(map(sorted, ends)), directed=True)
        methods[1] = {peer: lambda graph: turned.community_leiden("modularity")}
    options = {"objective": objective, "resolution": resolution, "weights": dataset.weights}
    records = compared(dataset.graph, methods, repeats=5 if study.full else 2, **options)
    ours, theirs, plain = (record["quality_mean"] for record in records.values())
    return {
        "graph": dataset.name,
        "edges": f"{dataset.graph.ecount():,}",
        "objective": objective + f" at {resolution}" * (objective == "cpm"),
        "growth": f"{ours:.4f}",
        "peer": f"{theirs:.4f}",
        "plain modularity": f"{plain:.4f}",
        "lead": f"{ours - max(theirs, plain):+.4f}",
        "× peer": f"{records[peer]['seconds'] / records['multilevel']['seconds']:.1f}",
    }, ours - max(theirs, plain)


def _plain(graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
    """Without direction, sides or negative edges."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return find_communities(graph, weights=weights and np.maximum(weights, 0))
