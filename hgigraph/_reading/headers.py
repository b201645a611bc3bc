"""Finds an edge list's header, and with it where the edges begin."""

import re
from collections import Counter

from .numbers import is_number
from .tables import Row, Table

_END_NAMES = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
]
# Words that head columns, but that can also name vertices.
_COLUMN_WORDS = re.compile(
    r"[uvij]|(.*(node|vertex|id|name|user|person|actor|author|character|gene|protein|item|word"
    r"|friend|follower|followee|parent|child|head|tail|start|end|ego|alter|citing|cited|col"
    r"|column|left|right|first|second|quelle|ziel|von|nach|origen|destino|source|cible)|[vx])[12ab]?"
)
_MOST_TITLE_ROWS = 10


def plain(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def named_ends(fields: list[str]) -> tuple[int, int] | None:
    """The columns that these names call source and target, as in `from`, `FromNodeId`."""
    names = [re.sub(r"(node|vertex)?(id|name)?$", "", plain(field), count=1) for field in fields]
    for source, target in _END_NAMES:
        if source in names and target in names:
            return names.index(source), names.index(target)
    return None


def split_off_header(
    table: Table, rows: list[Row], header: bool | None, wanted: list[str]
) -> tuple[Row | None, list[Row]]:
    """The header if there is one, and the sampled rows that are edges.

    `wanted` holds the column names that the caller asked for.
    """
    if header is False or not rows:
        return None, rows
    width = Counter(len(row.fields) for row in rows[::-1]).most_common(1)[0][0]
    top = rows[:_MOST_TITLE_ROWS]
    for place, row in enumerate(top):
        names = set(map(plain, row.fields))
        is_named = named_ends(row.fields) or (wanted and names >= set(map(plain, wanted)))
        if is_named and len(row.fields) >= min(width, 2) and not _are_edges(top[:place], row):
            return _below_title(table, rows, place, True)

    place = next((place for place, row in enumerate(top) if not _is_title(row, rows, width)), 0)
    has_header = header or _looks_like_header(table, rows[place], rows[place + 1 :])
    found, body = _below_title(table, rows, place, has_header)
    return found or _commented_header(table, body[0]), body


def _are_edges(rows: list[Row], header: Row) -> bool:
    return len(rows) > 2 and all(len(row.fields) == len(header.fields) for row in rows)


def _is_title(row: Row, rows: list[Row], width: int) -> bool:
    if len(row.fields) == width or width < 2 or is_number(row.fields[0]):
        return False
    return len(row.fields) == 1 or all(map(is_number, rows[-1].fields[:2]))


def _below_title(
    table: Table, rows: list[Row], place: int, has_header: bool
) -> tuple[Row | None, list[Row]]:
    say = table.file.note if has_header else table.file.doubt
    for title in rows[:place]:
        say(f"skipped as a title: {' '.join(title.fields)!r}", title.line)
    return (rows[place], rows[place + 1 :]) if has_header else (None, rows[place:])


def _looks_like_header(table: Table, row: Row, below: list[Row]) -> bool:
    if not below or len(row.fields) < 2:
        return False
    first, second = row.fields[:2]
    if not first and all(other.fields[0] for other in below):  # over a data frame's index
        return True
    are_numbers = [
        all(is_number(other.fields[column]) for other in below if column < len(other.fields))
        and any(column < len(other.fields) for other in below)
        for column in range(len(row.fields))
    ]
    if any(map(is_number, row.fields)) or _recurs(table, row):
        return False
    if any(are_numbers) or all(_COLUMN_WORDS.fullmatch(plain(name)) for name in (first, second)):
        # Among vertices called node3 and node4, node1 is a vertex too.
        stems = {plain(other.fields[0]).rstrip("0123456789") for other in below}
        if any(are_numbers) or plain(first).rstrip("0123456789") not in stems:
            table.file.note(
                "read as a header; header=False (--no-header) makes it an edge", row.line
            )
            return True
    seen = Counter(name for other in below for name in other.fields[:2])
    if len(below) > 2 and all(sum(seen[name] for name in other.fields[:2]) > 2 for other in below):
        table.file.doubt(
            f"read as an edge, though {first!r} and {second!r} appear nowhere else; "
            "set header (--header or --no-header) to settle it",
            row.line,
        )
    return False


def _recurs(table: Table, row: Row) -> bool:
    """Whether either of the row's first two fields stands in another row."""
    edge = rf"\s\"{re.escape(table.delimiter)}".encode()
    for name in filter(None, row.fields[:2]):
        text = re.escape(name.encode())
        hits = re.finditer(
            rb"%s(?<![^%s]%s)(?=[%s])" % (text, edge, text, edge), table.file.content
        )
        if next(hits, None) and next(hits, None):
            return True
    return False


def _commented_header(table: Table, first: Row) -> Row | None:
    """Column names in the comment just above the edges, as in `# source, target, time`."""
    above = table.file.content.split(b"\n", first.line - 1)[-2:-1]
    if not above or not above[0].startswith((b"#", b"%")):
        return None
    uncommented = table._replace(file=table.file._replace(content=above[0].lstrip(b"#%") + b"\n"))
    for row in uncommented.rows():
        if len(row.fields) == len(first.fields) and named_ends(row.fields):
            return row._replace(line=first.line - 1)
    return None
