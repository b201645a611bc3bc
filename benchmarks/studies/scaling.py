"""How the time of `find_communities` grows: with size, and on graphs of extreme shape."""

from functools import partial

import igraph

from hgigraph import find_communities

from ..datasets import lfr_graphs
from ..study import Study, digits, median_seconds


def run(study: Study) -> None:
    n = 1_000_000 if study.full else 20_000
    graphs = {d.name: d.graph for size in (n // 10, n) for d in lfr_graphs(study, size, [0.3])}
    for size in (n // 10, n):
        graphs[f"star of {size:,}"] = igraph.Graph.Star(size)
        graphs[f"path of {size:,}"] = igraph.Graph.Ring(size, circular=False)
        graphs[f"clique of {int(2 * size**0.5):,}"] = igraph.Graph.Full(int(2 * size**0.5))
    calls = {name: partial(find_communities, graph) for name, graph in graphs.items()}
    seconds = median_seconds(calls, 7)
    graphs["karate"] = karate = igraph.Graph.Famous("Zachary")
    seconds |= median_seconds({"karate": partial(find_communities, karate)}, 501)
    rows = [
        {
            "graph": name,
            "edges": f"{graph.ecount():,}",
            "ms": digits(1000 * seconds[name]),
            "ns per edge": digits(1e9 * seconds[name] / graph.ecount()),
        }
        for name, graph in sorted(graphs.items())
    ]
    study.table("scaling", "Median time of find_communities", rows)
