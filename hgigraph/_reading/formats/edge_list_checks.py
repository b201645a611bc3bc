"""Signs that an edge list was not read as it was meant."""

import re
import unicodedata

import numpy as np

from ..files import File
from ..network import as_name
from ..numbers import GROUP_MARKS
from ..tables import BLANKS, Columns, Sample, plain

_MARKED_LINE = re.compile(rb"^[#%].*", re.MULTILINE)
_INTEGER_AS_FLOAT = re.compile(r"\0(-?\d{1,20}\.0+|\d(?:\.\d{1,20})?[eE]\+\d\d)(?=\0)")
_IN_THOUSANDS = re.compile(rf"\0([1-9]\d{{0,2}}(?:[{GROUP_MARKS}]\d{{3}}){{1,6}})(?=\0)")
_PEOPLE = re.compile(r"(user|customer|reviewer|author|actor|person|member)(id)?")
_THINGS = re.compile(r"(item|movie|product|book|paper|film|artist|song|business|group|event)(id)?")


def uneven_row(sample: Sample, columns: Columns, fields: list[str]) -> str:
    """What is wrong with a row of another width, and only such advice as fits the file."""
    cause = f"{len(fields)} fields, where line {sample.model.line} has {sample.width}"
    if sample.may_list_neighbors():
        cause += "; if rows list a vertex and its neighbours, pass format='adjlist' (--format)"
    elif len(fields) <= max(columns.source, columns.target):
        cause = "one end of the edge is missing"
    elif sample.has_words(0) and (len(fields) > sample.width or sample.may_have_split_names()):
        held = "spaces" if sample.table.delimiter == BLANKS else "the delimiter"
        cause += f"; quote names that hold {held}"
    elif not sample.header and {len(fields), sample.width} == {2, 3} and columns.weight:
        cause += "; give every edge a weight, or pass weight=None (--no-weight)"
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


def doubt_names(file: File, names: list[str]) -> None:
    """pandas writes 2.0 in a column that had gaps, R writes 1e+05, and a spreadsheet 1,000."""
    text = "\0".join(["", *names, ""])
    floats = _INTEGER_AS_FLOAT.findall(text) if ".0" in text or "+" in text else []
    integers = [(as_name(float(spelling)), spelling) for spelling in floats]
    if any(mark in text for mark in GROUP_MARKS):
        integers += [(re.sub(r"\D", "", each), each) for each in _IN_THOUSANDS.findall(text)]
    known = set(names) if integers else set()
    for integer, spelling in integers:
        if integer in known:
            file.doubt(
                f"{integer!r} and {spelling!r} are read as two vertices; "
                "if they are one, save the ids as integers"
            )
            break
    if not unicodedata.is_normalized("NFC", text):  # as macOS spells accents
        spellings: dict[str, str] = {}
        for name in names:
            if spellings.setdefault(unicodedata.normalize("NFC", name), name) != name:
                file.doubt(f"{name!r} is spelled with two kinds of accent, and is two vertices")
                break
    if "\0-\0" in text:
        file.doubt("'-' is read as a vertex; if it marks missing names, remove those rows")


def doubt_sides(sample: Sample, columns: Columns) -> None:
    """Users and items are often both numbered from 1."""
    if not sample.header or not sample.overlap(columns.source, columns.target):
        return
    source, target = sample.names[columns.source], sample.names[columns.target]
    if _PEOPLE.fullmatch(plain(source)) and _THINGS.fullmatch(plain(target)):
        sample.table.file.doubt(
            f"a {source!r} and a {target!r} with the same name are read as one vertex; "
            "set two_mode (--two-mode or --no-two-mode) to settle it"
        )
