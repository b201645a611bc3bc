"""A graph with what is optimised on it and what is allowed. Each level is a problem of its own."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, contract, renumbered, summed, weight_leaving
from .._support import Workers
from .constraints import Constraints
from .kernels.communities import Communities
from .layers import Layers
from .objective import Objective, modularity


class Problem(NamedTuple):
    graph: Adjacency
    objective: Objective
    constraints: Constraints = Constraints()

    @classmethod
    def of_modularity(cls, graph: Adjacency) -> "Problem":
        return cls(graph, modularity(graph))

    def at(self, resolution: float) -> "Problem":
        if resolution == self.objective.resolution:
            return self
        return Problem(self.graph, self.objective._replace(resolution=resolution), self.constraints)

    def sized(self, sizes: np.ndarray | None = None) -> "Problem":
        """With these sizes of the vertices. By default they keep theirs, or else have 1."""
        if sizes is None and len(self.constraints.sizes):
            return self
        sizes = np.ones(self.graph.n) if sizes is None else sizes
        return self._replace(constraints=self.constraints._replace(sizes=sizes))

    def capped(self, max_size: float) -> "Problem":
        """With this limit on sizes. If it cannot bind, the search need not look at them."""
        graph, objective, constraints = self.sized()
        if max_size >= constraints.sizes.sum():
            return Problem(graph, objective, Constraints(pins=constraints.pins))
        return Problem(graph, objective, constraints._replace(max_size=max_size))

    def contracted(self, groups: np.ndarray, count: int, workers: Workers) -> "Problem":
        """Its vertices are the groups, numbered from 0. A partition of them keeps its score."""
        graph = contract(self.graph, groups, count, workers)
        layers = self.objective.layers and self.objective.layers.contracted(groups, count, workers)
        return self._on(graph, lambda values: summed(groups, values, count), layers)

    def within(self, labels: np.ndarray, members: np.ndarray | None = None) -> "Problem":
        """The problem of dividing the communities, or those of them whose `members` are listed."""
        graph = self.graph.within(labels, members)
        if members is None:
            return self._replace(graph=graph)
        masses, layers = self.objective.masses, self.objective.layers
        part = self._on(graph, lambda values: values[members], layers and layers.of(members))
        total = self.objective.total * float(masses[members].sum() / (masses.sum() or 1))
        return part._replace(objective=part.objective._replace(total=total or 1.0))

    def _on(
        self, graph: Adjacency, change: Callable[[np.ndarray], np.ndarray], layers: Layers | None
    ) -> "Problem":
        masses = self.objective.masses
        masses = graph.strengths if masses is self.graph.strengths else change(masses)
        return Problem(graph, self.objective.on(masses, layers), self.constraints.mapped(change))

    def shares(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """What each vertex adds to the score, which counts an edge at both its ends."""
        return self.graph.strengths - self._losses(labels, workers)

    def score(self, labels: np.ndarray, workers: Workers) -> float:
        """The objective up to a constant, as a share of its total."""
        return 1 - float(self._losses(labels, workers).sum()) / self.objective.total

    def expected_on_edges(self, workers: Workers) -> np.ndarray:
        """The expected weight of each entry of the graph's rows."""
        return Communities(self, workers).expected_on_edges()

    def _losses(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """Each vertex's weight that leaves its community, plus its expected weight inside."""
        leaving, n = weight_leaving(self.graph, labels, workers), self.graph.n
        labels = renumbered(labels) if labels.max(initial=-1) >= n else labels
        return leaving + Communities(self, workers).expected_at_home(labels)
