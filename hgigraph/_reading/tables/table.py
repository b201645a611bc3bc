"""Delimited text as rows of fields."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from ..._names import Texts
from ..._support import Workers, as_csv
from ..files import File
from ..kernels.fields import Splitter
from ..text import as_text

BLANKS = " "
_SAMPLE_ROWS = 200
_SAMPLE_FIELDS = 20_000
BLOCK_BYTES = 1 << 20


class Row(NamedTuple):
    line: int
    fields: list[str]
    is_marked: bool  # it starts with # or %, as a comment or a hashtag does
    is_quoted: bool = False  # its first field is in quotes


class Block(NamedTuple):
    """Many rows. Row r's fields are `spans[firsts[r]:][:widths[r]]`: (start, end) in the text."""

    lines: np.ndarray
    firsts: np.ndarray
    widths: np.ndarray
    spans: np.ndarray
    is_marked: np.ndarray  # as in `Row`

    def only(self, kept: np.ndarray) -> "Block":
        if kept.all():
            return self
        return Block(
            lines=self.lines[kept],
            firsts=self.firsts[kept],
            widths=self.widths[kept],
            spans=self.spans,
            is_marked=self.is_marked[kept],
        )

    def column(self, *numbers: int) -> np.ndarray:
        """The spans of these columns, side by side. A span is empty where a row is too short."""
        fields = np.column_stack([self.firsts + number for number in numbers])
        spans = self.spans.take(fields, axis=0, mode="clip")
        if self.widths.min(initial=2**62) <= max(numbers):
            spans[self.widths[:, None] <= numbers] = 0
        return spans.reshape(len(fields), 2 * len(numbers))


@dataclass
class Table:
    file: File
    delimiter: str
    is_grid: bool = False  # it came from cells, as in a workbook, so no name was split wrongly

    @property
    def octets(self) -> np.ndarray:
        return np.frombuffer(self.file.content, np.uint8)

    @cached_property
    def has_quotes(self) -> bool:
        return b'"' in self.file.content

    def blocks(self, workers: Workers, size: int = 0) -> Iterator[Block]:
        """Yield all rows, comments included. Threads split several blocks at a time.

        Each thread assumes that its first line starts a row. If that line turns out to lie within
        quotes, its block and the later ones are split again, from the true end of the previous one.
        """
        text, position, line = self.file.content, 0, self.file.first_line
        at_once = 1 if workers.count == 1 else 4 * min(workers.count, 16)
        while position < len(text):
            cuts = [position]
            while cuts[-1] < len(text) and len(cuts) <= at_once:
                cuts.append(text.find(b"\n", cuts[-1] + (size or BLOCK_BYTES)) + 1 or len(text))
            for start, splitter, blocks in workers.map(self._split, list(pairwise(cuts))):
                if start != position:
                    break
                for block in blocks:
                    yield block._replace(lines=block.lines + line)
                position, line = splitter.position, line + splitter.line

    def _split(self, span: tuple[int, int], _: Workers) -> tuple[int, Splitter, list[Block]]:
        start, stop = span
        splitter, blocks = Splitter(self.file.content, ord(self.delimiter), start), []
        capacity = (stop - start) // 6 + 1
        while (before := splitter.position) < stop:
            lines, bounds, spans = splitter.rows(stop, capacity)
            capacity *= 4 if splitter.position == before else 1
            firsts = spans.take(bounds[:-1], axis=0)
            initials = self.octets[firsts[:, 0]]
            is_marked = ((initials == ord("#")) | (initials == ord("%"))) & ~self.are_quoted(firsts)
            blocks.append(Block(lines, bounds[:-1], np.diff(bounds), spans, is_marked))
        return start, splitter, blocks

    def blocks_from(self, line: int, workers: Workers | None = None) -> Iterator[Block]:
        """The rows from this line on, without comments."""
        for block in self.blocks(workers or Workers()):
            is_comment = block.is_marked & (not self.has_hashtags)
            yield block.only(~is_comment & (block.lines >= line))

    def rows(self) -> Iterator[Row]:
        for block in self.blocks(Workers(), 4096):
            marks = block.is_marked.tolist()
            quotes = self.are_quoted(block.column(0)).tolist()
            for row, line in enumerate(block.lines.tolist()):
                yield Row(line, self.fields(block, row), marks[row], quotes[row])

    @cached_property
    def _top(self) -> tuple[list[Row], bool]:
        """The first rows, and whether they are the whole table. A marked row counts as 1/20."""
        rows: list[Row] = []
        count, fields = 0.0, 0
        for row in self.rows():
            if count >= _SAMPLE_ROWS or (fields > _SAMPLE_FIELDS and count > 4):
                return rows, False
            rows.append(row)
            count += 1 / 20 if row.is_marked else 1
            fields += len(row.fields)
        return rows, True

    @cached_property
    def has_hashtags(self) -> bool:
        """Whether rows that start with # or % are data rather than comments."""
        rows = [row for row in self._top[0] if len(row.fields) > 1]
        names = [row.fields[1] for row in rows]
        if rows and not rows[0].fields[0]:  # the columns of a matrix
            names += rows[0].fields
        return any(re.match(r"[#%]\w", name) for name in names) or (
            len(rows) > 1
            and len({len(row.fields) for row in rows}) == 1
            and all(row.is_marked and re.match(r"#\w", row.fields[0]) for row in rows[1:])
        )

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, without comments."""
        return [row for row in self._top[0] if self.has_hashtags or not row.is_marked]

    @cached_property
    def further_rows(self) -> list[Row]:
        """Sample rows from all over the rest, since the top of a sorted table is not typical."""
        if self.is_sample_whole:
            return []
        text, end = self.file.content, 0
        for _ in range(self._top[0][-1].line + 1 - self.file.first_line):
            end = text.index(b"\n", end) + 1
        rows: list[Row] = []
        for part in range(1, 9):
            start = max(end, text.find(b"\n", len(text) * part // 9) + 1)
            end = max(start, text.rfind(b"\n", start, start + 4096) + 1)
            run = Table(self.file._replace(content=text[start:end]), self.delimiter)
            rows += islice(run.rows(), 50)
        return [row for row in rows if self.has_hashtags or not row.is_marked]

    @property
    def is_sample_whole(self) -> bool:
        return self._top[1]

    def are_quoted(self, spans: np.ndarray) -> np.ndarray:
        return self.octets[spans[:, 0] - 1] == ord('"')

    def fields(self, block: Block, row: int) -> list[str]:
        return self.texts(block.spans[block.firsts[row] :][: block.widths[row]])

    def cells(self, spans: np.ndarray) -> Texts:
        """The raw fields, in which a quote within quotes is still doubled."""
        return Texts(self.file.content, spans[:, 0], spans[:, 1])

    def texts(self, spans: np.ndarray) -> list[str]:
        texts = self.cells(spans).tolist()
        for place in np.flatnonzero(self.are_quoted(spans)).tolist():
            texts[place] = texts[place].replace('""', '"')
        return texts


def table_of(file: File, rows: Iterable[Iterable[str]]) -> Table:
    """Build a table from the cells of a format that is not delimited text."""
    content = as_csv(rows, raw=True).encode(errors="replace")
    return Table(as_text(file._replace(content=content), "utf-8"), ",", is_grid=True)
