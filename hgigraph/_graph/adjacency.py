"""The input layer: a checked igraph graph and its weights, as the arrays that kernels read."""

from typing import NamedTuple

import igraph
import numpy as np

from .._support import ALONE, Workers
from .building import graph_from_edges
from .checks import MAX_EDGES, check_graph, check_unchanged
from .kernels.gathering import WeightGatherer
from .kernels.simplify import count_repeats, drop_loops, simplify
from .kernels.subgraph import links_inside
from .rows import read_rows
from .weights import Weights, edge_weights, rescaled

UNWEIGHTED = np.empty(0)
# In a large graph, so many parallel edges cost less as repeats in the rows than weights would.
_REPEATS_FROM, _MOST_REPEATS = 100_000, 0.25  # distinct links, and the share on top of them


class Adjacency(NamedTuple):
    """A simple undirected graph.

    Vertex v's neighbours are `neighbors[offsets[v]:offsets[v + 1]]`, and `weights` runs beside
    them; it is empty if all are 1. Loops stand in no row: they count, twice, in `strengths` only.
    For multilevel growth, a large graph's rows may also repeat a neighbour in place of weights.
    Weights are positive, except for the objectives that take signs. Strengths ignore signs.
    """

    offsets: np.ndarray
    neighbors: np.ndarray
    weights: np.ndarray
    strengths: np.ndarray

    @property
    def n(self) -> int:
        return len(self.strengths)

    @property
    def total_strength(self) -> float:
        """Twice the weight of all edges, or 1 if there are none, so that it can divide."""
        return float(self.strengths.sum()) or 1.0

    @property
    def cost(self) -> int:
        """The time of one sweep, in links. Starting a row costs about as much as four."""
        return len(self.neighbors) + 4 * self.n

    @property
    def links(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self.offsets, self.neighbors, self.weights

    def owners(self) -> np.ndarray:
        """For each entry of `neighbors`, the vertex in whose row it stands."""
        return np.repeat(np.arange(self.n, dtype=np.int32), np.diff(self.offsets))

    def link_weights(self) -> np.ndarray:
        """`weights`, spelled out if all are 1."""
        return self.weights if len(self.weights) else np.ones(len(self.neighbors))

    def weight_to(self, members: np.ndarray) -> np.ndarray:
        """Each vertex's weight to the vertices of a mask."""
        return np.bincount(
            self.owners(), self.link_weights() * members.take(self.neighbors), self.n
        )

    def within(self, labels: np.ndarray, members: np.ndarray | None = None) -> "Adjacency":
        """Only the links inside the communities, or those of them whose `members` are listed.

        Strengths stay as they are.
        """
        members = np.arange(self.n, dtype=np.int32) if members is None else members
        return Adjacency(*links_inside(*self.links, labels, members), self.strengths[members])

    def to_igraph(self) -> igraph.Graph:
        """The graph without its loops, with weights in `es["weight"]`."""
        owners = self.owners()
        once = owners < self.neighbors
        ends = np.column_stack([owners[once], self.neighbors[once]])
        return graph_from_edges(self.n, ends, self.link_weights()[once])


def checked_weights(graph: igraph.Graph, weights: Weights) -> np.ndarray | None:
    """Check both arguments, and return one weight per edge, scaled to be safe to add."""
    check_graph(graph)
    values = edge_weights(graph, weights)
    return None if values is None else rescaled(values)


def adjacency_of(
    graph: igraph.Graph,
    weights: np.ndarray | None,
    workers: Workers = ALONE,
    *,
    may_repeat: bool = False,
) -> Adjacency:
    """The arrays of a graph that has passed `checked_weights`."""
    offsets, neighbors, edge_ids = read_rows(
        graph, with_edge_ids=weights is not None, workers=workers
    )
    link_weights = UNWEIGHTED
    if weights is not None:
        check_unchanged(len(edge_ids), 2 * len(weights))
        link_weights = np.empty(len(neighbors))
        workers.each_range(offsets, WeightGatherer(offsets, edge_ids, weights, link_weights))
    return adjacency_from_links(offsets, neighbors, link_weights, may_repeat=may_repeat)


def adjacency_from_links(
    offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, *, may_repeat: bool = True
) -> Adjacency:
    """Add up parallel edges in sorted rows, and drop loops and zeros. This uses up the arrays."""
    loops = np.zeros(len(offsets) - 1)
    if not len(weights):
        if not count_repeats(offsets, neighbors):
            return Adjacency(
                offsets, neighbors, weights, (offsets[1:] - offsets[:-1]).astype(float)
            )
        kept, repeats = drop_loops(offsets, neighbors, loops)
        if not repeats or (may_repeat and _are_few(repeats, kept - repeats)):
            return Adjacency(offsets, neighbors[:kept], weights, loops)
        neighbors, weights = neighbors[:kept], np.ones(kept)
        loops -= np.diff(offsets)
    unsigned = row_sums(offsets, np.abs(weights)) if weights.min(initial=0) < 0 else None
    kept = simplify(offsets, neighbors, weights, loops)
    neighbors, weights = neighbors[:kept], weights[:kept]
    if unsigned is not None:
        return Adjacency(offsets, neighbors, weights, unsigned)
    # Equal weights are no weights, unless a loop is too heavy to be counted in their unit.
    if kept == 0 or (weights.min() == weights.max() > 1e-100 * loops.max()):
        unit = weights[0] if kept else 1.0
        return Adjacency(offsets, neighbors, UNWEIGHTED, loops / unit + np.diff(offsets))
    graph = Adjacency(offsets, neighbors, weights, loops + row_sums(offsets, weights))
    return _with_repeats(graph) if may_repeat and kept >= _REPEATS_FROM else graph


def _are_few(repeats: float, distinct: int) -> bool:
    return distinct >= _REPEATS_FROM and repeats <= _MOST_REPEATS * distinct


def _with_repeats(graph: Adjacency) -> Adjacency:
    """Weights that are mostly 1 and all whole give the rows that so many parallel edges would."""
    unit, distinct = float(graph.weights.min()), len(graph.weights)
    if not _are_few(float(graph.weights.sum()) / unit - distinct, distinct):
        return graph
    times = graph.weights / unit
    if (times != np.rint(times)).any() or graph.strengths.max() > 1e100 * unit:
        return graph
    offsets = np.append(0, row_sums(graph.offsets, times).cumsum())
    if offsets[-1] > 2 * MAX_EDGES:
        return graph
    neighbors = graph.neighbors.repeat(times.astype(np.int32))
    return Adjacency(offsets.astype(np.int32), neighbors, UNWEIGHTED, graph.strengths / unit)


def row_sums(offsets: np.ndarray, values: np.ndarray) -> np.ndarray:
    sums = np.zeros(len(offsets) - 1)
    is_filled = offsets[1:] > offsets[:-1]
    sums[is_filled] = np.add.reduceat(values, offsets[:-1][is_filled])
    return sums
