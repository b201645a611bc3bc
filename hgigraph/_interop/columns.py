"""The columns of a table of edges, whichever library holds it, as pandas Series."""

from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from typing import Any

import numpy as np

from .._support import require


def columns_of(edges: Any, source: Any, target: Any, weight: Any) -> tuple[Any, Any, Any]:
    """The two ends, and the weights or `None`. `weight` may be the values themselves."""
    table = _as_table(edges)
    if isinstance(table, list):  # columns without names
        if source == "source" and target == "target":
            if len(table) != 2 and weight is None:
                raise ValueError(
                    f"the rows have {len(table)} values, not a pair: give source, target and "
                    "perhaps weight as numbers of columns, from 0"
                )
            source, target = 0, 1
        table = dict(enumerate(table))
    names = list(table) if isinstance(table, Mapping) else _column_names(table)

    def column(name: Any, role: str) -> Any:
        if names.count(name) != 1:
            fault = "several columns" if name in names else "no column"
            raise ValueError(f"{role}: the table has {fault} {name!r}; it has {names}")
        return _as_series(table[name]).rename(name)

    if source == target:
        raise ValueError("source and target must be different columns")
    columns = [column(source, "source"), column(target, "target")]
    if isinstance(weight, Iterable) and not isinstance(weight, str):
        columns.append(_as_series(weight))
    elif weight is not None:
        columns.append(column(weight, "weight"))
    if len(set(map(len, columns))) > 1:
        raise ValueError(f"the columns have different lengths: {[len(c) for c in columns]}")
    return columns[0], columns[1], None if weight is None else columns[2]


def _as_table(edges: Any) -> Any:
    for way in ("collect", "compute"):
        if hasattr(type(edges), way):  # on the table itself it may be a column
            raise TypeError(f"the table is lazy: pass edges.{way}()")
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


def _column_names(table: Any) -> list:
    return list(table.column_names if hasattr(table, "column_names") else table.columns)


def _as_series(values: Any) -> Any:
    """Text stays in Arrow's memory, where it is told apart several times as fast."""
    pandas, library = require("pandas"), type(values).__module__.partition(".")[0]
    if library == "polars":
        is_plain = values.dtype.is_numeric() and not values.dtype.is_decimal()
        if is_plain or values.dtype.is_object() or not find_spec("pyarrow"):
            return pandas.Series(values.to_numpy())
        values, library = values.to_arrow(), "pyarrow"
    if library == "pyarrow":
        is_text = str(values.type) in ("string", "large_string")
        return values.to_pandas(types_mapper=pandas.ArrowDtype if is_text else None)
    if isinstance(values, list) and len(set(map(type, values))) > 1:
        return pandas.Series(values, dtype=object)  # or long integers would be rounded
    return (
        values
        if library == "pandas" and values.ndim == 1 and hasattr(values, "iloc")
        else pandas.Series(values)
    )
