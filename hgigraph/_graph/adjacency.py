"""A graph as the arrays that kernels read."""

from typing import NamedTuple

import igraph
import numpy as np

from .._support import Workers
from .building import graph_from_edges
from .kernels.floats import total_of
from .kernels.subgraph import links_inside
from .links import Links, reordered_rows
from .order import Order


class Adjacency(NamedTuple):
    """A simple undirected graph, in compressed sparse row (CSR) form.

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
        return total_of(self.strengths) or 1.0

    @property
    def cost(self) -> int:
        """The time of one sweep, in edges read. Starting a row costs about as much as four."""
        return len(self.neighbors) + 4 * len(self.strengths)

    @property
    def links(self) -> Links:
        return Links(self.offsets, self.neighbors, self.weights)

    def owners(self) -> np.ndarray:
        """For each entry of `neighbors`, the vertex in whose row it stands."""
        return self.links.owners()

    def link_weights(self) -> np.ndarray:
        """`weights`, spelled out if all are 1."""
        return self.weights if len(self.weights) else np.ones(len(self.neighbors))

    def weight_to(self, members: np.ndarray) -> np.ndarray:
        """Each vertex's weight to the vertices of a mask."""
        return np.bincount(
            self.owners(), self.link_weights() * members.take(self.neighbors), self.n
        )

    def within(self, labels: np.ndarray, members: np.ndarray | None = None) -> "Adjacency":
        """The graph with only the edges inside communities. Strengths stay as they are.

        If `members` lists the vertices of some whole communities, only they are kept, in its order.
        """
        members = np.arange(self.n, dtype=np.int32) if members is None else members
        return Adjacency(*links_inside(*self.links, labels, members), self.strengths[members])

    def with_sorted_rows(self, workers: Workers) -> "Adjacency":
        identity = Order(np.arange(self.n, dtype=np.int32))
        return Adjacency(*reordered_rows(self.links, identity, 1.0, workers), self.strengths)

    def to_igraph(self) -> igraph.Graph:
        """The graph without its loops, with weights in `es["weight"]`."""
        owners = self.owners()
        once = owners < self.neighbors
        ends = np.column_stack([owners[once], self.neighbors[once]])
        return graph_from_edges(self.n, ends, self.link_weights()[once])
