"""What the driver hands back to an entrance."""

import math
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from .._engine import Problem
from .._support import Workers
from .lasting import Lasting
from .posing import Posed


class Solution(NamedTuple):
    membership: np.ndarray  # numbered by falling size
    task: Posed  # at the resolution that was used
    quality: float
    labels: list[Hashable] | None  # each community's fixed label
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
        return plain.quality(self.membership, Workers())

    def communities(self) -> np.ndarray:
        """Each vertex's, as arrays and files hold it: by lasting label, or else by number."""
        if self.lasting is None:
            return self.membership.astype(np.int64)
        return self.lasting.of_vertices(self.membership)

    def fixed_labels(self) -> dict[Any, Hashable]:
        """By community, for those that have one."""
        labels = self.labels or []
        keys = range(len(labels)) if self.lasting is None else self.lasting.labels
        return {key: name for key, name in zip(keys, labels, strict=False) if name is not None}
