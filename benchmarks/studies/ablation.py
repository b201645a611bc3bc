"""What growth and the short first level add: the same pass over the levels without each."""

import random
import statistics
from functools import partial
from itertools import chain

import igraph
import numpy as np

from hgigraph._engine import Run
from hgigraph._engine.passes import _after_local_moving
from hgigraph._multilevel import posed
from hgigraph._sources import GraphSource
from hgigraph._support import Workers

from ..datasets import lfr_graphs, real_graphs
from ..study import Study, compared

DEFAULT, *OTHERS = STARTS = ["default", "no growth", "refined first level"]


def run(study: Study) -> None:
    # Smaller graphs take another route, with restarts.
    large = [dataset for dataset in real_graphs(study) if dataset.graph.ecount() > 12_000]
    rows, changes = [], []
    for dataset in study.track(chain(large, lfr_graphs(study, 200_000 if study.full else 20_000))):
        methods = {start: partial(_from_start, start) for start in STARTS}
        repeats = 5 if study.full else 1
        records = compared(dataset.graph, methods, weights=dataset.weights, repeats=repeats)
        quality, seconds = records[DEFAULT]["modularity_mean"], records[DEFAULT]["seconds"]
        change = [
            (r["modularity_mean"] - quality, r["seconds"] / seconds) for r in records.values()
        ]
        rows.append({"graph": dataset.name, DEFAULT: f"{quality:.4f}"} | _cells(change[1:]))
        changes.append(change[1:])
    if rows:
        means = [
            (statistics.fmean(gains), statistics.geometric_mean(times))
            for gains, times in np.transpose(changes, (1, 2, 0))
        ]
        rows.append({"graph": "mean"} | _cells(means))
    study.table("ablation", "Mean modularity; then its change, and time as a multiple", rows)


def _cells(changes: list[tuple[float, float]]) -> dict[str, str]:
    return {
        start: f"{gain:+.4f}, {time:.1f}×"
        for start, (gain, time) in zip(OTHERS, changes, strict=True)
    }


def _from_start(start: str, graph: igraph.Graph, weights: list[float] | None) -> np.ndarray:
    with Workers(None) as workers:
        problem = posed(GraphSource(graph, weights, "modularity"), "modularity", workers).problem
        alone = np.arange(graph.vcount(), dtype=np.int32) if start == "no growth" else None
        run, is_short = Run(workers, random.getrandbits(31)), start != "refined first level"
        engine = _after_local_moving(problem, alone, run, True, is_short=is_short)
        engine.climb(True)
        return engine.split()[0]
