"""Signs that an edge list was not read as it was meant."""

import re
from collections.abc import Sequence

import numpy as np

from ..options import ReadOptions
from ..tables import BLANKS, Block, Columns, Names, Sample, plain

_MARKED_LINE = re.compile(rb"^[#%].*", re.MULTILINE)


class RowChecker:
    """Checks the widths of rows.

    Without a header, only equal widths show that no name was split and no weight is missing.
    """

    def __init__(self, sample: Sample, columns: Columns, options: ReadOptions) -> None:
        self._sample, self._columns = sample, columns
        self._least, self._most = 0 if sample.header else sample.width, sample.width
        used = max(column for column in columns if column is not None)
        if sample.table.is_grid or _may_end_in_tags(sample, used):
            self._least, self._most = min(self._least, used + 1), 2**30
        self._is_strict = bool(sample.header) or options.weight == "auto"
        self._is_risky = not options.names_ends and sample.may_have_split_names()

    def first_fault(self, block: Block, ends: np.ndarray) -> tuple[int, ValueError | None]:
        """Return the number of valid rows before the first faulty one, and that row's error."""
        sample, table, layer = self._sample, self._sample.table, self._columns.layer
        is_uneven = (block.widths < self._least) | (block.widths > self._most)
        is_short = (ends[:, 0] == ends[:, 1]) | (ends[:, 2] == ends[:, 3])
        is_bad = is_short | (is_uneven & self._is_strict)
        if layer is not None:
            is_bad |= np.diff(block.column(layer))[:, 0] == 0
        sound = int(is_bad.argmax()) if is_bad.any() else len(is_bad)
        if self._is_risky and is_uneven[:sound].any():
            row, self._is_risky = int(is_uneven.argmax()), False
            cause = _uneven_row(sample, self._columns, table.fields(block, row))
            table.file.doubt(cause, block.lines[row])
        if sound == len(is_bad):
            return sound, None
        fields = table.fields(block, sound)
        if is_uneven[sound] and self._is_strict:
            cause = _uneven_row(sample, self._columns, fields)
        elif is_short[sound] or layer is None:
            cause = f"{table.delimiter.join(fields)[:80]!r}: one end of the edge is missing"
        else:
            cause = f"{sample.describe(layer)} is empty"
        return sound, table.file.error(cause, block.lines[sound])


def _may_end_in_tags(sample: Sample, used: int) -> bool:
    """Whether rows may end in any number of words. Numbers or a date must show where names end."""
    if used + 1 >= sample.width or sample[sample.width - 1].kind != "text":
        return False
    if sample.header:
        return plain(sample.names[-1]) in ("tags", "keywords", "hashtags")
    kinds = [sample[column].kind for column in range(min(sample.width, used + 10))]
    return "text" not in kinds[: used + 1] or "date" in kinds[used + 1 :]


def _uneven_row(sample: Sample, columns: Columns, fields: list[str]) -> str:
    """Describe a row of the wrong width, with only the advice that fits this file."""
    cause = f"{len(fields)} fields, where line {sample.model.line} has {sample.width}"
    if len(fields) <= max(columns.source, columns.target):
        cause = "one end of the edge is missing"
    elif sample[0].kind == "text" and (len(fields) > sample.width or sample.may_have_split_names()):
        held = "spaces" if sample.table.delimiter == BLANKS else "the delimiter"
        cause += f"; quote names that hold {held}"
    elif not sample.header and {len(fields), sample.width} == {2, 3} and columns.weight:
        cause += "; give every edge a weight, or pass weight=None"
    return f"{sample.table.delimiter.join(fields)[:80]!r}: {cause}"


def refuse_open_quotes(
    sample: Sample, numbering: Names, names: Sequence[str], *, trusts_quotes: bool
) -> None:
    """A quote left open stays in its name, or swallows the rows up to the next quote."""
    table = sample.table
    if not table.has_quotes or not re.search('["\n]', "".join(names)):
        return
    spans, known = numbering.first_spans(), set(names)
    spellings = zip(table.texts(spans), table.are_quoted(spans), spans[:, 0], strict=True)
    for name, is_quoted, start in spellings:
        if not is_quoted and name[0] == '"' and name.count('"') == 1:
            raise table.file.error("a quote is not closed", table.file.line_at(start))
        if "\n" in name and not trusts_quotes:
            pieces = name.partition("\n")[0].split(table.delimiter)
            if 1 < len(pieces) <= sample.width and all(pieces) and not known.isdisjoint(pieces):
                raise table.file.error(
                    "a quote is not closed, and takes in the next row: close it",
                    table.file.line_at(start),
                )


def doubt_comments(sample: Sample, names: Sequence[str]) -> None:
    """Warn if a line skipped as a comment may be an edge whose source starts with # or %."""
    table, text = sample.table, sample.table.file.content
    if table.has_hashtags or not sample.rows or (b"#" not in text and b"%" not in text):
        return
    delimiter = None if table.delimiter == BLANKS else table.delimiter
    line, position, known = table.file.first_line, 0, None
    last_mark = max(text.rfind(b"#"), text.rfind(b"%"))
    for comment in _MARKED_LINE.finditer(text, 0, text.index(b"\n", last_mark)):
        line, position = line + text.count(b"\n", position, comment.start()), comment.start()
        fields = [field.strip() for field in comment[0].decode().split(delimiter)]
        is_spaced = bool(re.match(r"[#%]([\s#%]|$)", fields[0]))
        if len(fields) != sample.width or len(fields) < 2 or (is_spaced and not delimiter):
            continue
        known = known or set(names)
        is_among_edges = line > sample.model.line
        names_vertex = fields[1] in known and not sample.model.is_marked
        signs = is_among_edges + names_vertex
        if signs > is_spaced and list(map(plain, fields)) != list(map(plain, sample.names)):
            advice = "quote a name that starts with # or %"
            table.file.doubt(f"skipped as a comment, like all such lines; {advice}", line)
            return
