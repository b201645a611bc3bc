"""The default search on generated graphs: large noisy groups, and families of other kinds."""

import statistics

from hgigraph import find_communities

from ..datasets import Dataset
from ..families import FAMILIES, family, noisy_groups
from ..study import Record, Study, compared

# Vertices, groups, mean degree, share of random edges, twist. No constant was fitted on these.
NOISY = [
    (4_000, 16, 12, 0.6, ""),
    (8_000, 8, 14, 0.55, "uneven"),
    (12_000, 30, 20, 0.45, "hubs"),
    (30_000, 6, 12, 0.6, "weights"),
    (60_000, 120, 16, 0.5, "uneven"),
    (100_000, 20, 12, 0.6, ""),
    (100_000, 40, 20, 0.5, "weights"),
    (100_000, 400, 14, 0.6, "hubs"),
]
SEEDS = 5


def run(study: Study) -> None:
    settings = NOISY if study.full else NOISY[:2]
    rows = [_measure(noisy_groups(*setting, seed=7), study) for setting in study.track(settings)]
    study.table("noisy", "Modularity against that of the planted groups", rows)
    n = 50_000 if study.full else 5000
    rows = [_measure(family(name, n, seed=7), study) for name in study.track(FAMILIES)]
    study.table("families", "Modularity against Leiden's mean", rows)


def _measure(dataset: Dataset, study: Study) -> Record:
    graph, weights = dataset.graph, dataset.weights
    methods = ["multilevel", "leiden"]
    ours, leiden = compared(
        graph, methods, weights=weights, repeats=3 if study.full else 1
    ).values()
    scores = [find_communities(graph, weights=weights, seed=s).modularity for s in range(SEEDS)]
    base = graph.modularity(dataset.truth, weights) if dataset.truth else leiden["modularity_mean"]
    row = {"graph": dataset.name, "planted" if dataset.truth else "Leiden": f"{base:.4f}"}
    if dataset.truth:
        row["Leiden's mean"] = f"{leiden['modularity_mean'] - base:+.4f}"
    return row | {
        "our mean": f"{statistics.fmean(scores) - base:+.4f}",
        "our worst": f"{min(scores) - base:+.4f}",
        "× Leiden": f"{leiden['seconds'] / ours['seconds']:.1f}",
    }
