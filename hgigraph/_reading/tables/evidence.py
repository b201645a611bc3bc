"""How well each reading fits a table, in points that `readings` compares.

The data decides. Places and names count for about as much as one strong sign in it.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from .columns import cytoscape_ends
from .frames import Frame, are_default, is_value, values_of
from .sample import Profile, Sample
from .vocabulary import (
    NODE_KEYS,
    are_numbered,
    are_paired,
    heads_a_node_table,
    is_id_name,
    is_role,
    named_ends,
    names_a_kind,
    names_no_vertex,
    plain,
)

_MOST_COLUMNS = 30
_ROWS_TO_BE_SURE = 6
_MISFITS = {"date": 5, "fraction": 7}


def pairs_of_ends(sample: Sample, layer: int | None) -> Iterator[tuple[float, int, int]]:
    """The points of each two columns, less that of layers, as the ends of edges."""
    if ends := named_ends(sample.names) or cytoscape_ends(sample):
        yield 40, *ends
        return
    columns = [column for column in range(min(sample.width, _MOST_COLUMNS)) if column != layer]
    names = sample.names or [""] * sample.width
    sureness = min(len(sample.rows) / _ROWS_TO_BE_SURE, 1) ** 2
    fits = {c: _as_end(sample[c], sureness) for c in columns}
    for column in columns if sample.header else ():
        is_row_key = sample.width > 3 and sample[column].is_unique and is_id_name(names[column])
        is_named_otherwise = names_no_vertex(names[column]) or (is_row_key and column == 0)
        fits[column] -= 4 * is_named_otherwise * (1 + sample[column].has_years)
    front = tuple(column for column in columns if fits[column] > -2)[:2]
    for a, b in combinations(columns, 2):
        points = fits[a] + fits[b] + sureness * _as_pair(sample[a], sample[b])
        points += (b == a + 1) + 2.5 * ((a, b) in (tuple(columns[:2]), front))
        # Without names, the custom is two ends and then a weight.
        is_customary = not sample.header and b == columns[1] and len(columns) > 2
        points += (is_customary and sample[columns[2]].is_numeric) * (3 if len(columns) == 3 else 1)
        yield points + 5 * are_paired(names[a], names[b]), a, b


def _as_end(column: Profile, sureness: float) -> float:
    misfit = _MISFITS.get(column.kind, 0) + 8 * column.gaps
    misfit += 6 if column.is_counter else 2.5 * column.rises
    misfit += 1.5 * (len(column.distinct) ** 2 < len(column.values))
    points = -sureness * misfit - 6 * column.has_times - 30 * (column.kind == "empty")
    # A column of few values is more likely a category.
    return points + 0.6 * math.log2(min(len(column.distinct), 100) or 1)


def _as_pair(one: Profile, other: Profile) -> float:
    """Ends draw on one pool of names, but a row seldom repeats a name or another row."""
    pairs = list(zip(one.values, other.values, strict=True))
    shared = len(one.distinct & other.distinct) / max(len(one.distinct), len(other.distinct), 1)
    if one.span and other.span:  # a sample of a large graph meets few ids twice
        lows, highs = zip(one.span, other.span, strict=True)
        if max(highs) - min(lows) > 2 * len(pairs):
            shared = max(shared, 0.5 * (min(highs) - max(lows)) / (max(highs) - min(lows)))
    alike = len(one.shapes & other.shapes) / max(len(one.shapes), len(other.shapes), 1)
    loops = sum(a == b for a, b in pairs) / max(len(pairs), 1)
    repeats = 1 - len(set(pairs)) / max(len(pairs), 1)
    pool = min((len(one.distinct | other.distinct) - 1) / 4, 1)  # any two flags share 0 and 1
    # The leaves of a lone hub are numbered as rows are.
    is_star = len(one.distinct) == 1 and one.kind == other.kind and other.is_counter
    return 6 * is_star + 8 * pool * shared**0.7 + 1.5 * alike - 9 * loops - 4 * repeats


def neighbor_columns(sample: Sample) -> tuple[float, list[int] | None]:
    """The points of rows that list a vertex and its neighbours, and the columns under a header."""
    heads, width = sample[0], max(len(row.fields) for row in [sample.model, *sample.rows])
    columns = list(range(1, min(sample.width if sample.header else width, _MOST_COLUMNS)))
    if sample.header:
        pool = heads.distinct
        kept = [c for c in columns if 2 * len(sample[c].distinct & pool) > len(sample[c].distinct)]
        numbered = [c for c in range(1, sample.width) if are_numbered(sample.names, c)]
        columns = numbered if len(numbered) > 1 and set(numbered) & set(kept) else kept
    if len(columns) < 2 or named_ends(sample.names) or heads.kind not in ("whole", "text"):
        return -math.inf, None
    further = [sample[column] for column in columns[1:] if sample[column].distinct]
    known = heads.distinct | sample[columns[0]].distinct
    named = set().union(*(column.distinct for column in further))
    rows = zip(*(sample[column].values for column in [0, *columns]), strict=True)
    lists = [list(filter(None, row)) for row in rows]
    if {(c.kind, c.has_numbers) for c in further} != {(heads.kind, heads.has_numbers)}:
        return -math.inf, None
    # Names with spaces fall apart in just this way, unless each word heads a row.
    if not known & named or (sample.may_have_split_names() and known | named > heads.distinct):
        return -math.inf, None
    points = 6 * len(known & named) / len(named)
    points -= 10 * sum(len(set(names)) < len(names) for names in lists) / len(lists)
    points += 3 * heads.is_unique - 8 * (1 - len(heads.distinct) / len(lists))
    points = 4 + points * min(len(lists) / _ROWS_TO_BE_SURE, 1) + 2 * (len(columns) > 2)
    points += 4 * min(len(set(map(len, lists))) - 1, 3)
    if sample.header:
        return points + 10 * all(are_numbered(sample.names, c) for c in columns) - 3, columns
    is_like_weights = heads.kind == "whole" and {*map(len, lists)} <= {2, 3}
    return points - 9 * is_like_weights + 2 * (heads.kind == "text"), None


def as_matrix(frame: Frame) -> float:
    names, width = frame.column_names or [], frame.width
    labels = [row.fields[0] for row in frame.rows] if frame.front else []
    if min(len(frame.rows), width) < 2 or len(set(labels)) < len(labels) or named_ends(names):
        return -math.inf
    is_square, values = frame.height == width, values_of(frame)
    is_named_alike = is_square and bool(labels) and set(labels) <= set(names)
    if is_named_alike and not are_default(names) and (width > 2 or not frame.corner):
        return 40
    if values is None:
        return -math.inf
    # Three columns of numbers are mostly edges with weights, and two always.
    points = 2.0 * min(width, 6) - 8 + 4 * is_named_alike
    points += 5 * (np.isin(values, (0, 1)).all() and (values[:, :3] == 0).any(axis=0).all())
    points += 3 * ((values == 0).mean() >= 0.4)
    points += (3 if frame.corner else 12) * (bool(names) and not all(map(is_value, labels)))
    if is_square:
        corner = values[: values.shape[1], : len(values)]
        is_symmetric = width > 2 and (corner == corner.T).all()
        points += 3 + 7 * (not corner.diagonal().any()) + 6 * is_symmetric
    is_headed_as_edges = 1 < len(names) < 5 and are_paired(*names[:2]) and not are_default(names)
    return float(points) - 6 * (is_headed_as_edges and all(map(is_value, labels)))


def as_nodes(sample: Sample, source: int, target: int) -> bool:
    """Whether it may rather describe vertices: each row has a key that nothing refers to."""
    if not sample.header or named_ends(sample.names) or cytoscape_ends(sample):
        return False
    key = next((column for column, name in enumerate(sample.names) if plain(name)), 0)
    if are_paired(sample.names[source], sample.names[target]) or not sample[key].is_unique:
        return False
    if sample[source].distinct & sample[target].distinct:
        return source != key and heads_a_node_table(sample.names)
    return plain(sample.names[key]) in NODE_KEYS or (key == source and len(sample.rows) > 9)


def as_two_modes(sample: Sample, source: int, target: int) -> bool:
    """Whether ids that both columns hold may stand for things of two kinds."""
    one, other = sample[source], sample[target]
    if not sample.header or not one.span or not other.span or not one.distinct & other.distinct:
        return False
    kinds = [plain(sample.names[column]) for column in (source, target)]
    if named_ends(sample.names) or are_paired(*kinds) or any(map(is_role, kinds)):
        return False
    # Two kinds meet on one id as often as chance has it. One kind hardly ever does.
    loops = sum(a == b for a, b in zip(one.values, other.values, strict=True))
    counts = Counter(other.values)
    by_chance = sum(counts[value] for value in one.values) / len(one.values)
    return loops > 0 or (by_chance < 4 and any(map(names_a_kind, kinds)))
