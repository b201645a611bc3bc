"""All fields of a table in flat arrays, for formats whose rows differ in length."""

from typing import NamedTuple

import numpy as np

from ..kernels.cells import short_decimals, whole_numbers
from ..numbers import parse_weights
from .names import Names
from .table import Table

# What stands in a matrix for no edge, or for one.
_MATRIX_WORDS = dict.fromkeys(["", "-", ".", "na", "nan", "n/a", "#n/a", "false"], 0) | {"true": 1}
_BATCH = 1 << 17


def is_matrix_word(text: str) -> bool:
    return text.lower() in _MATRIX_WORDS


class Cells(NamedTuple):
    table: Table
    row_lines: np.ndarray
    row_widths: np.ndarray
    rows: np.ndarray  # the row of each cell
    places: np.ndarray  # the position of each cell in its row
    spans: np.ndarray  # the start and end of each cell's text

    def only(self, kept: np.ndarray) -> "Cells":
        """Select some cells. The rows keep their numbers."""
        return self._replace(rows=self.rows[kept], places=self.places[kept], spans=self.spans[kept])

    def column(self, place: int) -> "Cells":
        return self.only(self.places == place)

    def filled(self) -> "Cells":
        return self.only(self.spans[:, 0] < self.spans[:, 1])

    def lines(self) -> np.ndarray:
        return self.row_lines[self.rows]

    def serials(self) -> np.ndarray:
        """Number the cells consecutively, row after row."""
        return (np.cumsum(self.row_widths) - self.row_widths)[self.rows] + self.places

    def texts(self) -> list[str]:
        return self.table.texts(self.spans)

    def numbered_names(self) -> tuple[list[str], np.ndarray]:
        """The distinct texts, and each cell's place among them. No cell may be empty."""
        names = Names(self.table, len(self.spans))
        names.add(self.spans)
        distinct, numbers = names.result()
        return list(distinct), numbers

    def pairs_with_first(self, numbers: np.ndarray) -> np.ndarray:
        """Given a number for each cell, pair the first number of each row with its others."""
        is_first = self.places == 0
        return np.stack([numbers[is_first][self.rows], numbers], axis=1)[~is_first]

    def check_widths(self, least: float, most: float, cause: str) -> None:
        is_broken = (self.row_widths < least) | (self.row_widths > most)
        if is_broken.any():
            raise self.table.file.error(cause, self.row_lines[is_broken.argmax()])

    def whole_numbers(self) -> np.ndarray:
        """Parse the cells as whole numbers, with -1 for a cell that is not one."""
        return whole_numbers(self.table.cells(self.spans))

    def indices(self, count: int) -> np.ndarray:
        """Convert the file's indices, from 1 to `count`, to indices from 0."""
        return self.places_among(np.arange(1, count + 1))

    def places_among(self, ids: np.ndarray) -> np.ndarray:
        """Find each cell's number in `ids`, which must be sorted and distinct."""
        numbers, (low, high) = self.whole_numbers(), (ids[0], ids[-1]) if len(ids) else (1, 0)
        places = numbers - low if high - low < len(ids) else ids.searchsorted(numbers)
        if (is_outside := np.append(ids, -2)[places.clip(0, len(ids))] != numbers).any():
            wrong = self.only(np.flatnonzero(is_outside)[:1])
            raise self.table.file.error(
                f"{wrong.texts()[0]!r} is no index from {low} to {high}", wrong.lines()[0]
            )
        return places.astype(np.int32)

    def weights(self, decimal: str | None, *, in_matrix: bool = False) -> np.ndarray:
        file, starts = self.table.file, range(0, len(self.spans), _BATCH)
        blocks = [self.table.cells(self.spans[start:][:_BATCH]).joined() for start in starts]
        words = _MATRIX_WORDS if in_matrix else {}
        return parse_weights(file, blocks, self.lines(), decimal, self.table.delimiter, words=words)


def cells_of(table: Table, first_line: int = 0, *, sparse: bool = False) -> Cells:
    """Collect a table's cells, leaving out comments.

    With `sparse`, zeros and empty cells are left out too, except in the first column.
    """
    none = np.empty(0, np.int32)
    pieces, height = [(none, none, none, none, np.empty((0, 2), np.int64))], 0
    for block in table.blocks_from(first_line):
        rows = np.repeat(np.arange(len(block.lines), dtype=np.int32), block.widths)
        places = np.arange(len(rows)) - (np.cumsum(block.widths) - block.widths)[rows]
        spans = block.spans.take(block.firsts[rows] + places, axis=0)
        if sparse:
            is_zero = short_decimals(table.cells(spans), ord(".")) == 0
            is_void = is_zero | (spans[:, 0] == spans[:, 1])
            kept = ~is_void | (places == 0)
            rows, places, spans = rows[kept], places[kept], spans[kept]
        pieces.append((block.lines, block.widths, rows + height, places.astype(np.int32), spans))
        height += len(block.lines)
    return Cells(table, *map(np.concatenate, zip(*pieces, strict=True)))
