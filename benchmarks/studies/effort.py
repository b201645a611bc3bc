"""What more work buys: `n_iterations=-1` against Leiden's, and `effort` against known records."""

import statistics
from functools import partial

import igraph

from hgigraph import find_communities

from ..datasets import Dataset, real_graphs
from ..study import Record, Study, compared, digits

# What VieClus (Biedermann, Henzinger, Schulz and Schuster, 2018) reached in 60 s.
RECORDS = {
    "power": 0.94095,
    "ca-grqc": 0.86842,
    "pubmed": 0.78930,
    "ca-condmat": 0.74875,
    "email-enron": 0.63316,
    "cora-full": 0.80374,
}
EFFORTS = (1, 10, 100)
SIZES = [(0, 10_000), (10_000, 100_000), (100_000, 10_000_000)]  # edges


def run(study: Study) -> None:
    datasets = real_graphs(study)
    results = [(dataset, *_until_stable(dataset)) for dataset in study.track(datasets)]
    groups = {
        f"{low:,} to {high:,}": [row for row in results if low <= row[0].graph.ecount() < high]
        for low, high in SIZES
    }
    rows = [_summary(name, group) for name, group in (groups | {"all": results}).items() if group]
    study.table("stable", "n_iterations=-1 against Leiden's", rows)
    rows = [_efforts(dataset) for dataset in study.track(datasets) if dataset.name in RECORDS]
    study.table("effort", "Modularity above VieClus's, and seconds", rows)


def _until_stable(dataset: Dataset) -> tuple[float, float]:
    """Our lead in modularity, and how many times as fast we are."""

    def leiden(graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
        return graph.community_leiden("modularity", weights, n_iterations=-1)

    methods = {"growth": partial(find_communities, n_iterations=-1), "Leiden": leiden}
    ours, peer = compared(dataset.graph, methods, weights=dataset.weights, repeats=5).values()
    return ours["modularity_mean"] - peer["modularity_mean"], peer["seconds"] / ours["seconds"]


def _summary(name: str, results: list[tuple[Dataset, float, float]]) -> Record:
    _, leads, speeds = zip(*results, strict=True)
    return {
        "edges": name,
        "graphs": len(results),
        "mean lead": f"{statistics.fmean(leads):+.4f}",
        "worst": f"{min(leads):+.4f}",
        "× Leiden": f"{statistics.geometric_mean(speeds):.1f}",
    }


def _efforts(dataset: Dataset) -> Record:
    methods = {f"effort={effort}": partial(find_communities, effort=effort) for effort in EFFORTS}
    record = RECORDS[dataset.name]
    return {"graph": dataset.name, "VieClus": f"{record:.5f}"} | {
        name: f"{result['modularity'] - record:+.5f}, {digits(result['seconds'])} s"
        for name, result in compared(dataset.graph, methods).items()
    }
