"""Whatever holds a graph, as a `Source`. Calls that take any `data` have no reader of their own."""

from collections.abc import Mapping
from typing import Any

import igraph
import numpy as np

from .._graph import GraphSource, Source
from .columns import column_names
from .matrices import matrix_source
from .networks import is_networkx, network_source
from .tables import edge_source


def as_source(data: Any, weights: Any, objective: str) -> Source:
    """`weights` are a graph's edge attribute or a table's column, or the values themselves."""
    if hasattr(data, "obsp"):
        raise TypeError('for cells, pass their neighbour graph: adata.obsp["connectivities"]')
    if is_networkx(data):
        return network_source(data, weights, objective, is_strict=True)
    if _is_table(data, objective):
        return edge_source(data, "source", "target", weights, objective)
    if isinstance(data, igraph.Graph) or not (
        hasattr(data, "shape") or isinstance(data, list | tuple)
    ):
        return GraphSource(data, weights, objective)
    if weights is not None:
        raise ValueError(
            "a matrix holds its own weights: leave weights out. A table of edges needs the "
            'columns "source" and "target"'
        )
    return matrix_source(data, objective)


def _is_table(data: Any, objective: str) -> bool:
    """Pairs without names are edges, unless they could be a matrix."""
    if isinstance(data, Mapping) or hasattr(type(data), "collect"):
        return True
    if hasattr(data, "columns"):
        return {"source", "target"} <= set(column_names(data))
    if isinstance(data, np.ndarray) and data.dtype.names:
        return True
    is_listed = isinstance(data, list | tuple) or (isinstance(data, np.ndarray) and data.ndim == 2)
    if not is_listed or not len(data) or not hasattr(data[0], "__len__") or len(data[0]) != 2:
        return False
    has_text = any(isinstance(end, str) for end in data[0])
    return has_text or (len(data) != 2 and objective != "bipartite")
