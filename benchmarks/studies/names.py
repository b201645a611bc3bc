"""What names cost: in tables and files against another build, and in a graph against none."""

import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import polars

from hgigraph import find_communities

from ..builds import Builds, Cost, baseline, builds
from ..datasets import large_graphs
from ..families import noisy_ends
from ..study import Record, Study, digits, median_seconds

_TIMER = """import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.check_call(sys.argv[1:])
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - started, 1024 * usage.ru_maxrss)"""
_TABLES = {
    "Arrow": "pyarrow.parquet.read_table(file)",
    "Polars": "polars.read_parquet(file)",
    "pandas objects": "pyarrow.parquet.read_table(file).to_pandas().astype(object)",
}


def run(study: Study) -> None:
    _graphs(study)
    if not (checkout := baseline()):
        return
    with tempfile.TemporaryDirectory() as folder, builds(checkout) as both:
        named_table(10_000_000 if study.full else 200_000).write_parquet(file := Path(folder, "t"))
        both.prepare(f"import polars, pyarrow.parquet; file = {str(file)!r}")
        rows = []
        for name, reading in _TABLES.items():
            both.prepare(f"table = {reading}")
            rows.append(_row(both, name, "hgigraph.cluster_edges(table)"))
            if name == "Arrow":
                both.prepare("earlier = hgigraph.cluster_edges(table)")
                call = "hgigraph.cluster_edges(table, previous=earlier)"
                rows.append(_row(both, "Arrow, with previous", call))
    study.table("names", "cluster_edges against the other build, median of 3", rows)
    _commands(study, checkout)


def _commands(study: Study, checkout: str) -> None:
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
            runs: dict[str, list[Cost]] = {".": [], checkout: []}
            for turn in range(3):
                for home in list(runs)[:: (-1) ** turn]:
                    runs[home].append(_detect(home, file))
            ours, theirs = (Cost(*np.median(costs, axis=0)) for costs in runs.values())
            rows.append({"file": name} | _against(ours, theirs) | {"MB": digits(ours.peak / 1e6)})
    study.table("commands", "hgigraph detect against the other build, median of 3", rows)


def _detect(checkout: str, file: Path) -> Cost:
    """Through a small parent, since a child starts with the peak of memory that its parent had."""
    command = [sys.executable, "-m", "hgigraph", "detect", file, "-qo", file.with_name("out.csv")]
    answer = subprocess.check_output([sys.executable, "-S", "-c", _TIMER, *command], cwd=checkout)
    return Cost(*map(float, answer.split()))


def named_table(rows: int) -> polars.DataFrame:
    """Groups of 100 with mean degree 20, whose names have 14 bytes and say nothing of them."""
    ends = noisy_ends(rows // 10, rows // 1000, 20, 0.3)[0]
    names = polars.Series(_random_names(rows // 10))
    return polars.DataFrame({"source": names[ends[:, 0]], "target": names[ends[:, 1]]})


def _random_names(n: int) -> list[str]:
    return [f"user_{number:09}" for number in np.random.default_rng(0).choice(10**9, n, False)]


def _row(both: Builds, name: str, call: str) -> Record:
    return {"table": name} | _against(*both.costs(call, 3, weighs=True))


def _against(ours: Cost, theirs: Cost) -> Record:
    return {
        "seconds": digits(ours.seconds),
        "× as fast": f"{theirs.seconds / ours.seconds:.1f}",
        "× its memory": f"{ours.peak / theirs.peak:.2f}",
    }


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
