"""`local_community` against NetworKit's local methods: F1 with the source's true community."""

import random
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Collection
from itertools import chain

import igraph
import numpy as np
from matplotlib.figure import Figure

from hgigraph import local_community, planted_partition
from hgigraph._cli.drawing import draw_vertices

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..peers import networkit, to_networkit
from ..study import Study, digits

Query = Callable[[int], Collection[int]]


def run(study: Study) -> None:
    n, sources = (20_000, 100) if study.full else (2000, 10)
    real = real_graphs(study, ["football", "email-eu-core", "high-school"])
    datasets = chain(real, lfr_graphs(study, n))
    results = {dataset.name: _measure(dataset, sources) for dataset in study.track(datasets)}
    scores = {name: f1 for name, (f1, _) in results.items()}
    if scores:
        methods = next(iter(scores.values()))
        scores["mean"] = {m: statistics.fmean(f1[m] for f1 in scores.values()) for m in methods}
    for dataset in real_graphs(study, ["cora", "polblogs"]):  # where it is weak
        scores[dataset.name] = _measure(dataset, sources)[0]
    rows = [{"graph": g} | {m: f"{f1:.3f}" for m, f1 in row.items()} for g, row in scores.items()]
    study.table("local", f"Mean F1 of {sources} queries", rows)

    # The other peers would take most of the run here.
    results |= {d.name: _measure(d, sources, ["growth", "LTE"]) for d in lfr_graphs(study, 10 * n)}
    rows = [
        {"graph": name} | {method: digits(1000 * time) for method, time in seconds.items()}
        for name, (_, seconds) in results.items()
    ]
    study.table("local-time", "Median milliseconds per query", rows)
    _draw(study)


def _queries(dataset: Dataset) -> dict[str, Query]:
    graph = dataset.graph
    queries = {"growth": lambda v: local_community(graph, v, weights=dataset.weights).indices}
    if networkit:
        converted, scd = to_networkit(graph), networkit.scd
        unweighted = networkit.graphtools.toUnweighted(converted) if dataset.weights else converted
        peers = {
            "LTE": scd.LocalTightnessExpansion(converted),
            "LTE, alpha=0.5": scd.LocalTightnessExpansion(converted, 0.5),
            "TCE": scd.TCE(converted),
            "PageRankNibble": scd.PageRankNibble(unweighted, 0.1, 1e-4),
        }
        queries |= {name: peer.expandOneCommunity for name, peer in peers.items()}
    return queries


def _measure(
    dataset: Dataset, count: int, only: Collection[str] = ()
) -> tuple[dict[str, float], dict[str, float]]:
    """Each method's mean F1 and median seconds."""
    queries = {name: call for name, call in _queries(dataset).items() if not only or name in only}
    truth = np.array(dataset.truth)
    linked = dataset.graph.vs.select(_degree_gt=0).indices
    scores, seconds = defaultdict(list), defaultdict(list)
    for source in random.Random(0).sample(linked, min(count, len(linked))):
        is_member = truth == truth[source]
        for name, query in queries.items():
            started = time.perf_counter()
            found = query(source)
            seconds[name].append(time.perf_counter() - started)
            scores[name].append(2 * is_member[list(found)].sum() / (len(found) + is_member.sum()))
    return (
        {name: statistics.fmean(values) for name, values in scores.items()},
        {name: statistics.median(values) for name, values in seconds.items()},
    )


def _draw(study: Study) -> None:
    graph = planted_partition(200, 8, degree=14, k_out=2).graph
    members = local_community(graph, 0).indices
    roles = [3 if vertex == 0 else 0 if vertex in members else 7 for vertex in graph.vs.indices]
    random.seed(0)  # igraph's layouts draw from it
    places = np.array(graph.layout_fruchterman_reingold().coords)
    figure = Figure((6, 4.6))
    ax = figure.subplots()
    draw_vertices(igraph.VertexClustering(graph, roles), ax, places)  # red, blue and grey
    ax.set_title(f"The {len(members)} vertices found around the red one, in 8 groups of 25")
    ax.set_axis_off()
    study.save("local", figure)
