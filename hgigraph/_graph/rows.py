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

from .._support import ALONE, Workers
from .checks import check_unchanged
from .kernels import COMPILED, igraph_memory
from .kernels.gathering import NeighborGatherer

_KNOWN_RELEASES = ("1.0.",)


class Rows(NamedTuple):
    """Every edge stands in the rows of both its ends, so a loop stands twice in one."""

    offsets: np.ndarray
    neighbors: np.ndarray
    edge_ids: np.ndarray  # may be empty unless it was asked for


def read_rows(
    graph: igraph.Graph,
    vertices: np.ndarray | None = None,
    *,
    with_edge_ids: bool,
    workers: Workers = ALONE,
) -> Rows:
    """The rows of all vertices, or of these alone, in time that depends only on them."""
    if fast_route_works():
        return fast_rows(graph, with_edge_ids, vertices, workers)
    return public_rows(graph, vertices)


def fast_rows(
    graph: igraph.Graph,
    with_edge_ids: bool,
    vertices: np.ndarray | None = None,
    workers: Workers = ALONE,
) -> Rows:
    address = igraph.Graph._raw_pointer(graph)
    if vertices is not None:
        return Rows(*igraph_memory.copy_rows(address, vertices))
    copier, threads = igraph_memory.RowCopier(address), workers.shares(2 * graph.ecount())
    parts = 1 if threads == 1 else 4 * threads
    workers.together([(copier, part, parts) for part in range(parts)], threads)
    offsets, edge_ids, sums = copier.result()
    neighbors = np.empty_like(edge_ids) if with_edge_ids else edge_ids
    workers.each_range(offsets, NeighborGatherer(offsets, edge_ids, sums, neighbors))
    return Rows(offsets, neighbors, edge_ids if with_edge_ids else edge_ids[:0])


def public_rows(graph: igraph.Graph, vertices: np.ndarray | None = None) -> Rows:
    if vertices is None:
        n, edges = graph.vcount(), graph.get_edgelist()
        ends = np.fromiter(chain.from_iterable(edges), np.int32, 2 * len(edges))
        check_unchanged(max(n, int(ends.max(initial=-1)) + 1), n)
        return rows_from_edges(n, ends[0::2], ends[1::2])
    incident = [graph.incident(vertex, "all") for vertex in vertices.tolist()]
    offsets = np.cumsum([0, *map(len, incident)], dtype=np.int32)
    edge_ids = np.fromiter(chain.from_iterable(incident), np.int32, offsets[-1])
    rows = np.repeat(np.arange(len(vertices)), np.diff(offsets))
    end_sums = np.array([sum(edge.tuple) for edge in graph.es[edge_ids.tolist()]], np.int32)
    neighbors = end_sums - vertices[rows]
    order = np.lexsort((-edge_ids, neighbors, rows))
    return Rows(offsets, neighbors[order], edge_ids[order])


def rows_from_edges(n: int, tails: np.ndarray, heads: np.ndarray) -> Rows:
    # Parallel edges come last id first, as in igraph's index, so both routes add them alike.
    owners = np.concatenate([tails[::-1], heads[::-1]], dtype=np.int64)
    neighbors = np.concatenate([heads[::-1], tails[::-1]], dtype=np.int32)
    order = np.argsort(owners * n + neighbors, kind="stable")
    offsets = np.zeros(n + 1, np.int32)
    np.cumsum(np.bincount(owners, minlength=n), out=offsets[1:])
    edge_ids = np.tile(np.arange(len(tails), dtype=np.int32)[::-1], 2)
    return Rows(offsets, neighbors[order], edge_ids[order])


@cache
def fast_route_works() -> bool:
    if not (
        COMPILED
        and igraph.__version__.startswith(_KNOWN_RELEASES)
        and sys.maxsize == 2**63 - 1
        and getattr(igraph._igraph, "INTEGER_SIZE", None) == 64
        and hasattr(igraph.Graph, "_raw_pointer")
    ):
        return False
    edges = [(3, 1), (0, 1), (1, 3), (2, 2), (1, 4), (3, 1), (0, 4)]
    return all(
        igraph_memory.has_layout(probe._raw_pointer(), probe.vcount(), probe.ecount())
        and all(map(np.array_equal, fast_rows(probe, True), public_rows(probe)))
        for probe in (igraph.Graph(6, edges), igraph.Graph(6, edges, directed=True))
    )
