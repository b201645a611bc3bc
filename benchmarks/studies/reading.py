"""What comes before any method: reading a file, and importing the package."""

import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import igraph
import networkx
import numpy as np

from hgigraph import read_graph

from ..memory import with_peak
from ..study import Record, Study, digits, median_seconds
from ..writers import WRITERS

_IMPORT = "import time, igraph, numpy; t = time.time(); import hgigraph; print(time.time() - t)"


def run(study: Study) -> None:
    sizes = (1_000_000, 10_000_000) if study.full else (200_000,)
    study.table("reading", "A clean edge list", [_measure(rows) for rows in study.track(sizes)])
    edges = 20_000 if study.full else 2_000
    graphs = [_weighted_graph(edges), _weighted_graph(10 * edges)]
    rows = [_growth(name, graphs) for name in study.track(WRITERS)]
    study.table("formats", f"{10 * edges:,} edges, against a tenth of them", rows)
    runs = [float(subprocess.check_output([sys.executable, "-c", _IMPORT])) for _ in range(5)]
    row = {"import": "hgigraph", "ms": digits(1000 * statistics.median(runs))}
    study.table("import", "After igraph and NumPy", [row])


def _measure(rows: int) -> Record:
    ends = np.random.default_rng(0).integers(rows // 10, size=(2, rows))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        path.write_text("".join(map("{} {}\n".format, *ends.tolist())))
        calls = {
            "read_graph": partial(read_graph, path),
            "Read_Ncol": partial(igraph.Graph.Read_Ncol, str(path), directed=False),
        }
        seconds = median_seconds(calls, 3)
        peaks = {name: with_peak(call)[1] for name, call in calls.items()}
    return {
        "rows": f"{rows:,}",
        "seconds": digits(seconds["read_graph"]),
        "× Read_Ncol": f"{seconds['Read_Ncol'] / seconds['read_graph']:.1f}",
        "peak bytes per row": f"{peaks['read_graph'] / rows:.0f}",
        "Read_Ncol's": f"{peaks['Read_Ncol'] / rows:.0f}",
    }


def _weighted_graph(edges: int) -> networkx.Graph:
    graph = networkx.gnm_random_graph(edges // 10, edges, seed=0)
    networkx.set_edge_attributes(
        graph, {(a, b): 0.5 + (a + b) % 9 for a, b in graph.edges}, "weight"
    )
    return graph


def _growth(name: str, graphs: list[networkx.Graph]) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        calls = {}
        for size, graph in zip(("small", "large"), graphs, strict=True):
            WRITERS[name](graph, path := Path(folder, f"{size}-{name}"))
            calls[size] = partial(read_graph, path)
        seconds = median_seconds(calls, 3)
        peaks = {size: with_peak(call)[1] for size, call in calls.items()}
    return {
        "file": name,
        "ms": digits(1000 * seconds["large"]),
        "× the time": f"{seconds['large'] / seconds['small']:.1f}",
        "peak MB": f"{peaks['large'] / 1e6:.0f}",
        "× the memory": f"{peaks['large'] / peaks['small']:.1f}" if peaks["small"] > 0 else "",
    }
