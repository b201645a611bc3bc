"""An igraph graph as a `Source`."""

from collections.abc import Hashable, Iterable, Mapping
from functools import partial

import igraph
import numpy as np

from .._graph import (
    AS_GIVEN,
    Links,
    Order,
    all_rows,
    check_graph,
    check_unchanged,
    renumbered,
    reordered_rows,
)
from .._labels import Labels, Policy
from .._names import VertexIndex, name_attribute, vertex_id
from .._support import Workers
from .layers import numbered_layers
from .source import SIGNED_OBJECTIVES, Source
from .weights import Weights, describe_edge, edge_weights, weight_column


class GraphSource(Source):
    def __init__(
        self,
        graph: igraph.Graph,
        weights: Weights,
        objective: str,
        layers: str | Iterable[Hashable] | None = None,
    ) -> None:
        """Check the graph for an objective. `layers` names an edge attribute or lists values."""
        check_graph(graph, objective)
        attribute = name_attribute(graph)
        index = VertexIndex.of(graph.vs[attribute] if attribute else None, graph.vcount())
        index.has_ids, index.attribute = True, attribute
        super().__init__(index, edge_weights(graph, weights, objective in SIGNED_OBJECTIVES))
        self.graph = graph
        if objective == "bipartite" and "type" in graph.vertex_attributes():
            self.types = graph.vs["type"]
            check_unchanged(len(self.types), self.n)
        if layers is not None:
            column = weight_column(graph, layers, "layers")
            self.layers = numbered_layers(column, "layer", partial(describe_edge, graph))

    def rows(
        self,
        weights: np.ndarray | None,
        workers: Workers,
        at_head: float = 1.0,
        order: Order = AS_GIVEN,
    ) -> Links:
        links = all_rows(self.graph, weights, workers, at_head)
        check_unchanged(len(links.offsets) - 1, self.n)
        return reordered_rows(links, order, at_head, workers)

    def _resolved(self, given: Labels, policy: Policy) -> Labels:
        graph = self.graph
        if isinstance(given, str):
            if given not in graph.vertex_attributes():
                listing = ", ".join(map(repr, graph.vertex_attributes())) or "none"
                raise ValueError(
                    f"{policy.argument}: the graph has no vertex attribute {given!r}; "
                    f"it has {listing}"
                )
            return graph.vs[given]
        if isinstance(given, Mapping) and igraph.Vertex in map(type, given):
            by_id = {vertex_id(graph, vertex): label for vertex, label in given.items()}
            return list(map(by_id.get, range(self.n)))
        return given


def labels_on(graph: igraph.Graph, labels: Labels, argument: str) -> np.ndarray:
    """Return each vertex's label as a number, counting from 0 in order of first appearance."""
    source = GraphSource(graph, None, "directed" if graph.is_directed() else "modularity")
    return renumbered(source.complete_labels(labels, Policy(argument)).numbers)
