"""How the time of `find_communities` grows: with size, and on graphs of extreme shape."""

import random
from collections.abc import Iterator
from functools import partial

import igraph
import numpy as np
from sklearn.neighbors import kneighbors_graph

from hgigraph import find_communities

from ..datasets import lfr_graphs
from ..study import Study, compared, digits, median_seconds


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

    rows = []
    for name, graph in study.track(_models(50_000 if study.full else 5000)):
        weights = "weight" if graph.is_weighted() else None
        ours, leiden = compared(graph, ["multilevel", "leiden"], weights=weights).values()
        rows.append(
            {
                "graph": name,
                "edges": f"{graph.ecount():,}",
                "× Leiden": f"{leiden['seconds'] / ours['seconds']:.1f}",
                "modularity": f"{ours['modularity']:.4f}",
                "growth − Leiden": f"{ours['modularity'] - leiden['modularity_mean']:+.4f}",
            }
        )
    study.table("models", "Other kinds of graph", rows)


def _models(n: int) -> Iterator[tuple[str, igraph.Graph]]:
    random.seed(0)
    yield "Erdős-Rényi", igraph.Graph.Erdos_Renyi(n, m=5 * n)
    yield "Barabási-Albert", igraph.Graph.Barabasi(n, 5)
    yield "power law", igraph.Graph.Static_Power_Law(n, 3 * n, 2.5, finite_size_correction=False)
    yield "Watts-Strogatz", igraph.Graph.Watts_Strogatz(1, n, 5, 0.1)
    yield "geometric", igraph.Graph.GRG(n, (5 / n) ** 0.5)
    yield "square lattice", igraph.Graph.Lattice([int(n**0.5)] * 2, circular=False)
    yield "15 nearest neighbours, weighted", _nearest_neighbors(n)


def _nearest_neighbors(n: int) -> igraph.Graph:
    """As single-cell analysis builds them: points in 30 overlapping clouds, in 20 dimensions."""
    rng = np.random.default_rng(0)
    clouds = rng.choice(30, n, p=rng.dirichlet(np.ones(30)))
    points = rng.normal(size=(30, 20))[clouds] + rng.normal(size=(n, 20))
    likeness = kneighbors_graph(points, 15, mode="distance")
    likeness.data = np.exp(-likeness.data)
    return igraph.Graph.Weighted_Adjacency(likeness.maximum(likeness.T), mode="upper")
