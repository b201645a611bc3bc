"""`resolution="auto"` against Leiden at resolution 1, on graphs whose communities are known."""

import statistics
from collections.abc import Callable
from functools import partial
from itertools import chain

import igraph
from sklearn.metrics import adjusted_mutual_info_score, normalized_mutual_info_score

import hgigraph
from hgigraph._comparing.methods import Method, leiden

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..study import Study, compared

AUTO = partial(hgigraph.find_communities, resolution="auto")


def run(study: Study) -> None:
    labelled = [dataset for dataset in real_graphs(study) if dataset.truth]
    rows, scores = [], []
    for dataset in study.track(
        chain(labelled, lfr_graphs(study, 200_000 if study.full else 20_000))
    ):
        auto, peer = _Recorded(AUTO), _Recorded(leiden)
        options = {"weights": dataset.weights, "repeats": 5 if study.full else 1}
        ours, theirs = compared(dataset.graph, {"auto": auto, "leiden": peer}, **options).values()
        found = auto.runs[:1], peer.runs  # ours are all the same
        scores.append([_mean(adjusted_mutual_info_score, dataset, each) for each in found])
        nmi, leidens_nmi = (_mean(normalized_mutual_info_score, dataset, each) for each in found)
        rows.append(
            {
                "graph": dataset.name,
                "resolution": auto.runs[0].resolution,
                "AMI": f"{scores[-1][0]:.3f}",
                "Leiden's AMI": f"{scores[-1][1]:.3f}",
                "NMI": f"{nmi:.3f}",
                "Leiden's NMI": f"{leidens_nmi:.3f}",
                "× Leiden": f"{theirs['seconds'] / ours['seconds']:.1f}",
            }
        )
    if labelled:
        ami, leidens = map(statistics.fmean, zip(*scores[: len(labelled)], strict=True))
        means = {"graph": "mean of the real", "AMI": f"{ami:.3f}", "Leiden's AMI": f"{leidens:.3f}"}
        rows.insert(len(labelled), means)
    study.table("auto", 'resolution="auto" against Leiden', rows)


class _Recorded:
    """A method that keeps its results: Leiden's differ too much for one to stand for all."""

    def __init__(self, method: Method) -> None:
        self._method = method
        self.runs: list[igraph.VertexClustering] = []

    def __call__(self, graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
        self.runs.append(self._method(graph, weights=weights))
        return self.runs[-1]


def _mean(
    score: Callable[..., float], dataset: Dataset, runs: list[igraph.VertexClustering]
) -> float:
    return statistics.fmean(score(dataset.truth, found.membership) for found in runs)
