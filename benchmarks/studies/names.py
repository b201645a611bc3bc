"""What names cost: in tables, in files, and in a graph against the same graph without names."""

import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import polars

from hgigraph import cluster_edges, find_communities

from ..datasets import large_graphs
from ..families import noisy_ends
from ..study import Study, digits, median_seconds

_TIMER = """import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.check_call(sys.argv[1:])
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - started, 1024 * usage.ru_maxrss)"""


def run(study: Study) -> None:
    _graphs(study)
    _tables(study)
    _commands(study)


def _tables(study: Study) -> None:
    table = named_table(10_000_000 if study.full else 200_000)
    arrow = table.to_arrow(compat_level=polars.CompatLevel.oldest())
    calls = {
        "Arrow": partial(cluster_edges, arrow),
        "Arrow, with previous": partial(cluster_edges, arrow, previous=cluster_edges(arrow)),
        "Polars": partial(cluster_edges, table),
        "pandas objects": partial(cluster_edges, arrow.to_pandas().astype(object)),
    }
    rows = [{"table": name, "seconds": digits(s)} for name, s in median_seconds(calls, 3).items()]
    study.table("names", "cluster_edges, median of 3", rows)


def _commands(study: Study) -> None:
    count = 10_000_000 if study.full else 200_000
    named = named_table(count)
    ids = polars.DataFrame(noisy_ends(count // 10, count // 1000, 20, 0.3)[0], named.columns)
    writers = {
        "names.csv": named.write_csv,
        "ids.csv": ids.write_csv,
        "names.parquet": named.write_parquet,
        "a tenth, names.csv": named_table(count // 10).write_csv,
    }
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, write in study.track(writers.items()):
            write(file := Path(folder, name))
            seconds, peak = np.median([_detect(file) for _ in range(3)], axis=0)
            rows.append({"file": name, "seconds": digits(seconds), "MB": digits(peak / 1e6)})
    study.table("commands", "hgigraph detect, median of 3", rows)


def _detect(file: Path) -> list[float]:
    """The seconds and the peak of memory. A child inherits its parent's peak, so that is small."""
    command = [sys.executable, "-m", "hgigraph", "detect", file, "-qo", file.with_name("out.csv")]
    answer = subprocess.check_output([sys.executable, "-S", "-c", _TIMER, *command])
    return list(map(float, answer.split()))


def named_table(rows: int) -> polars.DataFrame:
    """Groups of 100 with mean degree 20, whose names have 14 bytes and say nothing of them."""
    ends = noisy_ends(rows // 10, rows // 1000, 20, 0.3)[0]
    names = polars.Series(_random_names(rows // 10))
    return polars.DataFrame({"source": names[ends[:, 0]], "target": names[ends[:, 1]]})


def _random_names(n: int) -> list[str]:
    return [f"user_{number:09}" for number in np.random.default_rng(0).choice(10**9, n, False)]


def _graphs(study: Study) -> None:
    ratios = {}
    for dataset in study.track(large_graphs(study)):
        n, graphs = dataset.graph.vcount(), {"none": dataset.graph}
        for kind, names in ("in order", map(str, range(n))), ("at random", _random_names(n)):
            graphs[kind] = dataset.graph.copy()
            graphs[kind].vs["name"] = list(names)
        search = partial(find_communities, weights=dataset.weights)
        seconds = median_seconds({kind: partial(search, g) for kind, g in graphs.items()}, 7)
        ratios[dataset.name] = {kind: seconds[kind] / seconds["none"] for kind in list(graphs)[1:]}
    if ratios:
        each = list(ratios.values())
        ratios["geometric mean"] = {
            kind: statistics.geometric_mean(ratio[kind] for ratio in each) for kind in each[0]
        }
    rows = [
        {"graph": name} | {f"names {kind}": f"{ratio:.2f}" for kind, ratio in own.items()}
        for name, own in ratios.items()
    ]
    study.table("named-graphs", "Time against the same graph without names, median of 7", rows)
