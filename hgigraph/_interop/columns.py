"""The columns of a table of edges, whichever library holds it, matched with its rows."""

from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from typing import Any

import numpy as np

from .._labels import is_keyed
from .._names import as_table, column_names, has_no_names, library_of
from .._support import require


def columns_of(edges: Any, source: Any, target: Any, **others: Any) -> tuple[dict, list]:
    """The two ends by their titles, and the other columns, which may be `None`, as Series.

    Those are given by role: as a column's title, or as the values themselves.
    """
    table = _as_table(edges)
    if isinstance(table, list):  # columns without names
        if source == "source" and target == "target":
            if len(table) != 2 and all(other is None for other in others.values()):
                raise ValueError(
                    f"the rows have {len(table)} values, not a pair: for edges with a weight, pass "
                    "source=0, target=1, weights=2, or other numbers of columns"
                )
            source, target = 0, 1
        table = dict(enumerate(table))
    names = column_names(table)

    def column(name: Any, role: str) -> Any:
        if names.count(name) != 1:
            fault = "several columns" if name in names else "no column"
            advice = ". Name the ends of its edges with source= and target=" * (name == role)
            raise ValueError(f"{role}: the table has {fault} {name!r}; it has {names}{advice}")
        return table[name]

    if source == target:
        raise ValueError("source and target must be different columns")
    tails, heads = column(source, "source"), column(target, "target")
    rows = tails.index if hasattr(tails, "iloc") else None
    tails = _sized(tails)
    heads = _aligned(heads, rows, (tails,), "target")

    def other(given: Any, role: str) -> Any:
        is_name = not isinstance(given, Iterable) or isinstance(given, str)
        is_name = is_name or (isinstance(given, tuple) and given in names)
        if is_name and role != "weight" and given in (source, target):
            raise ValueError(f"{role} must be another column than source and target")
        values = column(given, role) if is_name else as_table(given, role)
        return as_series(_aligned(values, rows, (tails, heads), role))

    ends = {source: tails, target: heads}
    return ends, [None if v is None else other(v, role) for role, v in others.items()]


def _sized(values: Any) -> Any:
    """Lists, and the columns of Arrow and Polars, are numbered as they are."""
    is_ready = isinstance(values, list) or library_of(values) in ("polars", "pyarrow")
    return values if is_ready else as_series(values)


def _aligned(values: Any, rows: Any, ends: tuple, role: str) -> Any:
    """In the order of the table, whose index is `rows`, if any. Keys may also be pairs of ends."""
    series, pandas = _sized(values), require("pandas")
    if is_keyed(values) and not (rows is not None and series.index.equals(rows)):
        wanted = rows
        if series.index.nlevels == len(ends) == 2 and getattr(rows, "nlevels", 1) == 1:
            wanted = pandas.MultiIndex.from_arrays([as_series(end).to_numpy() for end in ends])
        elif rows is None and isinstance(values, Mapping):
            wanted = as_series(ends[0]).index
        if wanted is not None:
            is_matched = series.index.is_unique and (wanted is not rows or rows.is_unique)
            places = series.index.get_indexer(wanted) if is_matched else np.full(len(wanted), -1)
            if places.min(initial=0) >= 0:
                return series.iloc[places]
            if not has_no_names(series.index):
                fault = (
                    f"lacks {wanted[places.argmin()]}" if is_matched else "or the table's repeats"
                )
                raise ValueError(
                    f"{role} cannot be matched with the rows, as its index {fault}: pass its "
                    ".to_numpy() to match them by position"
                )
    if len(series) != len(ends[0]):
        raise ValueError(f"the columns have different lengths: {[len(ends[0]), len(series)]}")
    return series


def as_frame(table: Any) -> Any:
    """A table of Polars or Arrow, as one of pandas."""
    columns = {name: as_series(table[name]) for name in column_names(table)}
    return require("pandas").DataFrame(columns)


def _as_table(edges: Any) -> Any:
    edges = as_table(edges, "edges")
    if isinstance(edges, Mapping) or hasattr(edges, "columns"):
        return edges
    if isinstance(edges, np.ndarray):
        if edges.dtype.names:
            return {name: edges[name] for name in edges.dtype.names}
        if edges.ndim != 2 and edges.size:
            raise ValueError(f"an array of pairs has two dimensions, not the shape {edges.shape}")
        return list(np.asarray(edges).T) if edges.ndim == 2 else [edges, edges]
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise TypeError(f"edges must be a table or an array of pairs, not {type(edges).__name__}")
    rows = list(edges)
    widths = {len(row) if isinstance(row, tuple | list | np.ndarray) else 0 for row in rows}
    if len(widths) > 1 or 0 in widths:
        raise ValueError("every row of edges must be a tuple or list, all of one length")
    return list(map(list, zip(*rows, strict=True))) or [[], []]


def as_series(values: Any) -> Any:
    """Text stays in Arrow's memory, where it is told apart several times as fast."""
    pandas, library = require("pandas"), library_of(values)
    if library == "polars" and str(values.dtype).endswith("Int128"):  # which NumPy lacks
        return pandas.Series(values.to_list())
    if library == "polars":
        is_plain = values.dtype.is_numeric() and not values.dtype.is_decimal()
        if is_plain or values.dtype.is_object() or not find_spec("pyarrow"):
            return pandas.Series(values.to_numpy())
        values, library = values.to_arrow(), "pyarrow"
    if library == "pyarrow":
        if getattr(values.type, "scale", None) == 0:  # a database's long integers
            return pandas.Series([v if v is None else int(v) for v in values.to_pylist()])
        if str(values.type) == "string_view":
            values = values.cast("large_string")
        if str(getattr(values.type, "index_type", "")).startswith("uint"):  # Polars' categories
            values = values.cast(values.type.value_type)  # older Arrows cannot convert them
        is_text = str(values.type) in ("string", "large_string")
        return values.to_pandas(types_mapper=pandas.ArrowDtype if is_text else None)
    if isinstance(values, list) and len(set(map(type, values))) > 1:
        return pandas.Series(values, dtype=object)  # or long integers would be rounded
    return (
        values
        if library == "pandas" and values.ndim == 1 and hasattr(values, "iloc")
        else pandas.Series(values)
    )
