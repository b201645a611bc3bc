"""The vertices of a table of edges: their index, and each row's two places in it."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from .._graph import are_present, looked_up
from .._names import (
    Coded,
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


class Vertices(NamedTuple):
    names: VertexIndex
    ends: np.ndarray
    sides: np.ndarray | None = None  # whether each is on that of the targets


def numbered_ends(columns: dict[Any, Any], workers: Workers, *, is_two_mode: bool) -> Vertices:
    """From the two columns of ends, by their titles."""
    values, codes = _numbered_names(columns, workers)
    names, ends = in_vertex_order(Coded(values, np.column_stack(codes)))
    if isinstance(names, list):
        _doubt_kinds(names, ends, is_two_mode)
    index = VertexIndex(names, is_distinct=True)
    return _two_modes(index, ends, list(columns)) if is_two_mode else Vertices(index, ends)


def with_vertices(vertices: Vertices, given: Any, workers: Workers) -> Vertices:
    """The same with those of these vertices that have no edge."""
    given = as_table(given, "vertices")
    is_listed = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    if not is_listed or hasattr(given, "columns"):
        raise TypeError(f"vertices must be a column or list of names, not {type(given).__name__}")
    if isinstance(given, set | frozenset):  # whose order differs between processes
        given = sorted(given, key=repr)
    is_column = hasattr(given, "__array__") and not isinstance(given, Mapping)
    values, [codes] = _numbered_names({"vertices": given if is_column else list(given)}, workers)
    index, ends, sides = vertices
    keys = in_vertex_order(Coded(values, codes)).values
    new = taken(keys, np.flatnonzero(index.find_exactly(VertexIndex(keys)) < 0))
    if not len(new):
        return vertices
    sides = None if sides is None else np.append(sides, np.zeros(len(new), bool))
    if isinstance(index, PairIndex):
        if not all(isinstance(v, tuple) and len(v) == 2 and v[0] in index.groups for v in new):
            raise ValueError("the two sides share a name, so vertices must be pairs (column, name)")
        return Vertices(PairIndex.of_columns(*zip(*index, *new, strict=True)), ends, sides)
    values, parts = numbered_together([index.names, new], workers)
    names, places = in_vertex_order(Coded(values, np.concatenate(parts)))
    if isinstance(names, list):
        _warn_of_twins(names)
    sides = None if sides is None else sides[places.argsort()]
    ends = looked_up(places, ends.ravel()).reshape(-1, 2)
    return Vertices(VertexIndex(names, is_distinct=True), ends, sides)


def as_pandas_index(index: VertexIndex, group: str = "side") -> Any:
    """Pairs become two levels, of which the first has this name."""
    pandas = require("pandas")
    if isinstance(index, PairIndex):
        levels = [as_pandas_index(level) for level in (index.groups, index.members)]
        codes = index.group_of, index.member_of
        return pandas.MultiIndex(levels, codes, names=[group, "vertex"], verify_integrity=False)
    names = index.names if isinstance(index.names, np.ndarray) else index.tolist()
    if isinstance(index.names, Texts):  # pandas would take longer over a list than the names took
        names = np.fromiter(names, object, len(names))
    return pandas.Index(names if len(names) else [], name="vertex", tupleize_cols=False)


def _numbered_names(columns: dict[Any, Any], workers: Workers) -> tuple[Any, list[np.ndarray]]:
    try:
        values, codes = numbered_together([_whole(*each) for each in columns.items()], workers)
    except TypeError as error:
        title = next(title for title, column in columns.items() if not _is_hashable(column))
        raise TypeError(f"the column {title!r} holds what cannot name a vertex: {error}") from None
    for title, own in zip(columns, codes, strict=True):
        if own.min(initial=0) < 0:
            raise ValueError(f"row {own.argmin()} has no vertex in the column {title!r}")
    return values, codes


def _is_hashable(column: Any) -> bool:
    try:
        numbered(column)
    except TypeError:
        return False
    return True


def _whole(title: Any, column: Any) -> Any:
    """Whole floats as integers: a gap that was dropped leaves a column of ids so."""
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
    """A name on both sides is two vertices, and all names then become pairs with their side.

    Labels may come in either form, as the next table may differ from this one in that.
    """
    is_left, is_right = (are_present(ends[:, side].copy(), len(index)) for side in (0, 1))
    if not (is_left & is_right).any():
        named = VertexIndex(index.names, is_distinct=True)
        named.aliases = PairIndex(
            VertexIndex(titles), index, is_right.astype(int), np.arange(len(index))
        )
        return Vertices(named, ends, is_right)
    sides = np.repeat([False, True], [is_left.sum(), is_right.sum()])
    members = np.append(np.flatnonzero(is_left), np.flatnonzero(is_right)).astype(np.int32)
    pairs = PairIndex(VertexIndex(titles), index, sides.astype(np.int32), members)
    pairs.aliases = pairs.second_names()
    places = np.append(is_left, is_right).cumsum().reshape(2, -1) - 1
    return Vertices(pairs, places[[0, 1], ends], sides)


def _doubt_kinds(names: list, ends: np.ndarray, is_two_mode: bool) -> None:
    columns = [taken(names, np.flatnonzero(np.bincount(ends[:, side]))) for side in (0, 1)]
    are_text = [all(isinstance(name, str) for name in column) for column in columns]
    are_numbers = [all(isinstance(name, Real) for name in column) for column in columns]
    if not is_two_mode and len(ends) and any(are_text) and any(are_numbers):
        warn("one column of ends holds text and the other numbers: '1' and 1 are two vertices")
    else:
        for column in columns if is_two_mode else [names]:
            _warn_of_twins(column)


def _warn_of_twins(names: list) -> None:
    texts = {name for name in names if isinstance(name, str)}
    for name in names if texts else ():
        forms = (name.decode("latin-1"),) if isinstance(name, bytes) else spellings(name)
        if not isinstance(name, str) and (twins := texts.intersection(forms)):
            warn(
                f"the names mix text and other kinds: {min(twins)!r} and {name!r} are two vertices"
            )
            return
