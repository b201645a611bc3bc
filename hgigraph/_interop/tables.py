"""`cluster_edges`: tables of pandas, Arrow and Polars, and arrays of pairs."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._distributed import Cluster, Part, as_part, checked_options, free_arrows_cache, solve_parts
from .._graph import SIGNED_OBJECTIVES, EdgeSource, as_floats, check_size
from .._multilevel import Options, Solution, objective_of, solve
from .._support import require
from .columns import columns_of
from .naming import numbered, numbered_layers, two_modes, with_vertices
from .unpack import Unpack


def cluster_edges(
    edges: Any,
    *,
    source: Any = "source",
    target: Any = "target",
    weight: Any = None,
    layer: Any = None,
    vertices: Any = None,
    **options: Unpack[Options],
) -> Any:
    """Find the communities of a table of edges, and return a pandas Series indexed by vertex.

    Integer ids come in rising order, and other names as they first appear. Its `.attrs` hold the
    `quality` and the `resolution`, and with `fixed`, `labels` maps communities to their labels.
    With `previous`, it holds the lasting labels, and `changed` lists those with other members.

    Args:
        edges: A table of pandas, Arrow or Polars, a dict of columns, or an array or list of pairs.
            Each row is an edge, so repeated ones add up. A Dask DataFrame stays on the active
            cluster, which takes only `weight`, `resolution`, `seed` and `progress`.
        source: The column of one end. Under `"directed"` the edge leaves it, and under
            `"bipartite"` it is one side. If the sides share a name, the index has two levels.
        target: The column of the other end.
        weight: A column, or the weights themselves: a Series is matched by its index. `None` is
            unweighted.
        layer: A column, or values, that give each edge its layer, as in `find_communities`.
        vertices: Names to add, for vertices without edges.
        **options: Those of `find_communities`, less `weights` and `layers`. A vertex is its name.

    Examples:
        >>> cluster_edges([("a", "b"), ("b", "c"), ("c", "d")], weight=[9, 1, 9]).to_dict()
        {'a': 0, 'b': 0, 'c': 1, 'd': 1}
    """
    if type(edges).__module__.startswith("dask"):
        if vertices is not None or layer is not None:
            name = "vertices" if layer is None else "layer"
            raise ValueError(f"{name} is not supported on a Dask cluster")
        return _on_cluster(edges, source, target, weight, options)
    graph = edge_source(edges, source, target, weight, objective_of(options), vertices, layer=layer)
    return labels_as_series(graph.names, solve(graph, options))


def labels_as_series(names: Any, found: Solution) -> Any:
    about: dict[str, Any] = {"quality": found.quality, "resolution": found.resolution}
    if found.labels is not None:
        about["labels"] = found.fixed_labels()
    if found.lasting is not None:
        about["changed"] = found.lasting.changed
    return _as_result(names, found.communities(), about)


def _as_result(names: Any, communities: np.ndarray, about: dict[str, Any]) -> Any:
    result = require("pandas").Series(communities, names, name="community")
    result.attrs.update(about)
    return result


def _on_cluster(edges: Any, source: Any, target: Any, weight: Any, options: Options) -> Any:
    options = checked_options(options)
    if not hasattr(edges, "columns"):
        raise TypeError(f"on Dask, edges must be a DataFrame, not {type(edges).__name__}")
    if isinstance(weight, Iterable) and not isinstance(weight, str):
        raise TypeError("on a Dask cluster, weight must name a column")
    chosen = [source, target, weight][: 2 + (weight is not None)]
    columns_of(require("pandas").DataFrame(columns=edges.columns), source, target, weight=weight)
    with Cluster() as cluster:
        # Dask fuses this with the reading, so that no table lingers in memory.
        parts = edges[list(dict.fromkeys(chosen))].map_partitions(
            _read_part, source, target, weight, meta=(None, object), enforce_metadata=False
        )
        found = solve_parts(cluster, cluster.start(parts.to_delayed()), options)
    names = found.names
    is_text = getattr(names.dtype, "storage", "") == "pyarrow"
    names = names.tolist() if is_text else names
    index = require("pandas").Index(names, name="vertex", tupleize_cols=False)
    about = {"quality": found.quality, "resolution": options["resolution"]}
    return _as_result(index, found.membership.astype(np.int64), about)


def _read_part(
    table: Any, source: Any, target: Any, weight: Any, partition_info: Any = None
) -> Part:
    try:
        return table_part(table, source, target, weight)
    except ValueError as error:
        raise ValueError(f"partition {partition_info['number']}: {error}") from None


def table_part(table: Any, source: Any, target: Any, weight: Any = None) -> Part:
    free_arrows_cache()
    return as_part(edge_source(table, source, target, weight, "modularity"))


def edge_source(
    edges: Any,
    source: Any,
    target: Any,
    weight: Any,
    objective: str,
    vertices: Any = None,
    **kind: Any,
) -> EdgeSource:
    """`kind` is `layer` or `time`."""
    tails, heads, weights, *layers = columns_of(edges, source, target, weight=weight, **kind)
    check_size(0, len(tails))
    names, ends = numbered(tails, heads, is_two_mode=objective == "bipartite")
    types = None
    if objective == "bipartite":
        names, ends, types = two_modes(names, ends, (tails.name, heads.name))
    if vertices is not None:
        names, ends, types = with_vertices(names, ends, types, vertices)
    if weights is not None:
        is_numeric = weights.dtype.kind in "biuf"
        values = weights.to_numpy(float, na_value=np.nan) if is_numeric else weights.tolist()

        def describe(row: int) -> str:
            return f"row {row} {tuple(names[ends[row]].tolist())}"

        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    graph = EdgeSource(len(names), ends, weights, names)
    graph.types = types
    if layers and layers[0] is not None:
        graph.layers = numbered_layers(layers[0], *kind)
    return graph
