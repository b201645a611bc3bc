"""`Source`, the base class of all input graphs."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from .._graph import AS_GIVEN, Links, Order
from .._labels import Labeling, Labels, Placed, Policy, as_labeling, placed
from .._names import VertexIndex, as_list, numbered
from .._support import Workers
from .layers import EdgeLayers

SIGNED_OBJECTIVES = ("cpm", "signed")


class Source(ABC):
    """An input graph, from which a search reads the edges and on which it places labels."""

    layers: EdgeLayers | None = None
    types: Sequence | np.ndarray | None = None  # each vertex's side, as in igraph's `vs["type"]`

    def __init__(self, index: VertexIndex, weights: np.ndarray | None) -> None:
        """The weights must already be checked, and are in the caller's own unit."""
        self.index, self.n, self.weights = index, len(index), weights

    @abstractmethod
    def rows(
        self,
        weights: np.ndarray | None,
        workers: Workers,
        at_head: float = 1.0,
        order: Order = AS_GIVEN,
    ) -> Links:
        """Return the sorted adjacency rows, with the vertices put in `order`.

        `weights` are the source's own weights, in any unit. An edge's weight is multiplied by
        `at_head` in the row of its head, so -1 marks incoming edges.
        """

    def labels(self, given: Labels | Placed, policy: Policy) -> Placed:
        """Read labels in any accepted form, and match them with the vertices."""
        if isinstance(given, Placed):
            return given
        return self._placed(as_labeling(self._resolved(given, policy), self.index, policy), policy)

    def complete_labels(self, given: Labels, policy: Policy) -> Placed:
        """Do the same as `labels`, but refuse a vertex without a label."""
        labels = self.labels(given, policy)
        if labels.numbers.min(initial=0) < 0:
            vertex = self.index[labels.numbers.argmin()]
            none = "none" if policy.argument == "labels" else "no label"
            raise ValueError(f"{policy.argument} has {none} for vertex {vertex!r}")
        return labels

    def sides(self) -> np.ndarray:
        """Return, for each vertex of a bipartite graph, whether it is on the second side."""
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

    def _resolved(self, given: Labels, policy: Policy) -> Labels:
        """Look up what only this kind of source understands, such as an attribute's name."""
        return given

    def _placed(self, labeling: Labeling, policy: Policy) -> Placed:
        return placed(labeling, self.index, policy)
