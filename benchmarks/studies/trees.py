"""`find_tree` against graspologic's hierarchical Leiden, which GraphRAG calls, and its updates."""

import sys
from functools import partial
from importlib.util import find_spec

import igraph
import numpy as np

from hgigraph import find_tree

from ..arrivals import Arrivals
from ..datasets import Dataset, real_graphs
from ..study import Record, Study, median_seconds, with_means

GRAPHS = ("cora", "ca-grqc", "pubmed", "cora-full", "facebook-pages", "email-enron", "com-dblp")


def run(study: Study) -> None:
    if not find_spec("graspologic_native"):
        print("\nSkipped trees: graspologic-native is not installed", file=sys.stderr)
        return
    datasets = real_graphs(study, GRAPHS if study.full else GRAPHS[:1])
    rows = [_measure(dataset) for dataset in study.track(datasets)]
    study.table("trees", "Trees down to 10 vertices, 3 runs each", with_means({"all": rows}))


def _measure(dataset: Dataset) -> Record:
    from graspologic_native import hierarchical_leiden

    arrivals = Arrivals(dataset)
    graph, find = arrivals.at(1), partial(find_tree, weights=arrivals.weights)
    names = graph.vs["name"]
    weights = graph.es[arrivals.weights] if arrivals.weights else [1.0] * graph.ecount()
    edges = [
        (names[a], names[b], w) for (a, b), w in zip(graph.get_edgelist(), weights, strict=True)
    ]
    # It divides clusters of this size or more.
    peer = partial(hierarchical_leiden, edges, max_cluster_size=11, seed=0)
    seconds = median_seconds({"ours": partial(find, graph), "peer": peer}, 3)
    leaves = {row.node: row.cluster for row in peer() if row.is_final_cluster}
    updated = find(graph, previous=find(arrivals.at(1 / 1.001)))
    count = len({row["community"] for row in updated.to_records()})
    return {
        "graph": dataset.name,
        "× graspologic": seconds["peer"] / seconds["ours"],
        "edges inside leaves": _inside(graph, find(graph).membership(-1)),
        "graspologic's": _inside(graph, [leaves[name] for name in names]),
        "changed after 0.1% more edges": len(updated.changed) / count,
        "events after no change": sum(
            len(find(graph, previous=tree).events or []) for tree in (find(graph), updated)
        ),
    }


def _inside(graph: igraph.Graph, labels: list[int]) -> float:
    ends = np.array(labels)[np.array(graph.get_edgelist())]
    return float(np.mean(ends[:, 0] == ends[:, 1]))
