"""Parquet, through pyarrow.

The columns are chosen from a sample that is converted to text, as for CSV. The edges are then read
in their stored types.
"""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from ..._names import Coded, Texts, as_list, by_first_appearance, numbered, numbered_batches
from ..._sources import EdgeLayers
from ..._support import Workers, require
from ..files import File
from ..network import Network, as_name
from ..options import ReadOptions
from ..tables import Columns, Table, choose_columns, choose_reading, table_of
from .any_table import read_table
from .edge_list import finished

if TYPE_CHECKING:
    from pyarrow import Array, RecordBatch
    from pyarrow.parquet import ParquetFile

PARQUET = rb"PAR1[\0-\x08\x0e-\x1f]"
_BYTES_PER_CELL = 4
_BATCH_ROWS, _HEAD_ROWS, _SAMPLE_ROWS = 1 << 18, 50_000, 300


def read_parquet(file: File, options: ReadOptions) -> Network:
    options = options._replace(header=True, delimiter=",", decimal=".")
    with open_parquet(file) as parquet:
        table = parquet.as_text_table(_HEAD_ROWS)
        held: list[tuple] = []
        table.file = table.file._replace(remarks=held)
        reading, sample, _ = choose_reading(table, options)
        if reading.format == "edgelist":
            columns = choose_columns(sample, options, reading.columns)
            if columns.between is None:
                table.file = file
                for say, *remark in held:
                    say(file, *remark)
                return finished(sample, columns, parquet.edges(columns, options.threads), options)
        return read_table(parquet.as_text_table(), options)


@contextmanager
def open_parquet(file: File) -> Iterator[_Parquet]:
    try:
        yield _Parquet(file)
    except (require("pyarrow").ArrowException, OSError, UnicodeError, KeyError) as error:
        raise file.error(f"the Parquet data is damaged ({error})") from None


class _Parquet:
    def __init__(self, file: File) -> None:
        self._file, self._arrow = file, require("pyarrow")
        self._footer = footer = self._reader().metadata
        # Sizes come from the row groups: on a damaged column's entry, pyarrow aborts the process.
        groups = [footer.row_group(group) for group in range(footer.num_row_groups)]
        self._rows = sum(abs(group.num_rows) for group in groups)
        file.check_unpacked(sum(abs(group.total_byte_size) for group in groups))
        file.check_unpacked(_BYTES_PER_CELL * self._rows * footer.num_columns)
        # Left as dictionaries, strings can be measured before they are copied into each row.
        self._packed = self._reader(read_dictionary=range(footer.num_columns))
        fields = self._packed.schema_arrow
        # A data frame's index stands in front, as in its CSV.
        self._titles = sorted(fields.names, key=lambda name: not name.startswith("__index_level_"))
        self._plain = [
            field.name for field in fields if not self._arrow.types.is_nested(field.type)
        ]
        if len(set(self._titles)) < len(self._titles):
            raise file.error("several of its columns have one name")

    def as_text_table(self, head: int | None = None) -> Table:
        """Convert all rows to text, or a sample of the first `head`. Nested values become empty."""
        batches = self._packed.iter_batches(head or _HEAD_ROWS, columns=self._plain)
        rows: list = [
            ["" if title.startswith("__index_level_") else title for title in self._titles]
        ]
        for batch in islice(batches, 1 if head else None):
            batch.validate(full=True)
            if head and len(batch) > 2 * (top := max(_SAMPLE_ROWS, batch.num_columns + 2)):
                runs = [batch[at : at + 50] for at in range(top, len(batch), len(batch) // 9)]
                batch = (
                    self._arrow.Table.from_batches([batch[:top], *runs])
                    .combine_chunks()
                    .to_batches()[0]
                )
            self._file.check_unpacked(self._longest(batch) * (len(rows) + len(batch)))
            texts = {title: self._texts(batch[title]) for title in self._plain}
            rows += zip(
                *(texts.get(title, [""] * len(batch)) for title in self._titles), strict=True
            )
        return table_of(self._file, rows)

    def edges(self, columns: Columns, threads: int | None) -> Network:
        chosen = columns.source, columns.target, columns.weight, columns.layer
        titles = [None if column is None else self._titles[column] for column in chosen]
        others: dict[str, list] = {title: [] for title in titles[2:] if title is not None}

        def ends_of(batch: RecordBatch) -> list:
            for title, chunks in others.items():
                chunks.append(batch[title])
            ends = [batch[title] for title in titles[:2]]
            are_ids = all(self._arrow.types.is_signed_integer(column.type) for column in ends)
            return ends if are_ids else list(map(self._as_names, ends))

        batches = self._batches([title for title in titles if title is not None], threads != 1)
        with Workers(threads) as workers:
            names, ends = self._named(numbered_batches(map(ends_of, batches), self._rows, workers))
        network = Network(names, ends, directed=None)
        if titles[2] is not None:
            try:
                parts = [np.asarray(each.cast("float64", False)) for each in others[titles[2]]]
            except (self._arrow.ArrowInvalid, self._arrow.ArrowNotImplementedError) as error:
                raise self._file.error(f"{titles[2]!r} holds no weights ({error})") from None
            network = network._replace(weights=np.concatenate([np.empty(0), *parts]))
        if titles[3] is not None and len(ends):
            column = self._arrow.chunked_array(others[titles[3]]).combine_chunks()
            layer_names, of_edges = self._named(numbered(self._as_names(column)))
            network = network._replace(layers=EdgeLayers(list(layer_names), of_edges))
        return network

    def _reader(self, **options: object) -> ParquetFile:
        content = self._arrow.BufferReader(self._file.content)
        return require("pyarrow.parquet").ParquetFile(content, **options)

    def _batches(self, titles: list[str], use_threads: bool) -> Iterator:
        """Yield the rows in batches. Expanded strings are much faster, and are used if they fit."""
        for title in set(titles).difference(self._plain):
            raise self._file.error(f"the column {title!r} holds lists or structs")
        groups, rows = range(self._footer.num_row_groups), 0
        firsts = (b for g in groups for b in islice(self._packed.iter_batches(1, [g], titles), 1))
        is_safe = (
            max(map(self._longest, firsts), default=0) * self._rows <= self._file.most_unpacked
        )
        reader = self._reader() if is_safe else self._packed
        for batch in reader.iter_batches(_BATCH_ROWS, columns=titles, use_threads=use_threads):
            for title in (title for title in titles if batch[title].null_count):
                row = rows + batch[title].is_null().to_pylist().index(True) + 1
                raise self._file.error(f"row {row}: its {title!r} is missing")
            if (rows := rows + len(batch)) <= self._rows:
                yield batch
        if not rows == self._rows == self._footer.num_rows:
            raise OSError(f"{rows} of {self._footer.num_rows} rows")

    def _longest(self, batch: RecordBatch) -> int:
        """The most bytes that a row can take from the dictionaries."""
        compute = require("pyarrow.compute")
        packed = [column.dictionary for column in batch if hasattr(column, "dictionary")]
        texts = [each for each in packed if str(each.type).endswith(("string", "binary"))]
        return sum(compute.max(compute.binary_length(each)).as_py() or 0 for each in texts)

    def _as_names(self, column: Array) -> Array | Coded:
        if str(column.type) in ("string", "large_string"):
            return column
        packed = getattr(column, "storage", column).dictionary_encode()
        packed.validate(full=True)
        return Coded(self._texts(packed.dictionary), np.asarray(packed.indices))

    def _texts(self, array: Array) -> list[str]:
        """Spell the values as a CSV file would. A value of sixteen bytes is taken for a UUID."""
        kind = str(getattr(array.type, "storage_type", array.type))
        if kind != "fixed_size_binary[16]":
            with suppress(self._arrow.ArrowInvalid, self._arrow.ArrowNotImplementedError):
                return [text or "" for text in array.cast("large_string").to_pylist()]
        return [
            as_name(uuid.UUID(bytes=x) if len(x) == 16 else x.hex())
            if isinstance(x, bytes)
            else as_name(x)
            for x in array.to_pylist()
        ]

    def _named(self, coded: Coded) -> tuple[Texts, np.ndarray]:
        values, codes = by_first_appearance(coded)
        is_text = isinstance(values, Texts)
        names = values if is_text else Texts.of_strings(list(map(str, as_list(values))))
        assert names is not None
        names.joined().decode()  # pyarrow does not check that strings are UTF-8
        for empty in np.flatnonzero(names.starts == names.stops):
            raise self._file.error(
                f"row {np.argwhere(codes == empty)[0, 0] + 1}: a name is missing"
            )
        return names, codes
