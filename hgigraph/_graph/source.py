"""A caller's graph as multilevel growth asks about it, whatever form the caller holds it in."""

from collections.abc import Sequence
from typing import Any, Protocol

import igraph
import numpy as np

from .._support import Workers
from .checks import check_graph, check_unchanged
from .labels import Labels, as_partial_labels, labels_by_name
from .layers import EdgeLayers, edge_layers
from .links import Links
from .rows import all_rows
from .vertices import name_attribute, names_of
from .weights import Weights, edge_weights

SIGNED_OBJECTIVES = ("cpm", "signed")


class Source(Protocol):
    n: int
    shown: int  # results tell of so many vertices, from the first: a matrix's rows
    weights: np.ndarray | None  # checked, and as the caller gave them
    layers: EdgeLayers | None

    @property
    def names(self) -> Sequence | None: ...

    def rows(self, weights: np.ndarray | None, workers: Workers, at_head: float = 1.0) -> Links:
        """As `sorted_rows` gives them, for the source's own weights in any unit."""

    def sides(self) -> np.ndarray:
        """For each vertex, whether it is on the second side."""

    def name(self, vertex: int) -> object:
        """For messages."""

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        """As `as_partial_labels` gives them."""


def checked_sides(n: int, types: Sequence | np.ndarray | None) -> np.ndarray:
    if n and types is None:
        raise ValueError(
            'objective="bipartite" takes the sides from vs["type"], which the graph lacks. '
            "Set it, or read the file with two_mode=True"
        )
    numbers, kinds = labels_by_name(n, None, [] if types is None else types, 'vs["type"]')
    if len(kinds) > 2 or numbers.min(initial=0) < 0:
        raise ValueError(f'vs["type"] must give each vertex one of two values, not {kinds[:5]}')
    return numbers > 0


class GraphSource:
    """An igraph graph, checked for an objective."""

    def __init__(
        self, graph: igraph.Graph, weights: Weights, objective: str, layers: Any = None
    ) -> None:
        check_graph(graph, objective)
        self.graph = graph
        self.n = self.shown = graph.vcount()
        self.weights = edge_weights(graph, weights, objective in SIGNED_OBJECTIVES)
        self.layers = None if layers is None else edge_layers(graph, layers)

    @property
    def names(self) -> list | None:
        return names_of(self.graph)

    def rows(self, weights: np.ndarray | None, workers: Workers, at_head: float = 1.0) -> Links:
        links = all_rows(self.graph, weights, workers, at_head)
        check_unchanged(len(links.offsets) - 1, self.n)
        return links

    def sides(self) -> np.ndarray:
        is_typed = "type" in self.graph.vertex_attributes()
        return checked_sides(self.n, self.graph.vs["type"] if is_typed else None)

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        return as_partial_labels(self.graph, labels, argument)

    def name(self, vertex: int) -> object:
        return self.graph.vs[vertex].attributes().get(name_attribute(self.graph), vertex)
