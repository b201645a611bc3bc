"""The layer of each edge, and from that each vertex's strength in each layer."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import igraph
import numpy as np

from .._support import Workers
from .kernels.numbering import looked_up
from .labels import labels_by_name
from .links import UNWEIGHTED, Links
from .partitions import summed_rows
from .weights import describe_edge, weight_column


class EdgeLayers(NamedTuple):
    names: Sequence
    of_edges: np.ndarray  # places in `names`
    are_in_order: bool = False  # as times: the caller has said which follows which

    def split(
        self, ids: Links, weights: np.ndarray | None, workers: Workers
    ) -> tuple[Links, Links]:
        """From rows that hold the edges' ids as weights: the true rows, and strengths by layer."""
        edges, n = ids.weights.astype(np.int32), len(ids.offsets) - 1
        links = ids._replace(weights=UNWEIGHTED if weights is None else weights.take(edges))
        entries = Links(ids.offsets, looked_up(self.of_edges, edges), np.abs(links.weights))
        each = np.arange(n, dtype=np.int32)
        return links, summed_rows(entries, each, n, len(self.names), workers)


def edge_layers(graph: igraph.Graph, layers: Any) -> EdgeLayers:
    """From an edge attribute's name, or one layer per edge."""
    column = weight_column(graph, layers, "layers")
    try:
        numbers, names = labels_by_name(len(column), None, column, "layers")
    except TypeError:
        raise TypeError("layers must hold one layer per edge, such as a number or a name") from None
    if numbers.min(initial=0) < 0:
        raise ValueError(f"{describe_edge(graph, int(numbers.argmin()))} has no layer")
    return EdgeLayers(names, numbers)
