"""What names cost: in tables and files against another build, and in a graph against none."""

import statistics
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import polars

from hgigraph import find_communities

from ..builds import Builds, baseline, builds
from ..datasets import large_graphs
from ..families import noisy_ends
from ..study import Record, Study, digits, median_seconds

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


def named_table(rows: int) -> polars.DataFrame:
    """Groups of 100 with mean degree 20, whose names have 14 bytes and say nothing of them."""
    ends = noisy_ends(rows // 10, rows // 1000, 20, 0.3)[0]
    names = polars.Series(_random_names(rows // 10))
    return polars.DataFrame({"source": names[ends[:, 0]], "target": names[ends[:, 1]]})


def _random_names(n: int) -> list[str]:
    return [f"user_{number:09}" for number in np.random.default_rng(0).choice(10**9, n, False)]


def _row(both: Builds, name: str, call: str) -> Record:
    ours, theirs = both.costs(call, 3, weighs=True)
    return {
        "table": name,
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
