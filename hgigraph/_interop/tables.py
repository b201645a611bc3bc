"""`cluster_edges`: tables of pandas, Arrow and Polars, and arrays of pairs."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .._distributed import Cluster, Part, as_part, checked_options, free_arrows_cache, solve_parts
from .._graph import as_floats, check_size
from .._multilevel import Options, objective_of, solve
from .._names import VertexIndex
from .._sources import SIGNED_OBJECTIVES, EdgeSource, numbered_layers
from .._support import Workers, require
from .columns import columns_of
from .naming import as_pandas_index, numbered_ends, with_vertices
from .unpack import Unpack


class Layout(NamedTuple):
    """What the caller says about a table of edges."""

    source: Any = "source"
    target: Any = "target"
    weights: Any = None
    vertices: Any = None
    is_two_mode: bool = False  # under any objective

    @property
    def names_columns(self) -> bool:
        return (self.source, self.target) != ("source", "target")


def either_spelling(weight: Any, weights: Any) -> Any:
    if weight is not None and weights is not None:
        raise TypeError("weight and weights are two spellings of one argument: give one")
    return weights if weight is None else weight


def cluster_edges(
    edges: Any,
    *,
    source: Any = "source",
    target: Any = "target",
    weight: Any = None,
    weights: Any = None,
    layer: Any = None,
    vertices: Any = None,
    **options: Unpack[Options],
) -> Any:
    """Find the communities of a table of edges, and return a pandas Series indexed by vertex.

    Integer ids come in rising order, and other names as they first appear. Its `.attrs` hold the
    `quality` and the `resolution`, and with `fixed`, `labels` maps communities to their labels.
    With `previous`, it holds the lasting labels, and `.attrs` also have `changed`, `events` and
    `next_label`, as a result of `find_communities` does.

    Args:
        edges: A table of pandas, Arrow or Polars, an Arrow stream such as a DuckDB relation, a dict
            of columns, or an array or list of pairs. Each row is an edge, so repeated ones add up.
            A Dask DataFrame stays on the active cluster, which takes only `weight`, `resolution`,
            `seed` and `progress`.
        source: The column of one end. Under `"directed"` the edge leaves it, and under
            `"bipartite"` it is one side. If the sides share a name, the index has two levels.
        target: The column of the other end.
        weight: A column, or the weights themselves: a Series is matched by its index. `None` is
            unweighted.
        weights: The same, as the other calls spell it.
        layer: A column, or values, that give each edge its layer, as in `find_communities`.
        vertices: Names to add, for vertices without edges.
        **options: Those of `find_communities`, less `layers`. A vertex is its name.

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
    layout = Layout(source, target, weight, vertices)
    graph = edge_source(edges, layout, objective_of(options), options.get("threads"), layer=layer)
    found = solve(graph, options)
    return as_result(found.communities(), as_pandas_index(graph.index), found.facts())


def as_result(communities: np.ndarray, index: Any, facts: dict[str, Any]) -> Any:
    result = require("pandas").Series(communities, index, name="community")
    result.attrs.update(facts)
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
    facts = {"quality": found.quality, "resolution": options["resolution"]}
    index = as_pandas_index(VertexIndex(found.names))
    return as_result(found.membership.astype(np.int64), index, facts)


def _read_part(
    table: Any, source: Any, target: Any, weight: Any, partition_info: Any = None
) -> Part:
    free_arrows_cache()
    try:
        return as_part(edge_source(table, Layout(source, target, weight), "modularity"))
    except ValueError as error:
        raise ValueError(f"partition {partition_info['number']}: {error}") from None


def edge_source(
    edges: Any, layout: Layout, objective: str, threads: int | None = 1, **kind: Any
) -> EdgeSource:
    """`kind` is `layer` or `time`."""
    columns, (weights, *layers) = columns_of(
        edges, layout.source, layout.target, weight=layout.weights, **kind
    )
    check_size(0, max(map(len, columns.values())))
    with Workers(threads) as workers:
        is_two_mode = layout.is_two_mode or objective == "bipartite"
        vertices = numbered_ends(columns, workers, is_two_mode=is_two_mode)
        if layout.vertices is not None:
            vertices = with_vertices(vertices, layout.vertices, workers)
    index, ends, sides = vertices
    if weights is not None:
        is_numeric = weights.dtype.kind in "biuf"
        values = weights.to_numpy(float, na_value=np.nan) if is_numeric else weights.tolist()

        def describe(row: int) -> str:
            return f"row {row} {tuple(index[end] for end in ends[row])}"

        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    graph = EdgeSource(index, ends, weights)
    graph.types = sides
    if layers and layers[0] is not None:
        graph.layers = numbered_layers(layers[0], next(iter(kind)), "row {}".format)
    return graph
