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
        table = _plain_columns(arrow, parquet, file)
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


def _plain_columns(arrow: Any, parquet: Any, file: File) -> Any:
    """Lists and structs come empty, since nothing says how large they are."""
    footer = parquet.read_metadata(arrow.BufferReader(file.content))
    # Not by each column's own entry: on a damaged one, pyarrow aborts the process.
    groups = [footer.row_group(group) for group in range(footer.num_row_groups)]
    rows = sum(abs(group.num_rows) for group in groups)
    file.check_unpacked(sum(abs(group.total_byte_size) for group in groups))
    file.check_unpacked(_BYTES_PER_CELL * rows * footer.num_columns)
    # Left as dictionaries, strings can be measured before they are copied into each row.
    source = parquet.ParquetFile(
        arrow.BufferReader(file.content), read_dictionary=range(footer.num_columns)
    )
    fields = source.schema_arrow
    plain = [field.name for field in fields if not arrow.types.is_nested(field.type)]
    chosen = plain if len(plain) < len(fields) else None
    batches = list(source.iter_batches(max(rows, 1), columns=chosen, use_threads=False))
    table = arrow.Table.from_batches(batches) if batches else fields.empty_table()
    if len(table) != footer.num_rows:
        raise file.error(f"the Parquet data is damaged ({len(table)} of {footer.num_rows} rows)")
    if chosen is None:
        return table
    columns = [table[name] if name in plain else arrow.nulls(len(table)) for name in fields.names]
    return arrow.table(columns, names=fields.names)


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
    """With a data frame's index in front, as in its CSV, and without raw bytes."""
    names: list[str] = []
    columns: list[Any] = []
    for name, column in zip(table.column_names, table.columns, strict=True):
        try:
            column = column.cast(arrow.string())
        except (arrow.ArrowInvalid, arrow.ArrowNotImplementedError):
            column = arrow.nulls(len(column))
        is_index = name.startswith("__index_level_")
        names.insert(0 if is_index else len(names), "" if is_index else name)
        columns.insert(0 if is_index else len(columns), column)
    return arrow.table(columns, names=names)
