"""What comes before any method: reading an edge list, and importing the package."""

import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import igraph
import numpy as np

from hgigraph import read_graph

from ..memory import with_peak
from ..study import Record, Study, digits, median_seconds

_IMPORT = "import time, igraph, numpy; t = time.time(); import hgigraph; print(time.time() - t)"


def run(study: Study) -> None:
    sizes = (1_000_000, 10_000_000) if study.full else (200_000,)
    study.table("reading", "A clean edge list", [_measure(rows) for rows in study.track(sizes)])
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
