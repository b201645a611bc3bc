"""Helpers for tables of edges and of labels, whichever library holds them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .._support import require
from .columns import can_read_arrow_streams, library_of

if TYPE_CHECKING:
    import pandas as pd


def as_table(data: object, argument: str) -> Any:
    """Read an Arrow stream, such as a DuckDB relation, into memory.

    A lazy table is refused, and anything else is returned as it is.
    """
    for method in ("collect", "compute"):
        if hasattr(type(data), method):  # ask the type: on the table, it may be a column
            raise TypeError(f"the table is lazy: pass {argument}.{method}()")
    is_in_memory = library_of(data) in ("pandas", "polars") or hasattr(type(data), "slice")
    if is_in_memory or not hasattr(type(data), "__arrow_c_stream__"):
        return data
    arrow = require("pyarrow")
    if not can_read_arrow_streams():
        raise ImportError("an Arrow stream needs pyarrow 18 or later: run `pip install -U pyarrow`")
    chunks = arrow.chunked_array(data)
    if not arrow.types.is_struct(chunks.type):
        return chunks
    return arrow.table(chunks.flatten(), names=[field.name for field in chunks.type])


def column_names(table: Any) -> list:
    if isinstance(table, Mapping):
        return list(table)
    return list(table.column_names if hasattr(type(table), "column_names") else table.columns)


def has_no_names(index: "pd.Index") -> bool:
    """Return whether a pandas index is the default one: 0, 1, 2 and so on, without a name."""
    is_range = hasattr(index, "step") and (index.start, index.step) == (0, 1)
    return is_range and index.name is None
