"""The layer of each edge, and each vertex's strength in each layer."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._graph import UNWEIGHTED, Links, looked_up, summed_rows
from .._names import Coded, as_list, in_vertex_order, numbered
from .._support import Workers


class EdgeLayers(NamedTuple):
    names: list
    of_edges: np.ndarray  # each edge's layer, as a position in `names`
    are_in_order: bool = False  # whether `names` are known to be in order of time
    describe: Callable[[int], str] = "edge {}".format  # names an edge in a message
    are_graphs: bool = False  # whether each layer was given as a separate graph

    def split(
        self, ids: Links, weights: np.ndarray | None, workers: Workers
    ) -> tuple[Links, Links]:
        """Return the weighted adjacency rows, and each vertex's strength in each layer.

        `ids` are adjacency rows that hold each edge's id in place of its weight.
        """
        edges, n = ids.weights.astype(np.int32), len(ids.offsets) - 1
        links = ids._replace(weights=UNWEIGHTED if weights is None else weights.take(edges))
        entries = Links(ids.offsets, looked_up(self.of_edges, edges), np.abs(links.weights))
        each = np.arange(n, dtype=np.int32)
        return links, summed_rows(entries, each, n, len(self.names), workers)


def numbered_layers(column: Any, role: str, describe: Callable[[int], str]) -> EdgeLayers:
    """Number the layers in a column that has one value per edge.

    For messages, `role` is "layer" or "time", and `describe` names an edge.
    """
    is_ordered = bool(getattr(getattr(column, "dtype", None), "ordered", False))
    try:
        names, codes = numbered(column)
    except TypeError:
        raise TypeError(f"{role}s must hold one {role} per edge: a number or a name") from None
    if codes.min(initial=0) < 0:
        raise ValueError(f"{describe(int(codes.argmin()))} has no {role}")
    if is_ordered:
        ranks, codes = in_vertex_order(Coded(column.dtype.categories.get_indexer(names), codes))
        names = column.dtype.categories[ranks]
    return EdgeLayers(
        names=as_list(names), of_edges=codes, are_in_order=is_ordered, describe=describe
    )
