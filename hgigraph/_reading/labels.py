"""Files that give each vertex a label: `vertex,label` rows, or one label to a line."""

import json
import re
from itertools import zip_longest
from typing import Any

from .._support import unescaped
from .archives import unpacked
from .files import File, Source, load
from .tables import Row, Table, as_table
from .text import as_text


def read_labels(path: Source, names: list[str], *, with_gaps: bool = False) -> list:
    """One label for each of these names. With gaps, it is `None` for those left out."""
    file = as_text(unpacked(load(path))[0], None)
    rows = _named_rows(file, set(names))
    return _by_position(file, names) if rows is None else _by_name(file, rows, names, with_gaps)


def read_saved(path: Source, names: list[str]) -> list[dict[str, Any]]:
    """The records of an earlier result, as the commands write it, or of any file of labels.

    They may name vertices that have gone.
    """
    file, known = as_text(unpacked(load(path))[0], None), set(names)
    if re.match(rb'\s*\{\s*"', file.content):
        return _json_records(file)
    heading, rows = ["vertex", "community"], _named_rows(file, known)
    if not rows:
        pairs = zip(names, _by_position(file, names), strict=True)
        return [dict(zip(heading, pair, strict=True)) for pair in pairs]
    name, *rest = rows[0].fields
    if name == "vertex" and "community" in rest:
        heading = rows.pop(0).fields
    elif name not in known and not any(row.fields[1:] == rest for row in rows[1:]):
        rows = rows if "".join(rest).isdecimal() else rows[1:]
    records = []
    for row in rows:
        if len(row.fields) > len(heading):
            raise file.error("a row must hold a vertex and its label", row.line)
        fields = [field if field in known else unescaped(field) for field in row.fields]
        records.append({key: field or None for key, field in zip_longest(heading, fields)})
    return records


def _json_records(file: File) -> list[dict[str, Any]]:
    try:
        records = json.loads(file.content)["vertices"]
        if all(isinstance(record["vertex"], str) and "community" in record for record in records):
            return records
    except (ValueError, KeyError, TypeError, RecursionError):
        pass
    raise file.error('it is no result in JSON, with "vertices" that have a "community"')


def _named_rows(file: File, known: set[str]) -> list[Row] | None:
    """Labels with spaces also split into fields, but those name no vertices."""
    rows = [r for r in as_table(file, None).rows() if not r.is_marked or r.fields[0] in known]
    pairs = [row for row in rows if len(row.fields) > 1]
    return rows if len(pairs) == len(rows) or any(r.fields[0] in known for r in pairs) else None


def _by_name(file: File, rows: list[Row], names: list[str], with_gaps: bool) -> list:
    labels: dict[str, str | None] = dict.fromkeys(names)
    most_fields = 2 + (bool(rows) and rows[0].fields == ["vertex", "community", "label"])
    for place, row in enumerate(rows):
        name = row.fields[0]
        if name not in labels:
            name = name.removeprefix("'")  # as `detect` writes a name that looks like a formula
        if name not in labels and place == 0:
            continue  # the header
        if name not in labels:
            raise file.error(f"the graph has no vertex named {name!r}", row.line)
        if with_gaps and not any(row.fields[1:]):
            continue
        if not 2 <= len(row.fields) <= most_fields:
            raise file.error("a row must hold a vertex and its label", row.line)
        if labels[name] not in (None, row.fields[1]):
            raise file.error(f"vertex {name!r} has a second label", row.line)
        labels[name] = row.fields[1]
    missing = [name for name, label in labels.items() if label is None]
    if missing and (not with_gaps or len(missing) == len(names)):
        raise file.error(
            f"it has {len(names) - len(missing)} labels for {len(names)} vertices, "
            f"and none for {missing[0]!r}"
        )
    return [labels[name] for name in names]


def _by_position(file: File, names: list[str]) -> list[str]:
    """An edge list's vertices come in no particular order, so numbers as names say the line."""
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
