"""This checkout against another build, such as the last release, each in a process of its own."""

import os
import pickle
import statistics
import subprocess
import sys
import tempfile
from itertools import chain
from pathlib import Path

from ..datasets import lfr_graphs, real_graphs
from ..study import Study

# It answers each line, "threads file", with the seconds of a whole call.
SERVER = """
import pickle, sys, time, hgigraph
loaded = None
for line in sys.stdin:
    threads, file = line.rstrip().split(maxsplit=1)
    if file != loaded:
        loaded, graph = file, pickle.load(open(file, "rb"))
    weights = "weight" if graph.is_weighted() else None
    started = time.perf_counter()
    found = hgigraph.find_communities(graph, weights=weights, threads=int(threads))
    print(time.perf_counter() - started, flush=True)
    del found
"""


def run(study: Study) -> None:
    if not (baseline := os.environ.get("HGIGRAPH_BASELINE")):
        print("\nSkipped release: HGIGRAPH_BASELINE names no built checkout", file=sys.stderr)
        return
    large = [dataset for dataset in real_graphs(study) if dataset.graph.ecount() > 150_000]
    ratios = {}
    with tempfile.TemporaryDirectory() as folder, _server(".") as ours, _server(baseline) as theirs:
        for dataset in study.track(chain(large, lfr_graphs(study, 200_000))):
            file = Path(folder) / f"{len(ratios)}.pickle"
            file.write_bytes(pickle.dumps(dataset.graph))
            ratios[dataset.name] = [_ratio(ours, theirs, f"{t} {file}") for t in (2, 1)]
    if ratios:
        means = map(statistics.geometric_mean, zip(*ratios.values(), strict=True))
        ratios["geometric mean"] = list(means)
    rows = [
        {"graph": name, "2 threads": f"{two:.2f}", "1 thread": f"{one:.2f}"}
        for name, (two, one) in ratios.items()
    ]
    study.table("release", "Times as fast as the other build, median of 7", rows)


def _server(checkout: str) -> subprocess.Popen:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", SERVER], cwd=checkout, text=True, **pipes)


def _ratio(ours: subprocess.Popen, theirs: subprocess.Popen, request: str) -> float:
    seconds: dict[subprocess.Popen, list[float]] = {ours: [], theirs: []}
    for turn in range(7):
        for server in [ours, theirs][:: (-1) ** turn]:
            print(request, file=server.stdin, flush=True)
            seconds[server].append(float(server.stdout.readline()))
    return statistics.median(seconds[theirs]) / statistics.median(seconds[ours])
