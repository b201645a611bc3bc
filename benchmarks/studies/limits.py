"""Limits on count and size: how far a request falls below a stricter one, and what it costs."""

import random
import statistics
import time
from contextlib import suppress
from functools import partial
from itertools import chain, product

import igraph

from hgigraph import find_communities

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..study import Record, Study, median_seconds

FITTED = ("dolphins", "lesmis", "netscience", "jazz", "cora")
HELD_OUT = ("football", "high-school", "email-eu-core", "polblogs", "power")
TOLERANCE = 0.03
SHAPES = {
    "star": igraph.Graph.Star,
    "tree with hubs": lambda n: igraph.Graph.Barabasi(n, 1, power=1.3),
    "5 × n, two-mode": lambda n: igraph.Graph.Full_Bipartite(5, n // 5),
    "square lattice": lambda n: igraph.Graph.Lattice([int((n / 2) ** 0.5)] * 2, circular=False),
}
REQUESTS = {
    "count 3": lambda n: {"n_communities": 3},
    "count n / 4": lambda n: {"n_communities": n // 4},
    "at most 12": lambda n: {"max_size": 12},
    "at least n / 10": lambda n: {"min_size": n // 10},
    "8 to 10": lambda n: {"min_size": 8, "max_size": 10},
}


def run(study: Study) -> None:
    datasets = real_graphs(study, FITTED + HELD_OUT if study.full else ("dolphins", "football"))
    rows = [_measure(dataset) for dataset in study.track(datasets)]
    study.table("limits", "Shortfall against another seed or a stricter request", rows)

    random.seed(0)
    sizes = (100_000, 1_000_000) if study.full else (2000, 20_000)
    rows = [_cost(name, list(map(make, sizes))) for name, make in study.track(SHAPES.items())]
    large = real_graphs(study, ("usroads", "facebook-pages", "email-enron", "com-dblp"))
    for dataset in chain(large, lfr_graphs(study, 100_000, [0.3] if study.full else [])):
        rows.append(_cost(dataset.name, [dataset.graph.connected_components().giant()]))
    study.table("limits-time", "Time over that of a free search", rows)


def _measure(dataset: Dataset) -> Record:
    graph, weights = dataset.graph, dataset.weights
    components = graph.connected_components().sizes()
    free = median_seconds({"free": lambda: find_communities(graph, weights=weights)}, 5)["free"]
    scores, seconds = {}, []
    for count, low, high, seed in product((3, 10, 20), (0, 0.5), (1.5, 3, 100), range(3)):
        typical = max(components) / count
        limits = {
            "n_communities": count + len(components) - 1,
            "min_size": max(int(low * typical), 1),
            "max_size": int(high * typical) + 1,
        }
        started = time.perf_counter()
        with suppress(ValueError):  # a refusal shows as a request that is missing
            found = find_communities(graph, weights=weights, seed=seed, **limits)
            scores[count, low, high, seed] = found.modularity
            seconds.append(time.perf_counter() - started)
    shortfalls = [
        max(
            best
            for (c, lo, hi, _), best in scores.items()
            if c == count and lo >= low and hi <= high
        )
        - score
        for (count, low, high, _), score in scores.items()
    ]
    return {
        "graph": dataset.name,
        "constants fitted on it": "yes" if dataset.name in FITTED else "no",
        "met, of 54": len(scores),
        f"over {TOLERANCE}": sum(shortfall > TOLERANCE for shortfall in shortfalls),
        "worst": f"{max(shortfalls):.3f}",
        "median time, × a free search": f"{statistics.median(seconds) / free:.0f}",
    }


def _cost(name: str, graphs: list[igraph.Graph]) -> Record:
    """Each request's time over a free search's, on each graph. A refusal is in brackets."""
    row = {"graph": name, "edges": " → ".join(f"{graph.ecount():,}" for graph in graphs)}
    for title, request in REQUESTS.items():
        cells = []
        for graph in graphs:
            outcomes: list[bool] = []
            calls = {
                "free": partial(find_communities, graph),
                "limited": partial(_attempt, graph, request(graph.vcount()), outcomes),
            }
            seconds = median_seconds(calls, 3)
            ratio = f"{seconds['limited'] / seconds['free']:.1f}"
            cells.append(ratio if outcomes[0] else f"({ratio})")
        row[title] = " → ".join(cells)
    return row


def _attempt(graph: igraph.Graph, limits: dict[str, int], outcomes: list[bool]) -> None:
    try:
        outcomes.append(find_communities(graph, **limits) is not None)
    except ValueError:
        outcomes.append(False)
