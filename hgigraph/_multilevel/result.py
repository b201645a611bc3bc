"""The result of a search, which each public call converts to its own return type."""

import math
from collections.abc import Hashable
from typing import Any, NamedTuple

import igraph
import numpy as np

from .._engine import Problem
from .._graph import Order, as_clustering
from .._labels import Lasting, events_since
from .._names import VertexIndex
from .._support import Workers
from .posing import Posed


class Result(NamedTuple):
    vertices: VertexIndex
    membership: np.ndarray  # in the caller's order, and numbered by falling size
    quality: float
    task: Posed  # the problem, at the resolution that was used
    order: Order  # the order of the vertices in `task`
    fixed: dict[int, Hashable] | None = None  # the fixed label of each community that has one
    lasting: Lasting | None = None  # the labels carried over from `previous`

    @property
    def resolution(self) -> float | dict[Hashable, float]:
        """The resolution that was used: a number, or a dict with one for each layer."""
        return self.task.resolutions or self.task.problem.objective.resolution

    def modularity(self, resolution: float = 1.0) -> float:
        """Return the undirected modularity, as igraph computes it, whatever the objective was."""
        graph, objective = self.task.problem.graph, self.task.problem.objective
        if self.task.negative_share:
            return math.nan
        is_plain = objective.masses is graph.strengths and objective.layers is None
        if is_plain and resolution == objective.resolution:
            return self.quality
        plain = self.task._replace(problem=Problem.of_modularity(graph).at(resolution))
        return plain.quality(self.order.applied(self.membership), Workers())

    def communities(self) -> np.ndarray:
        """Return each vertex's lasting label, or without `previous` its community's number."""
        if self.lasting is None:
            return self.membership.astype(np.int64)
        return self.lasting.of_vertices(self.membership)

    def facts(self) -> dict[str, Any]:
        """Return the result's attributes. They identify communities as `communities` does."""
        facts: dict[str, object] = {"quality": self.quality, "resolution": self.resolution}
        if self.fixed is not None and self.lasting is not None:
            facts["labels"] = {self.lasting.labels[at]: label for at, label in self.fixed.items()}
        elif self.fixed is not None:
            facts["labels"] = self.fixed
        return facts | self.changes()

    def changes(self) -> dict[str, Any]:
        """Return the attributes that describe the changes since `previous`, if it was given."""
        if (lasting := self.lasting) is None:
            return {}
        events = events_since(lasting.earlier, self.membership, lasting.labels, self.order)
        return {"changed": lasting.changed, "events": events, "next_label": lasting.next_label}

    def as_clustering(self, graph: igraph.Graph) -> igraph.VertexClustering:
        """Convert the result to an igraph clustering.

        Its membership can hold only numbers, so the labels go into the attribute `labels`. There, a
        community's fixed label replaces its lasting one.
        """
        result, labels = self, None
        if self.fixed is not None or self.lasting is not None:
            count, fixed = self.membership.max(initial=-1) + 1, self.fixed or {}
            others = [None] * count if self.lasting is None else self.lasting.labels
            labels = [fixed.get(at, other) for at, other in enumerate(others)]
            result = self._replace(lasting=self.lasting and self.lasting._replace(labels=labels))
        facts = result.facts() | ({} if labels is None else {"labels": labels})
        if self.vertices.is_named:  # `previous` needs the names, and the graph may change in place
            facts["_names"] = self.vertices.tolist()
        return as_clustering(graph, self.membership, self.task.weights, **facts)
