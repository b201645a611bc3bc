"""`previous`: how many vertices get another label as edges arrive, and what steadiness costs."""

import cProfile
import pstats
from collections.abc import Callable
from functools import partial

import igraph
import numpy as np

from hgigraph import find_communities

from ..arrivals import Arrivals
from ..datasets import Dataset, real_graphs
from ..memory import with_peak
from ..study import Record, Study, median_seconds, with_means

FITTED = ("cora", "ca-grqc", "sc-pbmc3k", "cora-full", "facebook-pages", "usroads")
HELD_OUT = ("power", "email-eu-core", "pubmed", "knn-mnist5k", "ca-condmat", "email-enron")
STEPS = 20


def run(study: Study) -> None:
    halves = {"fitted on": FITTED, "held out": HELD_OUT} if study.full else {"all": ("cora",)}
    groups = {
        half: [_measure(dataset) for dataset in study.track(real_graphs(study, names))]
        for half, names in halves.items()
    }
    study.table("updates", "Percent of the vertices that get another label", with_means(groups))


def _measure(dataset: Dataset) -> Record:
    arrivals = Arrivals(dataset)
    find = partial(find_communities, weights=arrivals.weights)
    whole, most = arrivals.at(1), arrivals.at(1 / 1.01)
    fresh, before = find(whole), find(most)
    found, steps = find(arrivals.at(0.5)), []
    for share in np.linspace(0.5, 1, STEPS + 1)[1:]:
        earlier, found = found, find(arrivals.at(share), previous=found)
        steps.append(_moved(earlier, found))
    calls = {"fresh": partial(find, whole), "update": partial(find, whole, previous=before)}
    seconds = median_seconds(calls, 5)
    return {
        "graph": dataset.name,
        "no change": max(_moved(each, find(whole, previous=each)) for each in (fresh, found)),
        "1% more edges": _moved(before, find(whole, previous=before)),
        "1% fewer": _moved(fresh, find(most, previous=fresh)),
        "mean step": float(np.mean(steps)),
        "largest step": max(steps),
        "final modularity, less a fresh search's": found.modularity - fresh.modularity,
        "time, × a fresh search": seconds["update"] / seconds["fresh"],
        "share of that for events": _share_of_events(calls["update"]),
        "memory, likewise": with_peak(calls["update"])[1] / max(with_peak(calls["fresh"])[1], 1),
    }


def _share_of_events(update: Callable[[], object]) -> float:
    """The profiler slows their Python more than the search's kernels, so this errs high."""
    with cProfile.Profile() as profile:
        for _ in range(5):
            update()
    times = pstats.Stats(profile).get_stats_profile().func_profiles
    return times["events_since"].cumtime / times["find_communities"].cumtime


def _moved(before: igraph.VertexClustering, after: igraph.VertexClustering) -> float:
    """Of the vertices in both, which come first."""
    old, new = (
        np.array(getattr(each, "labels", range(len(each))))[each.membership]
        for each in (before, after)
    )
    shared = min(len(old), len(new))
    return 100 * float(np.mean(old[:shared] != new[:shared]))
