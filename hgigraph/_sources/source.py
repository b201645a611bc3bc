"""What all inputs have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._graph import AS_GIVEN, Links, Order
from .._labels import Labeling, Labels, Placed, Policy, as_labeling, placed
from .._names import VertexIndex, as_list, numbered
from .._support import Workers
from .layers import EdgeLayers

SIGNED_OBJECTIVES = ("cpm", "signed")


class Source(ABC):
    layers: EdgeLayers | None = None
    types: Sequence | np.ndarray | None = None  # as in `vs["type"]`

    def __init__(self, index: VertexIndex, weights: np.ndarray | None) -> None:
        """The weights are checked, and as the caller gave them."""
        self.index, self.n, self.weights = index, len(index), weights

    @abstractmethod
    def rows(
        self,
        weights: np.ndarray | None,
        workers: Workers,
        at_head: float = 1.0,
        order: Order = AS_GIVEN,
    ) -> Links:
        """As `sorted_rows` gives them, for the source's own weights in any unit."""

    def labels(self, given: Labels | Placed, policy: Policy) -> Placed:
        if isinstance(given, Placed):
            return given
        return self._placed(as_labeling(self._resolved(given, policy), self.index, policy), policy)

    def complete_labels(self, given: Labels, policy: Policy) -> Placed:
        """Without gaps."""
        labels = self.labels(given, policy)
        if labels.numbers.min(initial=0) < 0:
            vertex = self.index[labels.numbers.argmin()]
            none = "none" if policy.argument == "labels" else "no label"
            raise ValueError(f"{policy.argument} has {none} for vertex {vertex!r}")
        return labels

    def sides(self) -> np.ndarray:
        """For each vertex, whether it is on the second side."""
        if self.n and self.types is None:
            raise ValueError(
                'objective="bipartite" takes the sides from vs["type"], which the graph lacks. '
                "Set it, or read the file with two_mode=True"
            )
        types = [] if self.types is None else self.types
        if isinstance(types, np.ndarray) and types.dtype == bool:
            return types
        kinds, numbers = numbered(types)
        if len(kinds) > 2 or numbers.min(initial=0) < 0:
            kinds = as_list(kinds[:5])
            raise ValueError(f'vs["type"] must give each vertex one of two values, not {kinds}')
        return numbers > 0

    def _resolved(self, given: Labels, policy: Policy) -> Any:
        """In place of what only this source can look up, such as the name of an attribute."""
        return given

    def _placed(self, labeling: Labeling, policy: Policy) -> Placed:
        return placed(labeling, self.index, policy)
