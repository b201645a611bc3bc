"""Read adjacency rows on demand, from an igraph graph or from a file's list of edges."""

from typing import Protocol

import igraph
import numpy as np

from .._graph import some_rows, sorted_rows
from .._sources import EdgeSource, Weights, weight_reader

# The offsets, the neighbours and any weights, in compressed sparse row form.
RowArrays = tuple[np.ndarray, np.ndarray, np.ndarray | None]


class RowReader(Protocol):
    n: int
    m: int

    def degrees(self, ids: np.ndarray) -> np.ndarray: ...

    def read(self, ids: np.ndarray) -> RowArrays:
        """Copy these vertices' sorted rows, with their loops and parallel edges."""


class GraphRows:
    def __init__(self, graph: igraph.Graph, weights: Weights) -> None:
        self._graph, self.n, self.m = graph, graph.vcount(), graph.ecount()
        self._read_weights = None if weights is None else weight_reader(graph, weights)

    def degrees(self, ids: np.ndarray) -> np.ndarray:
        return np.array(self._graph.degree(ids.tolist()))

    def read(self, ids: np.ndarray) -> RowArrays:
        weigh = self._read_weights
        offsets, neighbors, edges = some_rows(self._graph, ids)
        return offsets, neighbors, weigh(edges) if weigh else None


class ListedRows:
    def __init__(self, source: EdgeSource) -> None:
        self.n, self.m = source.n, len(source.ends)
        self._offsets, self._neighbors, self._weights = sorted_rows(
            source.n, source.ends, source.weights
        )

    def degrees(self, ids: np.ndarray) -> np.ndarray:
        return self._offsets[ids + 1] - self._offsets[ids]

    def read(self, ids: np.ndarray) -> RowArrays:
        degrees = self.degrees(ids)
        offsets = np.append(0, degrees.cumsum()).astype(np.int32)
        entries = np.arange(offsets[-1]) + (self._offsets[ids] - offsets[:-1]).repeat(degrees)
        return (
            offsets,
            self._neighbors[entries],
            self._weights[entries] if len(self._weights) else None,
        )
