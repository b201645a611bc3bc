"""Finds the vertices in a table of edges, and numbers the two ends of each row."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._graph import are_present, looked_up
from .._names import (
    Coded,
    Names,
    PairIndex,
    Texts,
    VertexIndex,
    as_table,
    in_vertex_order,
    library_of,
    numbered,
    numbered_together,
    spellings,
    taken,
)
from .._support import Workers, require, warn
from .columns import as_series

if TYPE_CHECKING:
    import pandas as pd


class Vertices(NamedTuple):
    names: VertexIndex
    ends: np.ndarray  # for each edge, the positions of its two ends in `names`
    sides: np.ndarray | None = None  # in a bipartite graph, whether each vertex is a target


def numbered_ends(
    columns: Mapping[Hashable, Iterable], workers: Workers, *, is_two_mode: bool
) -> Vertices:
    """Number the vertices in the source and target columns, which are keyed by their titles."""
    values, codes = _numbered_names(columns, workers)
    names, ends = in_vertex_order(Coded(values, np.column_stack(codes)))
    if isinstance(names, list):
        _warn_of_mixed_types(names, ends, is_two_mode)
    index = VertexIndex(names, is_distinct=True)
    return (
        _two_modes(index, ends, list(columns)) if is_two_mode else Vertices(names=index, ends=ends)
    )


def with_vertices(vertices: Vertices, given: Iterable[Hashable], workers: Workers) -> Vertices:
    """Add those of the `given` vertices that appear in no edge."""
    given = as_table(given, "vertices")
    is_listed = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    if not is_listed or hasattr(given, "columns"):
        raise TypeError(f"vertices must be a column or list of names, not {type(given).__name__}")
    if isinstance(given, set | frozenset):  # whose order differs between processes
        given = sorted(given, key=repr)
    is_column = hasattr(given, "__array__") and not isinstance(given, Mapping)
    values, [codes] = _numbered_names({"vertices": given if is_column else list(given)}, workers)
    index, ends, sides = vertices.names, vertices.ends, vertices.sides
    keys = in_vertex_order(Coded(values, codes)).values
    new = taken(keys, np.flatnonzero(index.find_exactly(VertexIndex(keys)) < 0))
    if not len(new):
        return vertices
    sides = None if sides is None else np.append(sides, np.zeros(len(new), bool))
    if isinstance(index, PairIndex):
        if not all(isinstance(v, tuple) and len(v) == 2 and v[0] in index.groups for v in new):
            raise ValueError("the two sides share a name, so vertices must be pairs (column, name)")
        groups, members = zip(*index, *new, strict=True)
        return Vertices(names=PairIndex.of_columns(groups, members), ends=ends, sides=sides)
    values, parts = numbered_together([index.names, new], workers)
    names, places = in_vertex_order(Coded(values, np.concatenate(parts)))
    if isinstance(names, list):
        _warn_of_lookalikes(names)
    sides = None if sides is None else sides[places.argsort()]
    ends = looked_up(places, ends.ravel()).reshape(-1, 2)
    return Vertices(names=VertexIndex(names, is_distinct=True), ends=ends, sides=sides)


def as_pandas_index(index: VertexIndex, group: str = "side") -> "pd.Index":
    """Convert to a pandas index. Pairs become a MultiIndex whose first level is named `group`."""
    pandas = require("pandas")
    if isinstance(index, PairIndex):
        levels = [as_pandas_index(level) for level in (index.groups, index.members)]
        codes = index.group_of, index.member_of
        return pandas.MultiIndex(levels, codes, names=[group, "vertex"], verify_integrity=False)
    names = index.names if isinstance(index.names, np.ndarray) else index.tolist()
    if isinstance(index.names, Texts):  # pandas is slow to convert a list of strings
        names = np.fromiter(names, object, len(names))
    return pandas.Index(names if len(names) else [], name="vertex", tupleize_cols=False)


def _numbered_names(
    columns: Mapping[Hashable, Iterable], workers: Workers
) -> tuple[Names, list[np.ndarray]]:
    try:
        values, codes = numbered_together(
            [_whole_as_int(title, column) for title, column in columns.items()], workers
        )
    except TypeError as error:
        title = next(title for title, column in columns.items() if not _is_hashable(column))
        raise TypeError(f"the column {title!r} holds what cannot name a vertex: {error}") from None
    for title, own in zip(columns, codes, strict=True):
        if own.min(initial=0) < 0:
            raise ValueError(f"row {own.argmin()} has no vertex in the column {title!r}")
    return values, codes


def _is_hashable(column: Iterable) -> bool:
    try:
        numbered(column)
    except TypeError:
        return False
    return True


def _whole_as_int(title: Hashable, column: Any) -> Iterable:
    """Convert a column of whole floats to integers.

    A column of ids holds floats if it once had a missing value.
    """
    if library_of(column) in ("polars", "pyarrow"):
        kind = str(column.dtype if hasattr(column, "dtype") else column.type).lower()
        if not kind.startswith(("float", "double", "timestamp", "date")):
            return column
    elif isinstance(column, list) and not isinstance(next(iter(column), 0), float):
        return column
    column = as_series(column)
    if column.dtype.kind != "f" or not len(column):
        return column
    values = column.to_numpy(getattr(column.dtype, "numpy_dtype", column.dtype), na_value=np.nan)
    largest = float(np.abs(values).max())
    if not largest < 2**63 or (np.floor(values) != values).any():
        return column
    if largest > 2 ** (np.finfo(values.dtype).nmant + 1):
        warn(
            f"the column {title!r} holds ids of up to {largest:.3g} as {values.dtype}, which "
            "may have rounded several to one: read them as integers or as text"
        )
    return values.astype(np.int64)


def _two_modes(index: VertexIndex, ends: np.ndarray, titles: list) -> Vertices:
    """Assign the vertices of a bipartite table to its two sides.

    A name that appears in both columns is two vertices, and all names then become (column, name)
    pairs. Labels may be keyed in either way, because they may come from a table that differs from
    this one in that respect.
    """
    is_left, is_right = (are_present(ends[:, side].copy(), len(index)) for side in (0, 1))
    if not (is_left & is_right).any():
        named = VertexIndex(index.names, is_distinct=True)
        named.aliases = PairIndex(
            VertexIndex(titles), index, is_right.astype(int), np.arange(len(index))
        )
        return Vertices(names=named, ends=ends, sides=is_right)
    sides = np.repeat([False, True], [is_left.sum(), is_right.sum()])
    members = np.append(np.flatnonzero(is_left), np.flatnonzero(is_right)).astype(np.int32)
    pairs = PairIndex(VertexIndex(titles), index, sides.astype(np.int32), members)
    pairs.aliases = pairs.second_names()
    places = np.append(is_left, is_right).cumsum().reshape(2, -1) - 1
    return Vertices(names=pairs, ends=places[[0, 1], ends], sides=sides)


def _warn_of_mixed_types(names: list, ends: np.ndarray, is_two_mode: bool) -> None:
    columns = [taken(names, np.flatnonzero(np.bincount(ends[:, side]))) for side in (0, 1)]
    are_text = [all(isinstance(name, str) for name in column) for column in columns]
    are_numbers = [all(isinstance(name, Real) for name in column) for column in columns]
    if not is_two_mode and len(ends) and any(are_text) and any(are_numbers):
        warn("one column of ends holds text and the other numbers: '1' and 1 are two vertices")
    else:
        for column in columns if is_two_mode else [names]:
            _warn_of_lookalikes(column)


def _warn_of_lookalikes(names: list) -> None:
    """Warn of two names that differ only in type, such as "1" and 1."""
    texts = {name for name in names if isinstance(name, str)}
    if not texts:
        return
    for name in names:
        forms = (name.decode("latin-1"),) if isinstance(name, bytes) else spellings(name)
        if not isinstance(name, str) and (alike := texts.intersection(forms)):
            warn(
                f"the names mix text and other kinds: {min(alike)!r} and {name!r} are two vertices"
            )
            return
