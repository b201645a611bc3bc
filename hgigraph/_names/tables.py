"""What tables of edges and of labels have in common, whichever library holds them."""

from collections.abc import Mapping
from typing import Any

from .._support import require
from .columns import library_of


def as_table(data: Any, argument: str) -> Any:
    """An Arrow stream, such as a DuckDB relation, read to its end. All else stays as it is."""
    for way in ("collect", "compute"):
        if hasattr(type(data), way):  # on the table itself it may be a column
            raise TypeError(f"the table is lazy: pass {argument}.{way}()")
    is_at_hand = library_of(data) in ("pandas", "polars") or hasattr(type(data), "slice")
    if is_at_hand or not hasattr(type(data), "__arrow_c_stream__"):
        return data
    arrow = require("pyarrow")
    chunks = arrow.chunked_array(data)
    if not arrow.types.is_struct(chunks.type):
        return chunks
    return arrow.table(chunks.flatten(), names=[field.name for field in chunks.type])


def column_names(table: Any) -> list:
    if isinstance(table, Mapping):
        return list(table)
    return list(table.column_names if hasattr(type(table), "column_names") else table.columns)


def has_no_names(index: Any) -> bool:
    """Whether a pandas index is the one that an axis gets by default."""
    is_range = hasattr(index, "step") and (index.start, index.step) == (0, 1)
    return is_range and index.name is None
