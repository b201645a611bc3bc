"""Each vertex's sorted neighbours, out of an igraph graph: by a fast route or the public one.

`get_edgelist()` costs more than the whole of `find_communities`, so the fast route copies from
igraph's memory. It runs only on a release whose layout is known, and after a self-test.
"""

import sys
from functools import cache
from itertools import chain
from typing import NamedTuple

import igraph
import numpy as np

from .._support import Workers
from .checks import check_unchanged
from .kernels import COMPILED, igraph_memory
from .links import Links, sorted_rows

# The releases whose `igraph_t` is laid out as kernels/igraph_memory.py expects.
_KNOWN_RELEASES = ("1.0.",)


class SomeRows(NamedTuple):
    offsets: np.ndarray
    neighbors: np.ndarray
    edge_ids: np.ndarray


def all_rows(
    graph: igraph.Graph, weights: np.ndarray | None, workers: Workers, at_head: float = 1.0
) -> Links:
    """The rows of all vertices, as `sorted_rows` gives them."""
    read = fast_rows if fast_route_works() else public_rows
    return read(graph, weights, workers, at_head)


def some_rows(graph: igraph.Graph, vertices: np.ndarray) -> SomeRows:
    """The sorted rows of these vertices, in time that does not depend on the rest of the graph."""
    if fast_route_works():
        return SomeRows(*igraph_memory.copy_rows(igraph.Graph._raw_pointer(graph), vertices))
    incident = [graph.incident(vertex, "all") for vertex in vertices.tolist()]
    offsets = np.cumsum([0, *map(len, incident)], dtype=np.int32)
    edge_ids = np.fromiter(chain.from_iterable(incident), np.int32, offsets[-1])
    rows = np.repeat(np.arange(len(vertices)), np.diff(offsets))
    end_sums = np.array([sum(edge.tuple) for edge in graph.es[edge_ids.tolist()]], np.int32)
    neighbors = end_sums - vertices[rows]
    order = np.lexsort((-edge_ids, neighbors, rows))
    return SomeRows(offsets, neighbors[order], edge_ids[order])


def fast_rows(
    graph: igraph.Graph, weights: np.ndarray | None, workers: Workers, at_head: float
) -> Links:
    count = 2 * (graph.ecount() if weights is None else len(weights))
    link_weights = np.empty(0 if weights is None and at_head == 1 else count)
    links = Links(np.empty(graph.vcount() + 1, np.int32), np.empty(count, np.int32), link_weights)
    igraph_memory.RowCopier(workers).copy(igraph.Graph._raw_pointer(graph), links, weights, at_head)
    return links


def public_rows(
    graph: igraph.Graph, weights: np.ndarray | None, workers: Workers, at_head: float
) -> Links:
    n, edges = graph.vcount(), graph.get_edgelist()
    ends = np.fromiter(chain.from_iterable(edges), np.int32, 2 * len(edges)).reshape(-1, 2)
    check_unchanged(max(n, int(ends.max(initial=-1)) + 1), n)
    check_unchanged(len(ends), len(ends if weights is None else weights))
    if not graph.is_directed():
        return sorted_rows(n, ends, weights, 1.0, workers)
    # igraph lists the arcs that leave before parallel ones that arrive, and sums follow that order.
    offsets, neighbors, marked = sorted_rows(n, ends, weights, -1.0, workers)
    order = np.lexsort((np.signbit(marked), neighbors, np.arange(n).repeat(np.diff(offsets))))
    if at_head == 1:
        return Links(offsets, neighbors, marked[:0] if weights is None else np.abs(marked[order]))
    return Links(offsets, neighbors, marked[order])


@cache
def fast_route_works() -> bool:
    """Whether this igraph is a known one, and both routes agree on two small graphs."""
    if not (
        COMPILED
        and igraph.__version__.startswith(_KNOWN_RELEASES)
        and sys.maxsize == 2**63 - 1
        and getattr(igraph._igraph, "INTEGER_SIZE", None) == 64
        and hasattr(igraph.Graph, "_raw_pointer")
    ):
        return False
    edges, weights = [(3, 1), (0, 1), (1, 3), (2, 2), (1, 4), (3, 1), (0, 4)], np.arange(1.0, 8)
    probes = [(igraph.Graph(6, edges), 1.0), (igraph.Graph(6, edges, directed=True), -1.0)]
    return all(
        igraph_memory.has_layout(probe._raw_pointer(), probe.vcount(), probe.ecount())
        and all(
            map(np.array_equal, *(read(probe, weights, Workers(), at_head) for read in _ROUTES))
        )
        for probe, at_head in probes
    )


_ROUTES = fast_rows, public_rows
