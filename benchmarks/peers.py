"""The peers that need not be installed. Each gets the graph in its own form, outside its time."""

from collections.abc import Callable
from itertools import chain
from typing import Any

import igraph
import numpy as np
import scipy.sparse

try:
    import networkit
except ImportError:
    networkit = None
try:
    import infomap
except ImportError:
    infomap = None
try:
    import cluster_libreville
except ImportError:
    cluster_libreville = None


def installed_methods(graph: igraph.Graph, threads: int) -> dict[str, Callable[..., list[int]]]:
    """PLM, sc-cluster-libreville and Infomap for the harness, bound to this graph."""
    ends, strengths = _arrays(graph)
    converted = networkit and to_networkit(graph)
    links = np.column_stack([*ends, strengths])
    half = scipy.sparse.csr_array((strengths, tuple(ends)), (graph.vcount(),) * 2)
    matrix = half + half.T

    def plm(graph: igraph.Graph, weights: object) -> list[int]:
        networkit.setNumberOfThreads(threads)
        return networkit.community.PLM(converted).run().getPartition().getVector()

    def two_level_infomap(graph: igraph.Graph, weights: object) -> list[int]:
        search = infomap.Infomap("--two-level --silent")
        search.add_links(links)
        search.run()
        modules = search.get_modules()
        return [modules.get(vertex, -vertex) for vertex in range(graph.vcount())]

    def libreville(graph: igraph.Graph, weights: object) -> np.ndarray:
        return cluster_libreville.leiden(
            matrix, n_iterations=2, threads=threads, check_symmetry=False
        )

    peers = [("PLM", plm, networkit), ("libreville", libreville, cluster_libreville)]
    peers += [("Infomap", two_level_infomap, infomap)]
    return {name: method for name, method, package in peers if package}


def to_networkit(graph: igraph.Graph) -> Any:
    ends, strengths = _arrays(graph)
    converted = networkit.Graph(graph.vcount(), weighted=graph.is_weighted())
    converted.addEdges((strengths, tuple(ends)))
    return converted


def _arrays(graph: igraph.Graph) -> tuple[np.ndarray, np.ndarray]:
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64).reshape(-1, 2).T.copy()
    return ends, np.array(graph.es["weight"]) if graph.is_weighted() else np.ones(graph.ecount())
