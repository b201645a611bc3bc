"""`resolution="auto"` against Leiden at resolution 1, on graphs whose communities are known."""

import statistics
from collections.abc import Callable
from functools import partial
from itertools import chain

import igraph
from sklearn.metrics import adjusted_mutual_info_score, normalized_mutual_info_score

import hgigraph

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..study import Study, compared

AUTO = partial(hgigraph.find_communities, resolution="auto")


def run(study: Study) -> None:
    labelled = [dataset for dataset in real_graphs(study) if dataset.truth]
    rows, scores = [], []
    for dataset in study.track(
        chain(labelled, lfr_graphs(study, 200_000 if study.full else 20_000))
    ):
        runs: list[igraph.VertexClustering] = []
        methods = {"auto": AUTO, "leiden": partial(_leiden, runs)}
        options = {"weights": dataset.weights, "repeats": 5 if study.full else 1}
        ours, leiden = compared(dataset.graph, methods, **options).values()
        found = [ours["found"]], runs
        scores.append([_mean(adjusted_mutual_info_score, dataset, each) for each in found])
        nmi, leidens_nmi = (_mean(normalized_mutual_info_score, dataset, each) for each in found)
        rows.append(
            {
                "graph": dataset.name,
                "resolution": AUTO(dataset.graph, weights=dataset.weights).resolution,
                "AMI": f"{scores[-1][0]:.3f}",
                "Leiden's AMI": f"{scores[-1][1]:.3f}",
                "NMI": f"{nmi:.3f}",
                "Leiden's NMI": f"{leidens_nmi:.3f}",
                "× Leiden": f"{leiden['seconds'] / ours['seconds']:.1f}",
            }
        )
    if labelled:
        ami, leidens = map(statistics.fmean, zip(*scores[: len(labelled)], strict=True))
        means = {"graph": "mean of the real", "AMI": f"{ami:.3f}", "Leiden's AMI": f"{leidens:.3f}"}
        rows.insert(len(labelled), means)
    study.table("auto", 'resolution="auto" against Leiden', rows)


def _leiden(
    runs: list[igraph.VertexClustering], graph: igraph.Graph, weights: list[float] | None
) -> igraph.VertexClustering:
    """Keeps every run: their scores differ too much for one to stand for all."""
    runs.append(graph.community_leiden("modularity", weights))
    return runs[-1]


def _mean(
    score: Callable[..., float], dataset: Dataset, runs: list[igraph.VertexClustering]
) -> float:
    return statistics.fmean(score(dataset.truth, found.membership) for found in runs)
