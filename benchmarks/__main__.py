"""Runs the studies, and writes their tables and plots."""

import argparse
import importlib
import os
import platform
import sys
from contextlib import ExitStack
from pathlib import Path

import igraph

import hgigraph
from hgigraph._graph import COMPILED

from .study import Study

STUDIES = {
    "accuracy": "the paper's accuracy curve",
    "timing": "the paper's time curve, and its method against Girvan-Newman",
    "karate": "the karate club, drawn",
    "networks": "speed, modularity, accuracy and memory on real and LFR graphs",
    "scaling": "time per edge, from the karate club to a million vertices",
    "families": "large noisy groups, and other generated graphs, against Leiden",
    "effort": "n_iterations=-1 against Leiden's, and effort against known records",
    "objectives": "CPM, directed, bipartite and signed quality against their peers",
    "inputs": "from AnnData, data frames, NetworkX and a file, against the usual calls",
    "names": "named graphs against unnamed, and tables and files with names",
    "threads": "a second thread, predictions for more, and parallel edges",
    "release": "speed against the built checkout in HGIGRAPH_BASELINE",
    "largest": "time, memory and Ctrl-C at 5 and 50 million edges",
    "scan": "a scan of resolutions against Leiden at each",
    "assessment": "assess: false alarms, real graphs, stability, confidence and time",
    "cluster": "one graph on a Dask cluster on loopback",
    "auto": 'resolution="auto" against known communities',
    "ablation": "a pass from growth, against one from single vertices",
    "limits": "modularity and time under limits on count and size",
    "updates": "how steady, good and fast communities are as edges arrive",
    "trees": "find_tree against graspologic's hierarchical Leiden",
    "layers": "layers and time slices against leidenalg, and 200 slices against a plain search",
    "summaries": "a summary against the search, and its page in a browser",
    "local": "local queries against NetworKit's",
    "images": "segmentation against Girvan-Newman and felzenszwalb",
    "reading": "read_graph against igraph's Read_Ncol, each format at two sizes, and the import",
}


def main() -> None:
    options = _parse()
    options.out.mkdir(parents=True, exist_ok=True)
    print(
        f"hgigraph {hgigraph.__version__}, igraph {igraph.__version__}, Python "
        f"{platform.python_version()}, {platform.platform()}, {os.cpu_count()} CPUs"
    )
    with ExitStack() as stack:
        executor = None
        if options.scheduler:
            from distributed import Client

            executor = stack.enter_context(Client(options.scheduler)).get_executor()
        for name in options.studies or STUDIES:
            study = Study(name, options.full, options.data, options.out, executor)
            importlib.import_module(f".studies.{name}", __package__).run(study)
    print(f"\nThe tables and plots are in {options.out}", file=sys.stderr)


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        epilog="studies:\n" + "\n".join(f"  {name:12}{about}" for name, about in STUDIES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    flag = parser.add_argument
    flag("studies", nargs="*", metavar="STUDY", help="default: all")
    flag("--full", action="store_true", help="about two hours, in place of minutes")
    flag("--data", type=Path, metavar="DIR", help="real graphs and images: see docs/benchmarks/")
    flag("--out", type=Path, default=Path("results"), metavar="DIR", help="default: results")
    flag("--scheduler", metavar="ADDRESS", help="a Dask scheduler, for the sweeps over graphs")
    options = parser.parse_args()
    if unknown := set(options.studies) - STUDIES.keys():
        parser.error(f"no study is named {unknown.pop()!r}: choose from {', '.join(STUDIES)}")
    if options.data and not any((options.data / part).is_dir() for part in ("graphs", "images")):
        parser.error(f"{options.data} has no folder named graphs or images")
    if not COMPILED:
        parser.error('the kernels are not compiled: run pip install -e ".[bench]"')
    return options


if __name__ == "__main__":
    main()
