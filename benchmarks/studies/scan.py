"""`scan_resolutions` against one Leiden run per resolution, and what its confidence foretells."""

import random
from functools import partial

import igraph
import numpy as np
from matplotlib.figure import Figure
from scipy.sparse import coo_array
from sklearn.metrics import roc_auc_score

from hgigraph import scan_resolutions

from ..datasets import Dataset, labelled_graphs, real_graphs
from ..study import Record, Study, median_seconds, with_means

_MOST_EDGES = 200_000


def run(study: Study) -> None:
    igraph.set_random_number_generator(None)  # Leiden's faster setting
    try:
        halves = {
            half: [_measure(d) for d in study.track(datasets) if d.graph.ecount() < _MOST_EDGES]
            for half, datasets in labelled_graphs(study).items()
        }
    finally:
        igraph.set_random_number_generator(random)
    study.table("scan", "A scan against Leiden at each resolution", with_means(halves, 4))
    for dataset in real_graphs(study, ["sc-pbmc3k"]):
        figure = Figure((8, 7))
        scan_resolutions(dataset.graph, weights=dataset.weights).plot(figure.subplots())
        study.save("scan", figure)


def _measure(dataset: Dataset) -> Record:
    graph, weights = dataset.graph, dataset.weights
    ours = partial(scan_resolutions, graph, weights=weights)
    leiden = partial(graph.community_leiden, "modularity", weights)
    scan = ours()

    def theirs() -> list[igraph.VertexClustering]:
        return [leiden(resolution=resolution) for resolution in scan.resolutions]

    seconds = median_seconds({"ours": ours, "theirs": theirs}, 3)
    leads = [
        record["quality"] - graph.modularity(found, weights, record["resolution"])
        for record, found in zip(scan.to_records(), theirs(), strict=True)
    ]
    labels = scan.memberships[scan.resolutions.tolist().index(1)]
    strays = sum(_is_elsewhere(labels, np.array(leiden().membership)) for _ in range(10)) >= 2
    return {
        "graph": dataset.name,
        "× Leiden": f"{seconds['theirs'] / seconds['ours']:.1f}",
        "mean lead in quality": float(np.mean(leads)),
        "worst": f"{min(leads):.4f}",
        "vertices that stray": f"{strays.mean():.1%}",
        "AUC": f"{roc_auc_score(strays, -scan.confidence(1)):.2f}" if strays.any() else "",
    }


def _is_elsewhere(labels: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Whether each vertex is apart from the largest share of its community."""
    homes = coo_array((np.ones(len(labels)), (labels, other))).tocsr().argmax(axis=1)
    return other != homes[labels]
