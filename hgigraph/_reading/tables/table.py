"""Delimited text as rows of fields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..files import File
from ..kernels.fields import Splitter, joined

BLANKS = " "
_SAMPLE_ROWS = 200
_SAMPLE_FIELDS = 20_000
_BLOCK_FIELDS = 1 << 17


class Row(NamedTuple):
    line: int
    fields: list[str]
    is_marked: bool  # it starts with # or %, as a comment or a hashtag does
    is_quoted: bool = False  # its first field is


class Block(NamedTuple):
    """Many rows. Row r's fields are `spans[firsts[r]:][:widths[r]]`: (start, end) in the text."""

    lines: np.ndarray
    firsts: np.ndarray
    widths: np.ndarray
    spans: np.ndarray

    def only(self, kept: np.ndarray) -> "Block":
        return Block(self.lines[kept], self.firsts[kept], self.widths[kept], self.spans)

    def column(self, number: int) -> np.ndarray:
        """Its spans, which are empty where a row is too short."""
        spans = self.spans.take(self.firsts + np.minimum(number, self.widths - 1), axis=0)
        spans[self.widths <= number] = 0
        return spans


@dataclass
class Table:
    file: File
    delimiter: str

    def blocks(self, capacity: int = _BLOCK_FIELDS) -> Iterator[Block]:
        """All rows, the marked ones too."""
        splitter = Splitter(self.file.content, ord(self.delimiter))
        capacity = min(capacity, len(self.file.content))
        while (before := splitter.position) < len(self.file.content):
            lines, bounds, spans = splitter.rows(capacity)
            if splitter.position == before:
                capacity *= 4
            yield Block(lines + (self.file.first_line - 1), bounds[:-1], np.diff(bounds), spans)

    def blocks_from(self, line: int) -> Iterator[Block]:
        """The rows from this line on, without comments."""
        for block in self.blocks():
            is_comment = self._are_marked(block) & (not self.has_hashtags)
            yield block.only(~is_comment & (block.lines >= line))

    def rows(self) -> Iterator[Row]:
        for block in self.blocks(1024):
            marks = self._are_marked(block).tolist()
            quotes = self.are_quoted(block.spans[block.firsts]).tolist()
            for row, line in enumerate(block.lines.tolist()):
                yield Row(line, self.fields(block, row), marks[row], quotes[row])

    @cached_property
    def _top(self) -> tuple[list[Row], bool]:
        """The first rows, and whether they are all. Up to 20 times as many may be marked."""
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
        """Whether rows that start with # or % are data, and no comments."""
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
        """Runs of rows from all over the rest, as the top of a sorted table says little."""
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

    def _are_marked(self, block: Block) -> np.ndarray:
        firsts = block.spans[block.firsts]
        initials = np.frombuffer(self.file.content, np.uint8)[firsts[:, 0]]
        return ((initials == ord("#")) | (initials == ord("%"))) & ~self.are_quoted(firsts)

    def are_quoted(self, spans: np.ndarray) -> np.ndarray:
        return np.frombuffer(self.file.content, np.uint8)[spans[:, 0] - 1] == ord('"')

    def fields(self, block: Block, row: int) -> list[str]:
        return self.texts(block.spans[block.firsts[row] :][: block.widths[row]])

    def texts(self, spans: np.ndarray) -> list[str]:
        text = joined(self.file.content, spans).decode()
        texts = text.split("\0")[:-1]
        for place in np.flatnonzero(self.are_quoted(spans)).tolist() if '""' in text else ():
            texts[place] = texts[place].replace('""', '"')
        return texts
