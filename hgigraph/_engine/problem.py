"""A graph with what is optimised on it and what is allowed. Each level is a problem of its own."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, contract, summed, weight_leaving
from .._support import Workers
from .constraints import Constraints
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

    def sized(self) -> "Problem":
        """With a size for each vertex: 1, unless it has one."""
        if len(self.constraints.sizes):
            return self
        return self._replace(constraints=self.constraints._replace(sizes=np.ones(self.graph.n)))

    def capped(self, max_size: float) -> "Problem":
        """With this limit on sizes. If it cannot bind, the search need not look at them."""
        graph, objective, constraints = self.sized()
        if max_size >= constraints.sizes.sum():
            return Problem(graph, objective, Constraints(pins=constraints.pins))
        return Problem(graph, objective, constraints._replace(max_size=max_size))

    def contracted(self, groups: np.ndarray, count: int, workers: Workers) -> "Problem":
        """Its vertices are the groups, numbered from 0. A partition of them keeps its score."""
        graph = contract(self.graph, groups, count, workers)
        return self._on(graph, lambda values: summed(groups, values, count))

    def within(self, labels: np.ndarray, members: np.ndarray | None = None) -> "Problem":
        """The problem of dividing the communities, or those of them whose `members` are listed."""
        graph = self.graph.within(labels, members)
        if members is None:
            return self._replace(graph=graph)
        part, masses = self._on(graph, lambda values: values[members]), self.objective.masses
        total = self.objective.total * float(masses[members].sum() / (masses.sum() or 1))
        return part._replace(objective=part.objective._replace(total=total or 1.0))

    def _on(self, graph: Adjacency, change: Callable[[np.ndarray], np.ndarray]) -> "Problem":
        objective = self.objective.mapped(
            lambda masses: graph.strengths if masses is self.graph.strengths else change(masses)
        )
        return Problem(graph, objective, self.constraints.mapped(change))

    def shares(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """What each vertex adds to the score, which counts a link at both its ends."""
        products = self.objective.products(lambda m: m * np.bincount(labels, m)[labels])
        inside = self.graph.strengths - weight_leaving(self.graph, labels, workers)
        return inside - self.objective.chance * products

    def score(self, labels: np.ndarray, workers: Workers) -> float:
        """The objective up to a constant, as a share of its total."""
        graph, count = self.graph, int(labels.max(initial=-1)) + 1
        squares = self.objective.products(lambda m: np.square(summed(labels, m, count)).sum())
        loss = weight_leaving(graph, labels, workers).sum() + self.objective.chance * squares
        return 1 - float(loss) / self.objective.total
