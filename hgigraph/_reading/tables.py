"""Delimited text as rows of fields, and the choice of its delimiter."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .files import File
from .kernels.fields import Splitter, joined

BLANKS = " "
_SAMPLE_ROWS = 200
_BLOCK_FIELDS = 1 << 17
_ALIASES = {"tab": "\t", "\\t": "\t", "space": BLANKS, "comma": ",", "semicolon": ";"}
_SPREADSHEET_HINT = re.compile(rb'"?sep=([ -~\t])"?\n', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    fields: list[str]
    is_marked: bool  # it starts with # or %, as a comment or a hashtag does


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


class Table(NamedTuple):
    file: File
    delimiter: str

    def blocks(self, capacity: int = _BLOCK_FIELDS) -> Iterator[Block]:
        splitter = Splitter(self.file.content, ord(self.delimiter))
        while (before := splitter.position) < len(self.file.content):
            lines, bounds, spans = splitter.rows(capacity)
            if splitter.position == before:
                capacity *= 4
            yield Block(lines, bounds[:-1], np.diff(bounds), spans)

    def rows(self) -> Iterator[Row]:
        for block in self.blocks(1024):
            for row, is_marked in enumerate(self.marked(block).tolist()):
                yield Row(int(block.lines[row]), self.fields(block, row), is_marked)

    def sample(self) -> list[Row]:
        return [row for _, row in zip(range(_SAMPLE_ROWS), self.rows(), strict=False)]

    def marked(self, block: Block) -> np.ndarray:
        text, starts = np.frombuffer(self.file.content, np.uint8), block.spans[block.firsts, 0]
        return np.isin(text[starts], list(b"#%")) & (text[starts - 1] != ord('"'))

    def fields(self, block: Block, row: int) -> list[str]:
        return self.texts(block.spans[block.firsts[row] :][: block.widths[row]])

    def texts(self, spans: np.ndarray) -> list[str]:
        texts = joined(self.file.content, spans).decode()
        return texts.replace('""', '"').split("\0")[:-1]


def as_table(file: File, delimiter: str | None) -> Table:
    if hint := _SPREADSHEET_HINT.match(file.content):
        file = file._replace(content=file.content[hint.end() - 1 :])
        delimiter = delimiter or hint[1].decode()
    if delimiter is None:
        return _with_likeliest_delimiter(file)
    character = _ALIASES.get(delimiter, delimiter)
    if len(character) != 1 or not character.isascii() or character in '"\n\r\0':
        raise ValueError(f"delimiter must be one character, 'tab' or 'space', not {delimiter!r}")
    return Table(file, character)


def _with_likeliest_delimiter(file: File) -> Table:
    """The first that splits most rows. Those that are rare in names are tried first."""
    by_blanks = _unmarked(Table(file, BLANKS).sample())
    for delimiter in "\t;,|":
        rows = _unmarked(Table(file, delimiter).sample())
        split = [len(row) > 1 and not _cuts_through_quotes(row) for row in rows]
        # Half is enough only if the rest is on top, as a title is.
        is_most = 2 * sum(split) > len(split) or (2 * sum(split) == len(split) > 0 and split[-1])
        if is_most and not _blanks_fit_better(rows, by_blanks, delimiter):
            return Table(file, delimiter)
    return Table(file, BLANKS)


def _unmarked(rows: list[Row]) -> list[list[str]]:
    return [row.fields for row in rows if not row.is_marked] or [row.fields for row in rows]


def _cuts_through_quotes(row: list[str]) -> bool:
    return any(field.count('"') % 2 and re.search(r'(^|\W)"', field) for field in row[:-1])


def _blanks_fit_better(rows: list[list[str]], by_blanks: list[list[str]], delimiter: str) -> bool:
    """Whether the delimiter is only a decimal comma, or tabs are mixed with spaces."""
    if len({len(row) for row in by_blanks}) > 1:
        return False
    body = by_blanks[1:] or by_blanks
    if delimiter == ",":
        return all(re.fullmatch(r"[^ ,]+ [^ ,]+ \d+(,\d+)?", " ".join(row)) for row in body)
    if delimiter == "\t":
        is_numeric = all(re.fullmatch(r"[\d.]+", field) for row in body for field in row)
        return is_numeric or len({len(row) for row in rows[1:]}) > 1 < len(by_blanks[0])
    return False
