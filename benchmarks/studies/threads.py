"""What a second thread gives, what more would give, and the cost of parallel edges."""

import heapq
import statistics
import time
from functools import partial
from itertools import chain
from typing import Any
from unittest.mock import patch

import igraph
import numpy as np

from hgigraph import find_communities
from hgigraph._support import Workers

from ..datasets import Dataset, lfr_graphs, real_graphs
from ..study import Record, Study, median_seconds

CORES = (8, 32)
BARRIER = 2e-6  # seconds, for each shared step


def run(study: Study) -> None:
    large = [dataset for dataset in real_graphs(study) if dataset.graph.ecount() > 150_000]
    datasets = chain(large, lfr_graphs(study, 200_000 if study.full else 20_000))
    rows = [_measure(dataset) for dataset in study.track(datasets)]
    study.table("threads", "Times as fast as one thread, median of 7", rows)


def _measure(dataset: Dataset) -> Record:
    graph = dataset.graph
    doubled = np.random.default_rng(0).choice(graph.ecount(), 3 * graph.ecount() // 100)
    with_parallels = graph + [edge.tuple for edge in graph.es[doubled.tolist()]]
    calls = {
        "one": partial(find_communities, graph, threads=1),
        "two": partial(find_communities, graph, threads=2),
        "parallel": partial(find_communities, with_parallels, threads=2),
    }
    seconds = median_seconds(calls, 7)
    predictions = {cores: [_predicted(graph, cores) for _ in range(3)] for cores in CORES}
    return {
        "graph": dataset.name,
        "2 threads": f"{seconds['one'] / seconds['two']:.2f}",
        "serial share": f"{statistics.median(s for _, s in predictions[CORES[0]]):.0%}",
        **{
            f"{cores} cores, predicted": f"{statistics.median(speed for speed, _ in runs):.1f}"
            for cores, runs in predictions.items()
        },
        "time with 3% parallel edges": f"{seconds['parallel'] / seconds['two']:.2f}×",
    }


def _predicted(graph: igraph.Graph, cores: int) -> tuple[float, float]:
    """The speed against one thread, and the serial share of that one's time.

    One thread runs a call that is divided for so many, and times each part of each shared step.
    The parts are then dealt out in order, each to the core that is free first.
    """
    steps: list[list[float]] = []

    def stand_in(task: Any, step: int, first: int, last: int) -> None:
        marks = [time.perf_counter()]
        for part in range(first, last):
            task.run_alone(step, part)
            marks.append(time.perf_counter())
        steps.append(marks)

    def hire(workers: Workers, size: int) -> None:
        workers.size, workers.stand_in = size, stand_in
        sizes.append(size)

    sizes = [1]
    alone = median_seconds({"": partial(find_communities, graph, threads=1)}, 1)[""]
    with patch.object(Workers, "hire", hire):
        whole = median_seconds({"": partial(find_communities, graph, threads=cores)}, 1)[""]
    serial = whole - sum(marks[-1] - marks[0] for marks in steps)
    shared = sum(_makespan(np.diff(marks), max(sizes)) + BARRIER for marks in steps)
    return alone / (serial + shared), serial / alone


def _makespan(seconds: np.ndarray, cores: int) -> float:
    ends = [0.0] * cores
    for part in seconds:
        heapq.heapreplace(ends, ends[0] + part)
    return max(ends)
