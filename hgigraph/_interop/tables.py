"""`cluster_edges`: tables of pandas, Arrow and Polars, and arrays of pairs."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._distributed import Cluster, Part, as_part, checked_options, free_arrows_cache, solve_parts
from .._graph import (
    SIGNED_OBJECTIVES,
    EdgeSource,
    are_present,
    as_floats,
    check_size,
    looked_up,
    renumbered,
)
from .._multilevel import Options, objective_of, solve
from .._support import require, warn
from .columns import columns_of
from .texts import numbered_texts
from .unpack import Unpack

_MOST_GAPS = 4  # per row; up to here a table of all integers beats hashing


def cluster_edges(
    edges: Any,
    *,
    source: Any = "source",
    target: Any = "target",
    weight: Any = None,
    **options: Unpack[Options],
) -> Any:
    """Find the communities of a table of edges, and return a pandas Series indexed by vertex.

    Integer ids come in rising order, and other names as they first appear.

    Args:
        edges: A table of pandas, Arrow or Polars, a dict of columns, or an array or list of pairs.
            Each row is an edge, so repeated ones add up. A Dask DataFrame stays on the active
            cluster, which takes only `weight`, `resolution`, `seed` and `progress`.
        source: The column of one end. Under `"directed"` the edge leaves it, and under
            `"bipartite"` it is one side. If the sides share a name, the index has two levels.
        target: The column of the other end.
        weight: A column, or the weights themselves. `None` is unweighted.
        **options: Those of `find_communities`, less `weights`. A vertex is its name.

    >>> cluster_edges([("a", "b"), ("b", "c"), ("c", "d")], weight=[9, 1, 9]).to_dict()
    {'a': 0, 'b': 0, 'c': 1, 'd': 1}
    """
    if type(edges).__module__.startswith("dask"):
        names, membership = _on_cluster(edges, source, target, weight, options)
    else:
        graph = _edge_source(edges, source, target, weight, objective_of(options))
        names, membership = graph.names, solve(graph, options).membership
    return require("pandas").Series(membership.astype(np.int64), names, name="community")


def _on_cluster(
    edges: Any, source: Any, target: Any, weight: Any, options: Options
) -> tuple[Any, np.ndarray]:
    options = checked_options(options)
    if not hasattr(edges, "columns"):
        raise TypeError(f"on Dask, edges must be a DataFrame, not {type(edges).__name__}")
    if isinstance(weight, Iterable) and not isinstance(weight, str):
        raise TypeError("on a Dask cluster, weight must name a column")
    chosen = [source, target, weight][: 2 + (weight is not None)]
    columns_of(require("pandas").DataFrame(columns=edges.columns), source, target, weight)
    with Cluster() as cluster:
        # Dask fuses this with the reading, so that no table lingers in memory.
        parts = edges[list(dict.fromkeys(chosen))].map_partitions(
            _read_part, source, target, weight, meta=(None, object), enforce_metadata=False
        )
        found = solve_parts(cluster, cluster.start(parts.to_delayed()), options)
    names = found.names
    is_text = getattr(names.dtype, "storage", "") == "pyarrow"
    return require("pandas").Index(
        names.tolist() if is_text else names, name="vertex", tupleize_cols=False
    ), found.membership


def _read_part(
    table: Any, source: Any, target: Any, weight: Any, partition_info: Any = None
) -> Part:
    try:
        return table_part(table, source, target, weight)
    except ValueError as error:
        raise ValueError(f"partition {partition_info['number']}: {error}") from None


def table_part(table: Any, source: Any, target: Any, weight: Any = None) -> Part:
    free_arrows_cache()
    return as_part(_edge_source(table, source, target, weight, "modularity"))


def _edge_source(edges: Any, source: Any, target: Any, weight: Any, objective: str) -> EdgeSource:
    tails, heads, weights = columns_of(edges, source, target, weight)
    check_size(0, len(tails))
    names, ends = _numbered(tails, heads, is_two_mode=objective == "bipartite")
    types = None
    if objective == "bipartite":
        names, ends, types = _two_modes(names, ends, (tails.name, heads.name))
    if weights is not None:
        is_numeric = weights.dtype.kind in "biuf"
        values = weights.to_numpy(float, na_value=np.nan) if is_numeric else weights.tolist()

        def describe(row: int) -> str:
            return f"row {row} {tuple(names[ends[row]].tolist())}"

        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    graph = EdgeSource(len(names), ends, weights, names)
    graph.types = types
    return graph


def _numbered(tails: Any, heads: Any, *, is_two_mode: bool) -> tuple[Any, np.ndarray]:
    """The index of vertices, and each row's two places in it."""
    pandas = require("pandas")
    ends = np.empty((len(tails), 2), np.int32)
    if len(tails) and all(
        isinstance(c.dtype, np.dtype) and c.dtype.kind in "iu" for c in (tails, heads)
    ):
        columns = tails.to_numpy(), heads.to_numpy()
        low, high = min(int(c.min()) for c in columns), max(int(c.max()) for c in columns)
        if low >= 0 and high < min(_MOST_GAPS * len(tails) + 1000, 2**31 - 1):
            ends[:, 0], ends[:, 1] = columns
            is_used = are_present(ends.ravel(), high + 1)
            if not is_used.all():
                places = is_used.cumsum(dtype=np.int32) - 1
                ends = looked_up(places, ends.ravel()).reshape(-1, 2)
            return pandas.Index(np.flatnonzero(is_used), name="vertex"), ends

    if texts := numbered_texts(tails, heads):
        return pandas.Index(texts[0], name="vertex"), texts[1]
    codes, sides = zip(*map(_factorized, (tails, heads)), strict=True)
    if sides[0].dtype != sides[1].dtype:  # a common type could round long integers
        sides = tuple(side.astype(object) for side in sides)
    kinds = [side.inferred_type for side in sides]
    if not is_two_mode and kinds.count("string") == 1 and {"integer", "floating"} & set(kinds):
        warn("one column of ends holds text and the other numbers: '1' and 1 are two vertices")
    both = pandas.concat([pandas.Series(side, dtype=side.dtype) for side in sides])
    places, names = both.factorize(sort=set(kinds) == {"integer"})
    ends[:, 0], ends[:, 1] = places[codes[0]], places[len(sides[0]) :][codes[1]]
    if set(kinds) != {"integer"}:
        met = renumbered(ends.ravel()).reshape(-1, 2)
        order = np.empty(len(names), np.int32)
        order[met] = ends
        names, ends = names[order], met
    is_arrow = isinstance(names.dtype, pandas.ArrowDtype)
    return pandas.Index(
        names.astype(object) if is_arrow else names, name="vertex", tupleize_cols=False
    ), ends


def _factorized(column: Any) -> tuple[np.ndarray, Any]:
    try:
        codes, names = column.factorize()
    except TypeError as error:
        raise TypeError(
            f"the column {column.name!r} holds what cannot name a vertex: {error}"
        ) from None
    if codes.min(initial=0) < 0:
        raise ValueError(f"row {codes.argmin()} has no vertex in the column {column.name!r}")
    return codes, names.astype(names.categories.dtype) if hasattr(names, "categories") else names


def _two_modes(names: Any, ends: np.ndarray, columns: tuple) -> tuple[Any, np.ndarray, np.ndarray]:
    """The same with each vertex's side. A name on both sides is two vertices."""
    is_left, is_right = (are_present(ends[:, side].copy(), len(names)) for side in (0, 1))
    if not (is_left & is_right).any():
        return names, ends, is_right
    types = np.repeat([False, True], [is_left.sum(), is_right.sum()])
    places = np.append(is_left, is_right).cumsum().reshape(2, -1) - 1
    codes = types.astype(int), np.append(np.flatnonzero(is_left), np.flatnonzero(is_right))
    index = require("pandas").MultiIndex([list(columns), names], codes, names=["side", "vertex"])
    return index, places[[0, 1], ends], types
