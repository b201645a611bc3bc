"""`cluster_edges`, for edge lists in tables of pandas, Arrow or Polars, or in arrays of pairs."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._distributed import Cluster, Part, as_part, checked_options, free_arrows_cache, solve_parts
from .._graph import as_floats, check_size
from .._multilevel import Options, objective_of, solve
from .._names import VertexIndex
from .._sources import SIGNED_OBJECTIVES, EdgeSource, numbered_layers
from .._support import Workers, require
from .columns import ColumnOrValues, columns_of
from .naming import as_pandas_index, numbered_ends, with_vertices
from .unpack import Unpack

if TYPE_CHECKING:
    import dask.dataframe as dd
    import pandas as pd


class Layout(NamedTuple):
    """The arguments that say how to read a table of edges."""

    source: Hashable = "source"
    target: Hashable = "target"
    weights: Any = None
    vertices: Iterable[Hashable] | None = None
    is_two_mode: bool = False  # read the two columns as two sides, whatever the objective

    @property
    def names_columns(self) -> bool:
        return (self.source, self.target) != ("source", "target")


def either_spelling(weight: ColumnOrValues, weights: ColumnOrValues) -> ColumnOrValues:
    if weight is not None and weights is not None:
        raise TypeError("weight and weights are two spellings of one argument: give one")
    return weights if weight is None else weight


def cluster_edges(
    edges: object,
    *,
    source: Hashable = "source",
    target: Hashable = "target",
    weight: ColumnOrValues = None,
    weights: ColumnOrValues = None,
    layer: ColumnOrValues = None,
    vertices: Iterable[Hashable] | None = None,
    **options: Unpack[Options],
) -> "pd.Series":
    """Find the communities of a graph that is given as a table of edges.

    Args:
        edges: A table of pandas, Arrow or Polars, an Arrow stream such as a DuckDB relation, a dict
            of columns, or an array or list of pairs. Each row is an edge, and the weights of
            repeated edges add up. A Dask DataFrame is clustered on the active Dask cluster, where
            only `weight`, `resolution`, `seed` and `progress` are supported.
        source: The column that holds one end of each edge. Under `"directed"`, edges lead from the
            source to the target. Under `"bipartite"`, the two columns are the two sides, and if a
            name appears in both, the result is indexed by (side, vertex).
        target: The column that holds the other end.
        weight: The column of weights, or the weights themselves. A Series is matched with the rows
            by its index. With `None`, every edge has the weight 1.
        weights: Another name for `weight`, as the other calls spell it.
        layer: The column that holds each edge's layer, or the layers themselves. See `layers` in
            `find_communities`.
        vertices: The names of further vertices, so that those without edges are in the result too.
        **options: The options of `find_communities`, except `layers`. They refer to vertices by
            name.

    Returns:
        A pandas Series of communities, indexed by vertex. Integer ids are in ascending order, and
        other names in order of first appearance. Its `.attrs` hold the `quality` and the
        `resolution`. With `fixed`, `.attrs["labels"]` maps communities to their fixed labels. With
        `previous`, the Series holds the lasting labels, and `.attrs` also hold `changed`, `events`
        and `next_label`, as described for `find_communities`.

    Examples:
        >>> cluster_edges([("a", "b"), ("b", "c"), ("c", "d")], weight=[9, 1, 9]).to_dict()
        {'a': 0, 'b': 0, 'c': 1, 'd': 1}
    """
    weight = either_spelling(weight, weights)
    if type(edges).__module__.startswith("dask"):
        if vertices is not None or layer is not None:
            name = "vertices" if layer is None else "layer"
            raise ValueError(f"{name} is not supported on a Dask cluster")
        return _on_cluster(edges, source, target, weight, options)
    layout = Layout(source=source, target=target, weights=weight, vertices=vertices)
    graph = edge_source(edges, layout, objective_of(options), options.get("threads"), layer=layer)
    found = solve(graph, options)
    return as_result(found.communities(), as_pandas_index(graph.index), found.facts())


def as_result(
    communities: np.ndarray, index: "pd.Index", facts: Mapping[str, object]
) -> "pd.Series":
    result = require("pandas").Series(communities, index, name="community")
    result.attrs.update(facts)
    return result


def _on_cluster(
    edges: "dd.DataFrame",
    source: Hashable,
    target: Hashable,
    weight: ColumnOrValues,
    options: Options,
) -> "pd.Series":
    options = checked_options(options)
    if not hasattr(edges, "columns"):
        raise TypeError(f"on Dask, edges must be a DataFrame, not {type(edges).__name__}")
    if isinstance(weight, Iterable) and not isinstance(weight, str):
        raise TypeError("on a Dask cluster, weight must name a column")
    chosen = [source, target] if weight is None else [source, target, weight]
    # Check the names of the columns on an empty table, before any work starts.
    columns_of(require("pandas").DataFrame(columns=edges.columns), source, target, weight=weight)
    with Cluster() as cluster:
        # Dask fuses this with the reading, so that no table lingers in memory.
        parts = edges[list(dict.fromkeys(chosen))].map_partitions(
            _read_part, source, target, weight, meta=(None, object), enforce_metadata=False
        )
        found = solve_parts(cluster, cluster.start(parts.to_delayed()), options)
    facts = {"quality": found.quality, "resolution": options["resolution"]}
    index = as_pandas_index(VertexIndex(found.names))
    return as_result(found.membership.astype(np.int64), index, facts)


def _read_part(
    table: "pd.DataFrame",
    source: Hashable,
    target: Hashable,
    weight: Hashable,
    partition_info: Any = None,
) -> Part:
    free_arrows_cache()
    layout = Layout(source=source, target=target, weights=weight)
    try:
        return as_part(edge_source(table, layout, "modularity"))
    except ValueError as error:
        raise ValueError(f"partition {partition_info['number']}: {error}") from None


def edge_source(
    edges: object, layout: Layout, objective: str, threads: int | None = 1, **kind: ColumnOrValues
) -> EdgeSource:
    """Read a table of edges. `kind` may give its layers, under the keyword `layer` or `time`."""
    columns, (weights, *layers) = columns_of(
        edges, layout.source, layout.target, weight=layout.weights, **kind
    )
    check_size(0, max(map(len, columns.values())))
    with Workers(threads) as workers:
        is_two_mode = layout.is_two_mode or objective == "bipartite"
        vertices = numbered_ends(columns, workers, is_two_mode=is_two_mode)
        if layout.vertices is not None:
            vertices = with_vertices(vertices, layout.vertices, workers)
    index, ends = vertices.names, vertices.ends
    if weights is not None:
        is_numeric = weights.dtype.kind in "biuf"
        values = weights.to_numpy(float, na_value=np.nan) if is_numeric else weights.tolist()

        def describe(row: int) -> str:
            return f"row {row} {tuple(index[end] for end in ends[row])}"

        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    graph = EdgeSource(index, ends, weights)
    graph.types = vertices.sides
    if layers and layers[0] is not None:
        graph.layers = numbered_layers(layers[0], next(iter(kind)), "row {}".format)
    return graph
