"""`resolution="auto"` against Leiden at resolution 1, on graphs whose communities are known."""

import statistics
from collections.abc import Callable
from functools import partial

import igraph
from sklearn.metrics import adjusted_mutual_info_score, normalized_mutual_info_score

import hgigraph
from hgigraph._comparing.methods import Method, leiden

from ..datasets import Dataset, labelled_graphs, lfr_graphs
from ..study import Record, Study, compared, with_means

AUTO = partial(hgigraph.find_communities, resolution="auto")


def run(study: Study) -> None:
    halves = {
        half: [_measure(dataset, study) for dataset in study.track(datasets)]
        for half, datasets in labelled_graphs(study).items()
    }
    study.table("auto", 'resolution="auto" against Leiden, on real graphs', with_means(halves))
    rows = [_measure(d, study) for d in lfr_graphs(study, 200_000 if study.full else 20_000)]
    study.table("auto-generated", "The same on generated graphs", with_means({"LFR": rows}))


def _measure(dataset: Dataset, study: Study) -> Record:
    auto, peer = _Recorded(AUTO), _Recorded(leiden)
    options = {"weights": dataset.weights, "repeats": 5 if study.full else 1}
    ours, theirs = compared(dataset.graph, {"auto": auto, "leiden": peer}, **options).values()
    found = auto.runs[:1], peer.runs  # ours are all the same
    ami, leidens_ami = (_mean(adjusted_mutual_info_score, dataset, each) for each in found)
    nmi, leidens_nmi = (_mean(normalized_mutual_info_score, dataset, each) for each in found)
    return {
        "graph": dataset.name,
        "resolution": f"{auto.runs[0].resolution:g}",
        "AMI": ami,
        "Leiden's AMI": leidens_ami,
        "lead": ami - leidens_ami,
        "NMI": nmi,
        "Leiden's NMI": leidens_nmi,
        "× Leiden": f"{theirs['seconds'] / ours['seconds']:.2g}",
    }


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
