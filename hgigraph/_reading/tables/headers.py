"""Finds an edge list's header, and with it where the edges begin."""

import re
from collections import Counter
from itertools import pairwise
from string import digits

from ..numbers import as_count, is_number
from ..options import ReadOptions
from .sample import MISSING, Sample, kind_of, shape_of
from .table import Row, Table
from .vocabulary import (
    WEIGHT_NAMES,
    are_paired,
    heads_a_node_table,
    is_column_word,
    named_ends,
    plain,
)

MOST_TITLE_ROWS = 10
_LONGEST_COLUMN_NAME = 200
_FEWEST_COUNTED_EDGES = 4
_MOST_COLUMNS = 30
# So many rows must each repeat one name, or two, before a row that repeats none stands out.
_ROWS_WITH_ONE_REPEAT, _ROWS_WITH_TWO_REPEATS = 10, 6
_HOW_TO_DECIDE = "header=True or header=False settles it"


def split_off_header(table: Table, options: ReadOptions) -> Sample:
    """Sample the table's edges, without the titles and the header above them."""
    rows = table.sample
    asked = (options.source, options.target, options.weight)
    wanted = {plain(c) for c in asked if isinstance(c, str) and c != "auto" and not c.isdecimal()}
    width = Counter(len(row.fields) for row in rows[::-1]).most_common(1)[0][0]
    top = rows[:MOST_TITLE_ROWS]

    def is_named(row: Row) -> bool:
        return bool(named_ends(row.fields) or (wanted and wanted <= set(map(plain, row.fields))))

    if options.header is not False:
        for place, row in enumerate(top):
            is_header = is_named(row) and len(row.fields) >= min(width, 2)
            is_header = is_header or (row.is_quoted and _lacks_row_names(row, rows[place + 1 :]))
            if is_header and not _are_edges(top[:place], row):
                return _below_title(table, rows, place, options, has_header=True)

    place = next((place for place, row in enumerate(top) if not _is_title(row, rows, width)), 0)
    has_header = options.header
    if has_header is None and _gives_counts(table, rows[place]):
        return Sample(table, None, rows[place + 1 :])
    if has_header is None:
        has_header = _looks_like_header(Sample(table, rows[place], rows[place + 1 :]))
    comment = _comment_above(table, rows[place]) if options.header is not False else None
    # If the header is written as a comment, `header=True` must not consume the first edge.
    if comment and (is_named(comment) or _names_columns(comment)):
        is_second = has_header and not options.header
        if not is_second:
            return Sample(table, comment, _below_title(table, rows, place, options, False).rows)
    if options.header and len(rows[place].fields) != width and _holds_only_counts(rows[place]):
        return Sample(table, None, rows[place + 1 :])
    return _below_title(table, rows, place, options, has_header)


def _are_edges(rows: list[Row], header: Row) -> bool:
    return len(rows) > 2 and all(len(row.fields) == len(header.fields) for row in rows)


def _is_title(row: Row, rows: list[Row], width: int) -> bool:
    if not any(row.fields[:2]) and row is rows[0]:  # headings of groups of columns, as in NodeXL
        is_over_ends = any(are_paired(*[*below.fields, ""][:2]) for below in rows[1:2])
        if is_over_ends or 2 * row.fields.count("") >= len(row.fields):
            return not any(map(is_number, row.fields))
    if len(row.fields) == width or width < 2 or is_number(row.fields[0]):
        return False
    if len(row.fields) == max(len(other.fields) for other in rows) > 2 and _are_ragged(rows[1:]):
        return False
    return len(row.fields) == 1 or all(map(is_number, rows[-1].fields[:2]))


def _are_ragged(rows: list[Row]) -> bool:
    return len({len(row.fields) for row in rows}) > 1


def _below_title(
    table: Table, rows: list[Row], place: int, options: ReadOptions, has_header: bool
) -> Sample:
    for title in rows[:place]:
        skipped = f"skipped as a title: {' '.join(title.fields)!r}"
        if has_header or options.header is False:
            table.file.note(skipped, title.line)
        else:
            table.file.doubt(f"{skipped}; header=False confirms it", title.line)
    if not has_header:
        return Sample(table, None, rows[place:])
    header, edges = rows[place], rows[place + 1 :]
    if _lacks_row_names(header, edges):
        if not edges[0].is_quoted and options.header is None:
            table.file.doubt(
                "the header is one name short, so column 1 is taken for row numbers; "
                "header=True confirms it",
                header.line,
            )
        header = header._replace(fields=["", *header.fields])
    return Sample(table, header, edges)


def _lacks_row_names(header: Row, below: list[Row]) -> bool:
    """R's write.table numbers the rows, and gives that column no name."""
    numbers = [as_count(row.fields[0]) for row in below]
    return (
        len(header.fields) > 1
        and {len(row.fields) for row in below} == {len(header.fields) + 1}
        and not any(map(is_number, header.fields))
        and min(numbers) > 0
        and len(set(numbers)) == len(numbers)
        and (below[0].is_quoted or all(a < b for a, b in pairwise(numbers)))
    )


def _holds_only_counts(row: Row) -> bool:
    return len(row.fields) in (2, 3) and all(map(str.isdecimal, row.fields))


def _gives_counts(table: Table, row: Row) -> bool:
    """Whether the row says how many vertices and edges follow: `n m`, or a matrix's `n n m`."""
    if not _holds_only_counts(row) or len(set(row.fields[:-1])) > 1:
        return False
    vertices, edges = as_count(row.fields[0]), as_count(row.fields[-1])
    below = [other for other in table.sample if other.line > row.line]
    ids = [as_count(field) for other in below for field in other.fields[:2]]
    if edges < max(len(below), _FEWEST_COUNTED_EDGES) or not ids:
        return False
    if min(ids) < 0 or max(ids) > vertices or (table.is_sample_whole and max(ids) < vertices - 1):
        return False
    if edges != sum(len(block.lines) for block in table.blocks_from(row.line + 1)):
        return False
    guess = "read as the counts of vertices and edges"
    if len(row.fields) == len(below[0].fields):
        table.file.doubt(f"{guess}, not as an edge; {_HOW_TO_DECIDE}", row.line)
    else:
        table.file.note(guess, row.line)
    return True


def _looks_like_header(sample: Sample) -> bool:
    """Whether the row `sample.header` is a header, and not the first edge."""
    table, row, below = sample.table, sample.model, sample.rows
    if not below or len(row.fields) < 2:
        return False
    first, second = row.fields[:2]
    if not first and not sample[0].gaps:  # over a data frame's index
        return True
    if row.fields == list(map(str, range(sample.width))):
        return _are_pandas_columns(sample)
    columns = range(min(sample.width, _MOST_COLUMNS))
    words = [column for column in columns if kind_of(row.fields[column]) == "text"]
    is_over_numbers = any(
        sample[c].kind not in ("text", "empty") and row.fields[c].lower() not in MISSING
        for c in words
    )
    is_all_words = len(words) == len(columns)
    if not (is_over_numbers or is_all_words):
        return False
    # A word that recurs in a later row names a vertex, unless the words head numeric columns.
    is_named_over_numbers = len(words) > 1 and all(sample[c].is_numeric for c in words[:2])
    if not is_named_over_numbers and _recurs(table, [row.fields[c] for c in words[:3]], row.line):
        return False
    is_known = (is_column_word(first) and is_column_word(second)) or heads_a_node_table(row.fields)
    # Among vertices called node3 and node4, node1 is a vertex too.
    stems = {plain(value).rstrip(digits) for value in sample[0].distinct}
    is_known = (is_known or are_paired(first, second)) and plain(first).rstrip(digits) not in stems
    is_known &= len(first) > 1 or first in "uvij"
    if is_all_words and (is_over_numbers or is_known):
        table.file.note("read as a header; header=False makes it an edge", row.line)
        return True
    is_unlike = is_over_numbers or any(
        shape_of(row.fields[c]) not in sample[c].shapes for c in words
    )
    seen = Counter(field for other in below for field in other.fields)
    recurring = [[seen[field] > 1 for field in other.fields[:3]] for other in below]
    if len(below) >= _ROWS_WITH_ONE_REPEAT:
        is_unlike |= all(any(each[:2]) for each in recurring)
    if len(below) >= _ROWS_WITH_TWO_REPEATS and len(words) > 2:
        is_unlike |= all(sum(each) > 1 for each in recurring)
    if len(below) > 2:
        guess = "a header" if is_unlike else "an edge"
        fields = " and ".join(repr(row.fields[column]) for column in words[:2])
        table.file.doubt(
            f"read as {guess}: {fields} appear nowhere else; {_HOW_TO_DECIDE}", row.line
        )
    return is_unlike and len(below) > 2


def _are_pandas_columns(sample: Sample) -> bool:
    """Whether a first row `0, 1, 2` is pandas' default header, and not an edge."""
    if not sample[0].has_numbers and not sample[1].has_numbers:
        return True
    has_only_fractions = sample.width > 2 and all("." in row.fields[-1] for row in sample.rows)
    if sample.table.delimiter == "," and (has_only_fractions or sample.width > 3):
        sample.table.file.doubt(
            f"read as the numbers of the columns; {_HOW_TO_DECIDE}", sample.model.line
        )
        return True
    return False


def _recurs(table: Table, names: list[str], line: int) -> bool:
    """Whether any of the names is a field of a row below this line."""
    text, below = table.file.content, 0
    for _ in range(line - table.file.first_line + 1):
        below = text.index(b"\n", below) + 1
    edge = rf"\s\"{re.escape(table.delimiter)}".encode()
    for name in filter(None, names):
        if len(name) > _LONGEST_COLUMN_NAME:  # which also keeps the search linear
            return True
        word = re.escape(name.encode())
        if re.compile(rb"%s(?<![^%s]%s)(?=[%s])" % (word, edge, word, edge)).search(text, below):
            return True
    return False


def _comment_above(table: Table, first: Row) -> Row | None:
    """The comment just above the first row, if it has as many fields."""
    file, start, above = table.file, 0, b""
    for _ in range(first.line - file.first_line):
        end = file.content.index(b"\n", start) + 1
        above, start = file.content[start:end].strip() or above, end
    if not above.startswith((b"#", b"%")):
        return None
    uncommented = file._replace(content=above.lstrip(b"#%") + b"\n")
    for delimiter in (table.delimiter, "\t"):  # rows of numbers are split at any blank
        row = next(Table(uncommented, delimiter).rows(), None)
        if row and len(row.fields) == len(first.fields):
            return Row(first.line - 1, row.fields, is_marked=True)
    return None


def _names_columns(comment: Row) -> bool:
    has_weights = any(plain(name) in WEIGHT_NAMES for name in comment.fields[3:])
    return has_weights or any(are_paired(*pair) for pair in pairwise(comment.fields))
