"""The default search against another build, such as the last release."""

import pickle
import statistics
import tempfile
from pathlib import Path

from ..builds import baseline, builds
from ..datasets import large_graphs
from ..study import Study


def run(study: Study) -> None:
    if not (checkout := baseline()):
        return
    ratios: dict[str, list[float]] = {}
    with tempfile.TemporaryDirectory() as folder, builds(checkout) as both:
        for dataset in study.track(large_graphs(study)):
            (file := Path(folder, "graph.pickle")).write_bytes(pickle.dumps(dataset.graph))
            both.prepare(f"graph = pickle.load(open({str(file)!r}, 'rb'))")
            call = f"hgigraph.find_communities(graph, weights={dataset.weights!r}, threads=%d)"
            costs = [both.costs(call % threads, 7) for threads in (2, 1)]
            ratios[dataset.name] = [theirs.seconds / ours.seconds for ours, theirs in costs]
            ours, theirs = both.costs(call % 2, 1, weighs=True)
            ratios[dataset.name].append(ours.peak / theirs.peak)
    if ratios:
        means = map(statistics.geometric_mean, zip(*ratios.values(), strict=True))
        ratios["geometric mean"] = list(means)
    columns = "2 threads", "1 thread", "× its memory"
    rows = [
        {"graph": name} | {column: f"{x:.2f}" for column, x in zip(columns, each, strict=True)}
        for name, each in ratios.items()
    ]
    study.table("release", "Times as fast as the other build, median of 7", rows)
