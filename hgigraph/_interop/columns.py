"""Extracts the columns of a table of edges, from any library, and aligns them with its rows."""

from collections.abc import Hashable, Iterable, Mapping
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import numpy as np

from .._labels import is_keyed
from .._names import as_table, column_names, has_no_names, library_of
from .._support import require

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl
    import pyarrow as pa

ColumnOrValues = Hashable | Iterable  # the title of a column, or one value per row


def columns_of(
    edges: object, source: Hashable, target: Hashable, **others: ColumnOrValues
) -> tuple[dict, list]:
    """Return the source and target columns, keyed by title, and a list of the `others`.

    Each of the others is passed under its role, such as `weight`, and is either the title of a
    column or the values themselves. It is returned as a Series, or as `None` if it was `None`.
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

    def column(name: object, role: str) -> Any:
        if names.count(name) != 1:
            fault = "several columns" if name in names else "no column"
            advice = ". Name the ends of its edges with source= and target=" if name == role else ""
            raise ValueError(f"{role}: the table has {fault} {name!r}; it has {names}{advice}")
        return table[name]

    if source == target:
        raise ValueError("source and target must be different columns")
    tails, heads = column(source, "source"), column(target, "target")
    rows = tails.index if hasattr(tails, "iloc") else None
    tails = _sized(tails)
    heads = _aligned(heads, rows, (tails,), "target")

    def other(given: ColumnOrValues, role: str) -> "pd.Series":
        is_name = not isinstance(given, Iterable) or isinstance(given, str)
        is_name = is_name or (isinstance(given, tuple) and given in names)
        if is_name and role != "weight" and given in (source, target):
            raise ValueError(f"{role} must be another column than source and target")
        values = column(given, role) if is_name else as_table(given, role)
        return as_series(_aligned(values, rows, (tails, heads), role))

    ends = {source: tails, target: heads}
    return ends, [None if v is None else other(v, role) for role, v in others.items()]


def _sized(values: object) -> Any:
    """Convert values to a Series, except for lists, Arrow and Polars, which need no conversion."""
    is_ready = isinstance(values, list) or library_of(values) in ("polars", "pyarrow")
    return values if is_ready else as_series(values)


def _aligned(values: object, rows: "pd.Index | None", ends: tuple, role: str) -> Iterable:
    """Put values in the order of the table's rows. `rows` is the table's index, if it has one.

    Values that have keys are matched with that index, or with the (source, target) pairs in `ends`.
    """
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


def as_frame(table: "pa.Table | pl.DataFrame") -> "pd.DataFrame":
    """Convert a table of Polars or Arrow to pandas."""
    columns = {name: as_series(table[name]) for name in column_names(table)}
    return require("pandas").DataFrame(columns)


def _as_table(edges: object) -> Any:
    """Return a table with named columns, or a list of columns if they have no names."""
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


def as_series(values: Any) -> "pd.Series":
    """Convert a column to pandas. Strings stay in Arrow's memory, where numbering is fastest."""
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
        return pandas.Series(values, dtype=object)  # as floats, long integers would be rounded
    return (
        values
        if library == "pandas" and values.ndim == 1 and hasattr(values, "iloc")
        else pandas.Series(values)
    )
