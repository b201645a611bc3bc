"""Splits delimited UTF-8 text into rows and fields, as spreadsheets and scripts write it.

Blanks around a field, empty fields that end a row, empty rows and comments are dropped. A
comment starts where a field would, with `#` or `%`, and a blank or the same mark follows.
"""

import cython
import numpy as np

BLANKS = cython.declare(cython.int, 32)  # as a delimiter: any run of spaces and tabs
QUOTE = cython.declare(cython.int, 34)
LF = cython.declare(cython.int, 10)


@cython.final
@cython.cclass
class Splitter:
    """Reads `text`, whose lines all end in LF. Fields are spans of it; `""` stays doubled."""

    text: cython.const[cython.uchar][::1]
    delimiter: cython.int
    position = cython.declare(cython.Py_ssize_t, visibility="readonly")
    line = cython.declare(cython.Py_ssize_t, visibility="readonly")  # the next, from 1
    start: cython.Py_ssize_t
    end: cython.Py_ssize_t

    def __init__(self, text: bytes, delimiter: int) -> None:
        self.text = memoryview(text)
        self.delimiter = delimiter
        self.position = 0
        self.line = 1

    def rows(self, capacity: cython.Py_ssize_t) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Up to `capacity` more fields in whole rows: each row's line, their bounds, the spans.

        No rows and no progress mean that the next row has more fields than that.
        """
        lines_array = np.empty(capacity, np.int64)
        bounds_array = np.zeros(capacity + 1, np.int64)
        spans_array = np.empty((capacity, 2), np.int64)
        lines: cython.longlong[::1] = lines_array
        bounds: cython.longlong[::1] = bounds_array
        spans: cython.longlong[:, ::1] = spans_array
        count: cython.Py_ssize_t = 0
        with cython.nogil:
            while self.position < self.text.shape[0] and bounds[count] < capacity:
                row_start: cython.Py_ssize_t = self.position
                lines[count] = self.line
                field: cython.Py_ssize_t = bounds[count]
                bounds[count + 1] = field
                goes_on: cython.bint = True
                while goes_on and field < capacity:
                    goes_on = self._read_field(field == bounds[count])
                    spans[field, 0], spans[field, 1] = self.start, self.end
                    field += 1
                    if self.end > self.start:
                        bounds[count + 1] = field
                if goes_on:
                    self.position, self.line = row_start, lines[count]
                    break
                count += bounds[count + 1] > bounds[count]
        return lines_array[:count], bounds_array[: count + 1], spans_array

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _read_field(self, is_first: cython.bint) -> cython.bint:
        """Set `start` and `end`, step past the field, and return whether its row goes on."""
        at: cython.Py_ssize_t = self._past_blanks(self.position)
        self.start = self.end = at
        if (is_first or self.delimiter == BLANKS) and self._starts_comment(at):
            while self.text[at] != LF:
                at += 1
        elif self.text[at] == QUOTE and self._read_quoted(at):
            at = self._past_blanks(self.end + 1)
        else:
            while not self._ends_field(at):
                at += 1
            self.end = at
            while self.end > self.start and self._is_blank(self.end - 1):
                self.end -= 1
        self.line += self.text[at] == LF
        self.position = at + self._ends_field(at)
        return self.text[at] != LF

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _read_quoted(self, opening: cython.Py_ssize_t) -> cython.bint:
        """If no closing quote ends the field, the opening one is part of the text."""
        at: cython.Py_ssize_t = opening + 1
        breaks: cython.Py_ssize_t = 0
        while at < self.text.shape[0] and (self.text[at] != QUOTE or self.text[at + 1] == QUOTE):
            breaks += self.text[at] == LF
            at += 1 + (self.text[at] == QUOTE)
        if at == self.text.shape[0] or not (
            self._ends_field(at + 1) or self._ends_field(self._past_blanks(at + 1))
        ):
            return False
        self.start, self.end = opening + 1, at
        self.line += breaks
        return True

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _starts_comment(self, at: cython.Py_ssize_t) -> cython.bint:
        if self.text[at] != 35 and self.text[at] != 37:
            return False
        return self.text[at + 1] <= 32 or self.text[at + 1] == self.text[at]

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _ends_field(self, at: cython.Py_ssize_t) -> cython.bint:
        if self.delimiter == BLANKS and self.text[at] == 9:
            return True
        return self.text[at] == self.delimiter or self.text[at] == LF

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _is_blank(self, at: cython.Py_ssize_t) -> cython.bint:
        return self.text[at] == 32 or (self.text[at] == 9 and self.delimiter != 9)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _past_blanks(self, at: cython.Py_ssize_t) -> cython.Py_ssize_t:
        while self._is_blank(at):
            at += 1
        return at


def joined(text: cython.const[cython.uchar][::1], spans: cython.longlong[:, ::1]) -> bytes:
    """The text of these spans, each followed by a zero byte, which no text holds."""
    lengths = np.diff(spans, axis=1)
    result_array = np.zeros(lengths.sum() + len(lengths), np.uint8)
    result: cython.uchar[::1] = result_array
    span: cython.Py_ssize_t
    at: cython.Py_ssize_t
    end: cython.Py_ssize_t = 0
    with cython.nogil:
        for span in range(spans.shape[0]):
            for at in range(spans[span, 0], spans[span, 1]):
                result[end] = text[at]
                end += 1
            end += 1
    return result_array.tobytes()
