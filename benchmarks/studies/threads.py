"""What a second thread gives, the share of a run that is serial, and the cost of parallel edges."""

import time
from functools import partial
from itertools import chain
from unittest.mock import patch

import igraph
import numpy as np

from hgigraph import find_communities
from hgigraph._support import Workers, workers

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..study import Record, Study, median_seconds

CORES = (2, 8, 32)


def run(study: Study) -> None:
    large = [dataset for dataset in real_graphs(study) if dataset.graph.ecount() > 1_000_000]
    datasets = chain(large, lfr_graphs(study, 200_000 if study.full else 20_000))
    rows = [_measure(dataset) for dataset in study.track(datasets)]
    study.table("threads", "Times as fast as one thread, median of 9", rows)


def _measure(dataset: Dataset) -> Record:
    graph = dataset.graph
    doubled = np.random.default_rng(0).choice(graph.ecount(), 3 * graph.ecount() // 100)
    with_parallels = graph + [edge.tuple for edge in graph.es[doubled.tolist()]]
    calls = {
        "one": partial(find_communities, graph, threads=1),
        "two": partial(find_communities, graph, threads=2),
        "parallel": partial(find_communities, with_parallels, threads=2),
    }
    seconds = median_seconds(calls, 9)
    whole, steps = _steps(graph)
    serial = whole - sum(map(sum, steps))
    predicted = {
        f"{cores} cores, at best": whole / (serial + sum(max(*s, sum(s) / cores) for s in steps))
        for cores in CORES
    }
    return {
        "graph": dataset.name,
        "2 threads": f"{seconds['one'] / seconds['two']:.2f}",
        "serial share": f"{serial / whole:.0%}",
        **{column: f"{speed:.1f}" for column, speed in predicted.items()},
        "time with 3% parallel edges": f"{seconds['parallel'] / seconds['two']:.2f}×",
    }


def _steps(graph: igraph.Graph) -> tuple[float, list[list[float]]]:
    """A run that is divided for 32 threads but done by one: its seconds, and each shared task's."""
    steps = []

    def together(_: Workers, tasks: list[tuple], threads: int = 0) -> None:
        marks = [time.perf_counter()]
        for task, first, last in tasks:
            task(first, last)
            marks.append(time.perf_counter())
        if len(tasks) > 1:
            steps.append(np.diff(marks).tolist())

    # As no helper starts, the bar for a running one stands in for that of the first.
    with (
        patch.object(Workers, "together", together),
        patch.object(workers, "_WORTH_A_START", workers._WORTH_A_SHARE),
    ):
        started = time.perf_counter()
        find_communities(graph, threads=max(CORES))
        return time.perf_counter() - started, steps
