"""The one result of a search, of which each call makes its own type."""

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
    task: Posed  # at the resolution that was used
    order: Order  # of the vertices in the task
    fixed: dict[int, Hashable] | None = None  # by community, for those that have a fixed label
    lasting: Lasting | None = None

    @property
    def resolution(self) -> Any:
        """A number, or one for each layer."""
        return self.task.resolutions or self.task.problem.objective.resolution

    def modularity(self, resolution: float = 1.0) -> float:
        """As a clustering of igraph has it."""
        graph, objective, _ = self.task.problem
        if self.task.negative_share:
            return math.nan
        is_plain = objective.masses is graph.strengths and objective.layers is None
        if is_plain and resolution == objective.resolution:
            return self.quality
        plain = self.task._replace(problem=Problem.of_modularity(graph).at(resolution))
        return plain.quality(self.order.applied(self.membership), Workers())

    def communities(self) -> np.ndarray:
        """Each vertex's, as arrays and files hold it: by lasting label, or else by number."""
        if self.lasting is None:
            return self.membership.astype(np.int64)
        return self.lasting.of_vertices(self.membership)

    def facts(self) -> dict[str, Any]:
        """What there is to say beside the communities, which it calls as `communities` does."""
        facts = {"quality": self.quality, "resolution": self.resolution}
        if self.fixed is not None and self.lasting is not None:
            facts["labels"] = {self.lasting.labels[at]: label for at, label in self.fixed.items()}
        elif self.fixed is not None:
            facts["labels"] = self.fixed
        return facts | self.changes()

    def changes(self) -> dict[str, Any]:
        """What there is to say with `previous`."""
        if (lasting := self.lasting) is None:
            return {}
        events = events_since(lasting.earlier, self.membership, lasting.labels, self.order)
        return {"changed": lasting.changed, "events": events, "next_label": lasting.next_label}

    def as_clustering(self, graph: igraph.Graph) -> igraph.VertexClustering:
        """Its membership must be numbers, so a fixed label can stand in for the lasting one."""
        result, labels = self, None
        if self.fixed is not None or self.lasting is not None:
            count, fixed = self.membership.max(initial=-1) + 1, self.fixed or {}
            others = [None] * count if self.lasting is None else self.lasting.labels
            labels = [fixed.get(at, other) for at, other in enumerate(others)]
            result = self._replace(lasting=self.lasting and self.lasting._replace(labels=labels))
        facts = result.facts() | ({} if labels is None else {"labels": labels})
        if self.vertices.is_named:  # for `previous`, as the graph may change in place
            facts["_names"] = self.vertices.tolist()
        return as_clustering(graph, self.membership, self.task.weights, **facts)
