"""Time, memory and the wait for Ctrl-C, at two sizes a factor of ten apart."""

import signal
import time
from functools import partial

import igraph
import numpy as np

from hgigraph import find_communities
from hgigraph._graph import graph_from_edges

from ..families import noisy_ends
from ..memory import with_peak
from ..study import Record, Study, digits, median_seconds


def run(study: Study) -> None:
    sizes = (5_000_000, 50_000_000) if study.full else (100_000, 1_000_000)
    graphs = {
        str(edges): graph_from_edges(
            edges // 10, noisy_ends(edges // 10, edges // 1000, 20, 0.3)[0]
        )
        for edges in study.track(sizes)
    }
    seconds = median_seconds({name: partial(find_communities, g) for name, g in graphs.items()}, 3)
    rows = [_measure(graph, seconds[name]) for name, graph in graphs.items()]
    study.table("largest", "Groups of 100, mean degree 20, 30% of edges at random", rows)


def _measure(graph: igraph.Graph, seconds: float) -> Record:
    edges, (_, peak) = graph.ecount(), with_peak(partial(find_communities, graph, threads=2))
    _, with_more = with_peak(partial(find_communities, graph, threads=10))
    return {
        "edges": f"{edges:,}",
        "seconds": digits(seconds),
        "ns per edge": digits(1e9 * seconds / edges),
        "peak bytes per edge": f"{peak / edges:.0f}",
        "bytes a vertex, per further thread": f"{(with_more - peak) / 8 / graph.vcount():.0f}",
        "longest wait for Ctrl-C, s": f"{_longest_deafness(graph):.2f}",
    }


def _longest_deafness(graph: igraph.Graph) -> float:
    """The longest time in which Python handled no signal."""
    heard = [time.perf_counter()]
    before = signal.signal(signal.SIGALRM, lambda *_: heard.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        find_communities(graph)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    return np.diff([*heard, time.perf_counter()]).max()
