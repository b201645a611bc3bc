"""`assess`: its false alarms, what it says of real and planted graphs, and its cost."""

import random
import statistics
from collections.abc import Callable, Iterator
from functools import partial

import igraph
import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.metrics import roc_auc_score
from sklearn.metrics.cluster import contingency_matrix

from hgigraph import Assessment, assess, find_communities, planted_partition

from ..datasets import Dataset, real_graphs
from ..families import family
from ..memory import with_peak
from ..study import Record, Study, median_seconds

_Graph = igraph.Graph
# Vertices, groups, and of each vertex's 16 edges those that leave its group.
_PLANTED = [(128, 4, 3), (2000, 20, 4), (128, 4, 6.5), (128, 4, 7.5), (1000, 8, 8), (5000, 20, 9)]


def run(study: Study) -> None:
    draws = 30 if study.full else 3
    rows = [_alarms(name, make, draws) for name, make in study.track(_null_models(study).items())]
    study.table("false-alarms", "Random graphs, and how many pass at the 5% level", rows)
    clouds = family("neighbours in one cloud", 3000), family("square lattice", 2500)
    rows = [_verdict(dataset) for dataset in study.track([*real_graphs(study), *clouds])]
    study.table("assessed", "Stability is the mean by size", rows)
    rows = [_planted(*setting, draws=draws // 3) for setting in study.track(_PLANTED)]
    study.table("confidence", "Planted groups; the AUC is that of low confidence for errors", rows)
    study.table("assess-cost", "Against one search, median of 3", list(_costs(study)))


def _null_models(study: Study) -> dict[str, Callable[[int], tuple[igraph.Graph, str]]]:
    """Each makes a graph of about so many vertices, and names its objective."""
    real = [each.graph for each in real_graphs(study) if each.graph.ecount() < 30_000]
    models: dict[str, Callable[[int], igraph.Graph]] = {
        "sparse": lambda n: _Graph.Erdos_Renyi(n, m=round(n * random.uniform(1, 4))),
        "power law": lambda n: _Graph.Static_Power_Law(n, 3 * n, 2.3, finite_size_correction=False),
        "log-normal weights": lambda n: _with_weights(_Graph.Erdos_Renyi(n, m=5 * n)),
        "complete, with such weights": lambda n: _with_weights(_Graph.Full(20 + n // 20)),
        "each edge twice": lambda n: _Graph(n, 2 * _Graph.Erdos_Renyi(n, m=3 * n).get_edgelist()),
        "directed": lambda n: _Graph.Static_Power_Law(n, 4 * n, 2.5, 2.5),
        "bipartite": lambda n: _Graph.Random_Bipartite(n // 4, n, m=3 * n),
    }
    if real:
        models["real, rewired"] = lambda n: _rewired(random.choice(real))

    def with_objective(name: str, n: int) -> tuple[igraph.Graph, str]:
        return models[name](n), name if name in ("directed", "bipartite") else "modularity"

    return {name: partial(with_objective, name) for name in models}


def _with_weights(graph: igraph.Graph) -> igraph.Graph:
    graph.es["weight"] = [random.lognormvariate(0, 1.5) for _ in range(graph.ecount())]
    return graph


def _rewired(graph: igraph.Graph) -> igraph.Graph:
    graph = _Graph(graph.vcount(), graph.get_edgelist())
    graph.rewire(20 * graph.ecount())
    return graph


def _alarms(name: str, make: Callable[[int], tuple[igraph.Graph, str]], draws: int) -> Record:
    random.seed(0)
    results = []
    for n in np.geomspace(60, 3000, draws).astype(int).tolist():
        graph, objective = make(n)
        results.append(assess(graph, weights=Dataset("", graph, None).weights, objective=objective))
    return {
        "random graphs": name,
        "count": draws,
        "false alarms": sum(result.p_value < 0.05 for result in results),
        "highest z": f"{max(result.z for result in results):.1f}",
        "median stability": f"{statistics.median(map(_stability, results)):.2f}",
        "highest": f"{max(map(_stability, results)):.2f}",
    }


def _stability(result: Assessment) -> float:
    rows = [row for row in result.to_records() if row["size"] > 1]
    return float(np.average([r["stability"] for r in rows], weights=[r["size"] for r in rows]))


def _verdict(dataset: Dataset) -> Record:
    found = find_communities(dataset.graph, weights=dataset.weights)
    result = assess(found)
    return {
        "graph": dataset.name,
        "modularity": f"{found.modularity:.2f}",
        "held out": f"{result.held_out:.2f}",
        "z": f"{result.z:,.1f}",
        "stability": f"{_stability(result):.2f}",
    }


def _planted(n: int, groups: int, k_out: float, *, draws: int) -> Record:
    errors, confidences, results = [], [], []
    for seed in range(draws):
        truth = planted_partition(n, groups, k_out=k_out, seed=seed)
        found = find_communities(truth.graph)
        rows, columns = linear_sum_assignment(
            -contingency_matrix(found.membership, truth.membership)
        )
        matched = dict(zip(rows, columns, strict=True))
        pairs = zip(found.membership, truth.membership, strict=True)
        errors += [matched.get(community) != group for community, group in pairs]
        results.append(assess(found))
        confidences += results[-1].confidence.tolist()
    return {
        "vertices, groups, k_out": f"{n:,}, {groups}, {k_out}",
        "passed": f"{sum(result.p_value < 0.05 for result in results)} of {draws}",
        "stability": f"{statistics.fmean(map(_stability, results)):.2f}",
        "misplaced": f"{np.mean(errors):.1%}",
        "AUC": f"{1 - roc_auc_score(errors, confidences):.2f}" if sum(errors) > 9 else "",
    }


def _costs(study: Study) -> Iterator[Record]:
    for dataset in real_graphs(study, ["com-dblp"]):
        for name, graph in (dataset.name, dataset.graph), ("ten copies", dataset.graph * 10):
            found = find_communities(graph)
            calls = {"assess": partial(assess, found), "search": partial(find_communities, graph)}
            seconds = median_seconds(calls, 3)
            peaks = {key: with_peak(call)[1] for key, call in calls.items()}
            yield {
                "graph": name,
                "× its time": f"{seconds['assess'] / seconds['search']:.1f}",
                "× its memory, on 2 threads": f"{peaks['assess'] / peaks['search']:.1f}",
            }
