"""A real graph as it would have grown, with its edges in random order."""

import igraph
import numpy as np

from .datasets import Dataset


class Arrivals:
    def __init__(self, dataset: Dataset) -> None:
        graph = dataset.graph
        order = np.random.default_rng(0).permutation(graph.ecount())
        self.weights = dataset.weights
        self._values = np.array(graph.es[self.weights])[order] if self.weights else None
        ends = np.array(graph.get_edgelist())[order]
        ids, firsts, places = np.unique(ends.ravel(), return_index=True, return_inverse=True)
        by_arrival = firsts.argsort()
        self._names = list(map(str, ids[by_arrival].tolist()))
        self._ends = by_arrival.argsort()[places].reshape(-1, 2)

    def at(self, share: float) -> igraph.Graph:
        """The first edges and their vertices, which have names and are numbered as they came."""
        count = round(share * len(self._ends))
        graph = igraph.Graph(0, self._ends[:count])
        graph.vs["name"] = self._names[: graph.vcount()]
        if self._values is not None:
            graph.es[self.weights] = self._values[:count].tolist()
        return graph
