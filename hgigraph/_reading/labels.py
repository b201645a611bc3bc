"""Files that give each vertex a label: `vertex,label` rows, or one label to a line."""

from .archives import unpacked
from .files import File, Source, load
from .tables import Row, Table, as_table
from .text import as_text


def read_labels(path: Source, names: list[str], *, with_gaps: bool = False) -> list:
    """One label for each of these names. With gaps, it is `None` for those left out."""
    file = as_text(unpacked(load(path))[0], None)
    known = set(names)
    rows = [r for r in as_table(file, None).rows() if not r.is_marked or r.fields[0] in known]
    # Labels with spaces also split into fields, but those name no vertices.
    if any(len(row.fields) > 1 and row.fields[0] in known for row in rows) or all(
        len(row.fields) > 1 for row in rows
    ):
        return _by_name(file, rows, names, with_gaps)
    lines = [row.fields[0] for row in Table(file, "\t").rows() if not row.is_marked]
    return _by_position(file, lines, names)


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


def _by_position(file: File, labels: list[str], names: list[str]) -> list[str]:
    """An edge list's vertices come in no particular order, so numbers as names say the line."""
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
