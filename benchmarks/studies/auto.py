"""`resolution="auto"` against Leiden at resolution 1, on graphs whose communities are known."""

import statistics
from functools import partial
from itertools import chain

from sklearn.metrics import adjusted_mutual_info_score

import hgigraph

from ..datasets import lfr_graphs, real_graphs
from ..study import Study, compared

AUTO = partial(hgigraph.find_communities, resolution="auto")


def run(study: Study) -> None:
    labelled = [dataset for dataset in real_graphs(study) if dataset.truth]
    rows, scores = [], []
    for dataset in study.track(
        chain(labelled, lfr_graphs(study, 200_000 if study.full else 20_000))
    ):
        options = {"truth": dataset.truth, "weights": dataset.weights}
        methods, repeats = [{"auto": AUTO}, "leiden"], 5 if study.full else 1
        ours, leiden = compared(dataset.graph, methods, repeats=repeats, **options).values()
        found = ours["found"].membership, leiden["found"].membership
        scores.append([adjusted_mutual_info_score(dataset.truth, labels) for labels in found])
        rows.append(
            {
                "graph": dataset.name,
                "resolution": AUTO(dataset.graph, weights=dataset.weights).resolution,
                "AMI": f"{scores[-1][0]:.3f}",
                "Leiden's AMI": f"{scores[-1][1]:.3f}",
                "NMI": f"{ours['nmi']:.3f}",
                "Leiden's NMI": f"{leiden['nmi']:.3f}",
                "× Leiden": f"{leiden['seconds'] / ours['seconds']:.1f}",
            }
        )
    if labelled:
        ami, leidens = map(statistics.fmean, zip(*scores[: len(labelled)], strict=True))
        means = {"graph": "mean of the real", "AMI": f"{ami:.3f}", "Leiden's AMI": f"{leidens:.3f}"}
        rows.insert(len(labelled), means)
    study.table("auto", 'resolution="auto" against Leiden', rows)
