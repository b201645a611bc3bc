"""Parquet, through pyarrow. It is read as the same table would be in CSV."""

import io
from typing import Any

from ..._support import require
from ..files import File
from ..network import Network
from ..options import Options
from ..tables import Table
from .any_table import read_table

_BYTES_PER_CELL = 4


def read_parquet(file: File, options: Options) -> Network:
    arrow, parquet = require("pyarrow"), require("pyarrow.parquet")
    try:
        footer = parquet.read_metadata(arrow.BufferReader(file.content))
        groups = [footer.row_group(group) for group in range(footer.num_row_groups)]
        chunks = [group.column(c) for group in groups for c in range(group.num_columns)]
        file.check_unpacked(sum(chunk.total_uncompressed_size for chunk in chunks))
        file.check_unpacked(_BYTES_PER_CELL * sum(chunk.num_values for chunk in chunks))
        # Left as dictionaries, strings can be measured before they are copied into each row.
        source = parquet.ParquetFile(
            arrow.BufferReader(file.content), read_dictionary=range(footer.num_columns)
        )
        table = source.read(use_threads=False)
        table.validate(full=True)
        file.check_unpacked(sum(map(_spelled_out_size, table.columns)))
        text = io.BytesIO()
        require("pyarrow.csv").write_csv(_as_shown(arrow, table), text)
    except (arrow.ArrowException, OSError, UnicodeError, KeyError, TypeError) as error:
        raise file.error(f"the Parquet data is damaged ({error})") from None
    file = file._replace(content=text.getvalue())
    if b"\0" in file.content:
        raise file.error("its text holds zero bytes")
    return read_table(Table(file, ","), options._replace(header=True, delimiter=",", decimal="."))


def _spelled_out_size(column: Any) -> int:
    compute, size = require("pyarrow.compute"), 0
    for chunk in column.chunks:
        if hasattr(chunk, "dictionary") and str(chunk.dictionary.type).endswith(
            ("string", "binary")
        ):
            lengths = compute.binary_length(chunk.dictionary).take(chunk.indices)
            size += compute.sum(lengths).as_py() or 0
    return size


def _as_shown(arrow: Any, table: Any) -> Any:
    """With a data frame's index in front, as in its CSV, and without lists, structs and bytes."""
    names: list[str] = []
    columns: list[Any] = []
    for name, column in zip(table.column_names, table.columns, strict=True):
        kind = getattr(column.type, "value_type", column.type)
        kind = kind if arrow.types.is_dictionary(column.type) else column.type
        try:
            is_plain = not arrow.types.is_nested(kind)
            column = column.cast(arrow.string()) if is_plain else arrow.nulls(len(column))
        except (arrow.ArrowInvalid, arrow.ArrowNotImplementedError):
            column = arrow.nulls(len(column))
        is_index = name.startswith("__index_level_")
        names.insert(0 if is_index else len(names), "" if is_index else name)
        columns.insert(0 if is_index else len(columns), column)
    return arrow.table(columns, names=names)
