"""Read vertex labels: a command's output, `vertex,label` rows, or one label on each line."""

import json
import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from .._support import unescaped
from .archives import unpacked
from .checks import doubt_names
from .files import File, PathOrStream, load
from .formats import parquet
from .tables import Row, Table, delimited_table, plain
from .text import as_text


class LabelTable(dict):
    """Columns by their titles. As in pandas, `attrs` hold what else the file says."""

    attrs: Mapping[str, object] = MappingProxyType({})


def read_labels(
    path: PathOrStream, vertices: Sequence[str], *, is_earlier: bool = False
) -> LabelTable:
    """Read the columns `vertex` and `community`, and any others that a command wrote.

    The names in `vertices` help to tell a header from a row. With `is_earlier`, the file may also
    name vertices that no longer exist.
    """
    file, names = unpacked(load(path))[0], list(vertices)
    known = set(names)
    if re.match(parquet.PARQUET, file.content):
        with parquet.open_parquet(file) as typed:
            table = typed.as_text_table()
    elif re.match(rb'\s*\{\s*"', (file := as_text(file, None)).content):
        return _json_columns(file)
    else:
        table = delimited_table(file, None)
    rows = [row for row in table.rows() if not row.is_marked or row.fields[0] in known]
    pairs = [row for row in rows if len(row.fields) > 1]
    # Labels with spaces also split into fields, but those name no vertices.
    if not rows or (
        len(pairs) < len(rows) and known.isdisjoint(f for r in pairs for f in r.fields)
    ):
        return LabelTable(vertex=names, community=_by_position(file, names))
    heading, rows = _split_off_heading(table, rows, known, is_earlier)
    columns = LabelTable({title: [] for title in heading})
    for row in rows:
        if len(row.fields) > len(heading):
            raise file.error("a row must hold a vertex and its label", row.line)
        for title, field in zip(heading, [*row.fields, *[""] * len(heading)], strict=False):
            columns[title].append(field if field in known else unescaped(field) or None)
    if strangers := set(filter(None, columns["vertex"])) - known:
        doubt_names(file, [*names, *sorted(strangers)])
    return columns


def _split_off_heading(
    table: Table, rows: list[Row], known: set[str], is_earlier: bool
) -> tuple[list[str], list[Row]]:
    for place, row in enumerate(rows[:10]):
        titles = list(map(plain, row.fields))
        if "vertex" in titles and {"community", "label"} & set(titles):
            renamed = {
                "isleaf": "is_leaf",
                "label": "label" if "community" in titles else "community",
            }
            titles = [renamed.get(title, title) for title in titles]
            if len(set(titles)) == len(titles):
                return titles, rows[place + 1 :]
    name, *rest = rows[0].fields
    doubt_names(table.file, [*known, name] if name not in known else [])
    is_label = any(row.fields[1:] == rest for row in rows[1:]) or "".join(rest).isdecimal()
    is_header = known.isdisjoint([name, unescaped(name)]) and not (is_earlier and is_label)
    return ["vertex", "community"], rows[is_header:]


def _json_columns(file: File) -> LabelTable:
    try:
        records = (content := json.loads(file.content)).pop("vertices")
        keys = ["vertex", "community", *(records[0] if records else ())]
        columns = LabelTable({key: [record[key] for record in records] for key in keys})
        columns.attrs = content
        if all(isinstance(name, str) for name in columns["vertex"]):
            return columns
    except (ValueError, KeyError, TypeError, RecursionError):
        pass
    raise file.error('it is no result in JSON, with "vertices" that have a "community"')


def _by_position(file: File, names: list[str]) -> list[str]:
    """Read one label per line. If the names are numbers, each gives its vertex's line.

    Otherwise the lines follow the order in which the vertices first appear in the graph's file.
    """
    labels = [row.fields[0] for row in Table(file, "\t").rows() if not row.is_marked]
    if names and all(name.isdecimal() for name in names):
        ids = list(map(int, names))
        first = max(ids) + 1 - len(labels)
        if first in (0, 1) and first <= min(ids):
            file.note(f"its lines are the labels of vertices {first} to {max(ids)}")
            return [labels[number - first] for number in ids]
    if len(labels) != len(names):
        raise file.error(f"it has {len(labels)} labels for {len(names)} vertices")
    file.note("its lines are the labels of the vertices, as they first appear in the graph's file")
    return labels
