"""Signs that an edge list was not read as it was meant."""

import re

import numpy as np

from ..tables import BLANKS, Columns, Sample, plain

_MARKED_LINE = re.compile(rb"^[#%].*", re.MULTILINE)


def uneven_row(sample: Sample, columns: Columns, fields: list[str]) -> str:
    """What is wrong with a row of another width, and only such advice as fits the file."""
    cause = f"{len(fields)} fields, where line {sample.model.line} has {sample.width}"
    if len(fields) <= max(columns.source, columns.target):
        cause = "one end of the edge is missing"
    elif sample[0].kind == "text" and (len(fields) > sample.width or sample.may_have_split_names()):
        held = "spaces" if sample.table.delimiter == BLANKS else "the delimiter"
        cause += f"; quote names that hold {held}"
    elif not sample.header and {len(fields), sample.width} == {2, 3} and columns.weight:
        cause += "; give every edge a weight, or pass weight=None"
    return f"{sample.table.delimiter.join(fields)[:80]!r}: {cause}"


def refuse_open_quotes(sample: Sample, spans: np.ndarray, *, trusts_quotes: bool) -> None:
    """A quote left open stays in its name, or swallows the rows up to the next quote."""
    table, text = sample.table, sample.table.file.content
    if b'"' not in text:
        return
    names = table.texts(spans)
    known = set(names)
    for name, is_quoted, start in zip(names, table.are_quoted(spans), spans[:, 0], strict=True):
        if not is_quoted and name[0] == '"' and name.count('"') == 1:
            raise table.file.error("a quote is not closed", table.file.line_at(start))
        if "\n" in name and not trusts_quotes:
            pieces = name.partition("\n")[0].split(table.delimiter)
            if 1 < len(pieces) <= sample.width and all(pieces) and not known.isdisjoint(pieces):
                raise table.file.error(
                    "a quote is not closed, and takes in the next row: close it",
                    table.file.line_at(start),
                )


def doubt_comments(sample: Sample, names: list[str]) -> None:
    """A name may start with # or %, as a comment does."""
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
