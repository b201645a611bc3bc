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

from ..datasets import Dataset, labelled_graphs, lfr_graphs
from ..peers import networkit, to_networkit
from ..pictures import draw_vertices
from ..study import Record, Study, digits, with_means

Query = Callable[[int], Collection[int]]


def run(study: Study) -> None:
    n, sources = (20_000, 100) if study.full else (2000, 10)
    halves = {
        half: [_measure(dataset, sources) for dataset in study.track(datasets)]
        for half, datasets in labelled_graphs(study).items()
    }
    study.table("local", f"Mean F1 of {sources} queries, on real graphs", with_means(halves))
    rows = [_measure(d, sources) for d in chain(lfr_graphs(study, n), lfr_graphs(study, 10 * n))]
    study.table("local-generated", "The same on generated graphs", with_means({"LFR": rows}))
    _draw(study)


def _queries(dataset: Dataset) -> dict[str, Query]:
    graph = dataset.graph
    queries = {"growth": lambda v: local_community(graph, v, weights=dataset.weights).indices}
    if networkit:
        converted, scd = to_networkit(graph), networkit.scd
        unweighted = networkit.graphtools.toUnweighted(converted) if dataset.weights else converted
        peers = {
            "TCE": scd.TCE(converted),
            "PageRankNibble": scd.PageRankNibble(unweighted, 0.1, 1e-4),
        }
        queries |= {name: peer.expandOneCommunity for name, peer in peers.items()}
    return queries


def _measure(dataset: Dataset, count: int) -> Record:
    """Each method's mean F1 and median time."""
    queries = _queries(dataset)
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
    times = " / ".join(digits(1000 * statistics.median(values)) for values in seconds.values())
    means = {name: statistics.fmean(values) for name, values in scores.items()}
    return {"graph": dataset.name, **means, "ms, in that order": times}


def _draw(study: Study) -> None:
    graph = planted_partition(200, 8, degree=14, k_out=2).graph
    members = local_community(graph, 0).indices
    roles = [3 if vertex == 0 else 0 if vertex in members else 16 for vertex in graph.vs.indices]
    random.seed(0)  # igraph's layouts draw from it
    places = np.array(graph.layout_fruchterman_reingold().coords)
    figure = Figure((6, 4.6))
    ax = figure.subplots()
    draw_vertices(igraph.VertexClustering(graph, roles), ax, places)  # red, blue and pale
    ax.set_title(f"The {len(members)} vertices found around the red one, in 8 groups of 25")
    ax.set_axis_off()
    study.save("local", figure)
