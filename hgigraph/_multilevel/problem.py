"""A graph with what is optimised on it and what is allowed. Each level is a problem of its own."""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, contract, summed, weight_leaving
from .._support import Workers
from .constraints import Constraints
from .kernels.copies import shuffled_copies
from .objective import Objective, modularity


class Problem(NamedTuple):
    graph: Adjacency
    objective: Objective
    constraints: Constraints = Constraints()

    @classmethod
    def of_modularity(cls, graph: Adjacency) -> "Problem":
        return cls(graph, modularity(graph))

    def at(self, resolution: float) -> "Problem":
        return Problem(self.graph, self.objective._replace(resolution=resolution), self.constraints)

    def capped(self, max_size: int) -> "Problem":
        """With no other constraint than this."""
        return self._replace(constraints=Constraints.at_most(max_size, self.graph.n))

    def contracted(self, groups: np.ndarray, count: int, workers: Workers) -> "Problem":
        """Its vertices are the groups, numbered from 0. A partition of them keeps its score."""
        graph = contract(self.graph, groups, count, workers)
        masses = self.objective.masses
        masses = (
            graph.strengths if masses is self.graph.strengths else summed(groups, masses, count)
        )
        return Problem(
            graph, self.objective.with_masses(masses), self.constraints.contracted(groups)
        )

    def within(self, labels: np.ndarray, members: np.ndarray | None = None) -> "Problem":
        """The problem of dividing the communities, or those of them whose `members` are listed."""
        graph = self.graph.within(labels, members)
        if members is None:
            return self._replace(graph=graph)
        objective = self.objective.with_masses(self.objective.masses[members])
        return Problem(graph, objective, self.constraints.among(members))

    def copied(self, places: np.ndarray) -> "Problem":
        """Copies side by side, where `places[c, v]` is vertex v of copy c. Each scores as this."""
        graph = Adjacency(*shuffled_copies(*self.graph, places))
        masses = graph.strengths
        if self.objective.masses is not self.graph.strengths:
            masses = np.empty(graph.n)
            masses[places] = self.objective.masses
        return Problem(graph, self.objective.with_masses(masses), self.constraints.copied(places))

    def shares(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """What each vertex adds to the objective, which counts a link at both its ends."""
        graph, masses = self.graph, self.objective.masses
        expected = self.objective.chance * masses * np.bincount(labels, masses)[labels]
        return graph.strengths - weight_leaving(graph, labels, workers) - expected

    def score(self, labels: np.ndarray, workers: Workers) -> float:
        """The objective, as a share of all weight."""
        return float(self.shares(labels, workers).sum()) / self.graph.total_strength
