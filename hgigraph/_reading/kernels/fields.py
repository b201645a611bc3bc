# cython: infer_types=True, annotation_typing=False
"""A tokeniser for CSV and other delimited UTF-8 text, as spreadsheets and scripts write it.

Quotes follow RFC 4180. The text must end in a line break, which stops every scan as a sentinel.
Blanks around a field, empty fields that end a row, empty rows and comments are dropped. A
comment starts where a field would, with `#` or `%`, and a blank or the same mark follows.
"""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import Longs, bytes_of, longs_of
    from ..._support.words import first_of

BLANKS = cython.declare(cython.int, 32)  # as a delimiter: any run of spaces and tabs
QUOTE = cython.declare(cython.int, 34)
TAB = cython.declare(cython.int, 9)
LF = cython.declare(cython.int, 10)
HASH = cython.declare(cython.int, 35)
PERCENT = cython.declare(cython.int, 37)


class Splitter:
    """Fields are spans of the text; `""` stays doubled. `line` counts the line breaks passed."""

    def __init__(self, content: bytes, delimiter: int, position: int) -> None:
        if position < 0 or (content and not content.endswith(b"\n")):
            raise IndexError("a kernel was given text without a last line break")
        self.content = np.frombuffer(content, np.uint8)
        self.text, self.size = bytes_of(self.content), len(content)
        self.delimiter, self.other_delimiter = delimiter, TAB if delimiter == BLANKS else delimiter
        self.position, self.line = position, 0

    def rows(self, stop: int, capacity: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The next rows that start before `stop`: each one's line, their bounds, and the spans.

        They have up to `capacity` fields. No progress means that the next row has more.
        """
        arrays = np.empty(capacity, np.int64), np.empty(capacity + 1, np.int64)
        pairs = np.empty((capacity, 2), np.int64)
        lines, bounds, spans = longs_of(arrays[0]), longs_of(arrays[1]), longs_of(pairs)
        last = cython.declare(cython.Py_ssize_t, min(stop, self.size))
        room = cython.declare(cython.Py_ssize_t, capacity)
        with cython.nogil:
            count = self._split(last, room, lines, bounds, spans)
        return arrays[0][:count], arrays[1][: count + 1], pairs

    def _split(self, stop: int, capacity: int, lines: Longs, bounds: Longs, spans: Longs) -> int:
        count = bounds[0] = 0
        while self.position < stop and bounds[count] < capacity:
            row_start, field, goes_on = self.position, bounds[count], 1
            lines[count], bounds[count + 1] = self.line, field
            while goes_on and field < capacity:
                goes_on = self._read_field(field == bounds[count])
                spans[2 * field], spans[2 * field + 1] = self.start, self.end
                field += 1
                if self.end > self.start:
                    bounds[count + 1] = field
            if goes_on:  # the row does not fit, so it is left for the next call
                self.position, self.line = row_start, lines[count]
                break
            count += bounds[count + 1] > bounds[count]  # an empty row is overwritten
        return count

    def _read_field(self, is_first: bool) -> bool:
        """Set `start` and `end`, step past the field, and return whether its row goes on."""
        text, at = self.text, self._past_blanks(self.position)
        self.start = self.end = at
        is_marked = text[at] in (HASH, PERCENT) and (is_first or self.delimiter == BLANKS)
        if is_marked and (text[at + 1] <= BLANKS or text[at + 1] == text[at]):
            at = first_of(text, self.size, at, LF, LF, LF)  # skip a comment
        elif text[at] == QUOTE and self._read_quoted(at):
            at = self._past_blanks(self.end + 1)
        else:
            self.end = at = first_of(text, self.size, at, self.delimiter, self.other_delimiter, LF)
            while self.end > self.start and self._is_blank(self.end - 1):
                self.end -= 1
        self.line += text[at] == LF
        self.position = at + self._ends_field(at)
        return text[at] != LF

    def _read_quoted(self, opening: int) -> bool:
        """Read a quoted field, or return false if no closing quote ends it.

        The opening quote is then part of the text.
        """
        text, at, breaks = self.text, opening + 1, 0
        while at < self.size and (text[at] != QUOTE or text[at + 1] == QUOTE):
            breaks += text[at] == LF
            at = first_of(text, self.size, at + 1 + (text[at] == QUOTE), QUOTE, QUOTE, LF)
        if at == self.size or not (
            self._ends_field(at + 1) or self._ends_field(self._past_blanks(at + 1))
        ):
            return False
        self.start, self.end, self.line = opening + 1, at, self.line + breaks
        return True

    def _ends_field(self, at: int) -> bool:
        return self.text[at] in (self.delimiter, self.other_delimiter, LF)

    def _is_blank(self, at: int) -> bool:
        return self.text[at] == BLANKS or (self.text[at] == TAB and self.delimiter != TAB)

    def _past_blanks(self, at: int) -> int:
        while self._is_blank(at):
            at += 1
        return at
