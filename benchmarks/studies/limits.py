"""Limits on count and size: how far a request falls below a stricter one, and what it costs."""

import statistics
import time
from contextlib import suppress
from itertools import product

from hgigraph import find_communities

from ..datasets import Dataset, real_graphs
from ..study import Record, Study, median_seconds

FITTED = ("dolphins", "lesmis", "netscience", "jazz", "cora")
HELD_OUT = ("football", "high-school", "email-eu-core", "polblogs", "power")
TOLERANCE = 0.03


def run(study: Study) -> None:
    datasets = real_graphs(study, FITTED + HELD_OUT if study.full else ("dolphins", "football"))
    rows = [_measure(dataset) for dataset in study.track(datasets)]
    study.table("limits", "Shortfall against another seed or a stricter request", rows)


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
