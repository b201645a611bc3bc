"""Score the possible readings of a table: edge list, adjacency list or adjacency matrix.

Each sign adds or subtracts points, and `readings` takes the reading with the most. The points are
heuristic, and only their differences matter. The cells count most: the position or the name of a
column is worth about as much as one strong sign in its cells.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from .columns import cytoscape_ends
from .frames import Frame, are_default, is_value, sampled_values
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

_MOST_COLUMNS = 30  # later columns are not considered as ends or neighbours
_ROWS_TO_BE_SURE = 6  # with fewer rows, the evidence from the cells is scaled down
_CONCLUSIVE = 40  # the points of a reading that the header spells out


class _End:
    """Points for one column as an end of the edges."""

    DATE_PENALTY = 5  # vertices are seldom named by dates
    FRACTION_PENALTY = 7  # or by numbers with a fractional part
    GAPS_PENALTY = 8  # times the share of empty cells
    COUNTER_PENALTY = 6  # it counts 1, 2, 3, as row numbers do
    RISING_PENALTY = 2.5  # it rises with few repeats, as times do
    CATEGORY_PENALTY = 1.5  # it has fewer values than the square root of its length
    TIMES_PENALTY = 6
    EMPTY_PENALTY = 30
    NAME_PENALTY = 4  # its name means a weight, a time or a row's key; doubled if it holds years
    PER_DOUBLING = 0.6  # of the number of distinct values, since a category has few
    ENOUGH_VALUES = 100  # more distinct values earn no more points
    PLAUSIBLE = -2  # a column with more points than this could be an end


class _Pair:
    """Points for two columns as the two ends."""

    SHARED_NAMES = 8  # times the share of values that are in both columns
    SHARED_EXPONENT = 0.7  # below 1, so that a small overlap already counts
    SHARED_RANGE = 0.5  # how much overlapping ranges of ids count, relative to shared values
    FULL_POOL = 5  # an overlap counts in full from so many values, as any two flags share 0 and 1
    SIMILAR_SHAPES = 1.5  # times the share of patterns of letters and digits that both have
    STAR = 6  # one column holds a single hub, which makes up for the other's COUNTER_PENALTY
    LOOPS_PENALTY = 9  # times the share of rows that would be loops
    REPEATS_PENALTY = 4  # times the share of rows that would repeat an edge
    ADJACENT = 1
    LEADING = 2.5  # they are the first two columns, or the first two plausible ones
    THEN_ONLY_WEIGHT = 3  # there is no header, and the third and last column is numeric
    THEN_WEIGHT = 1  # the same, but more columns follow
    PAIRED_NAMES = 5  # such as `node1` and `node2`


class _Lists:
    """Points for an adjacency list, in which each row has a vertex and then its neighbours."""

    BASE = 4
    KNOWN_NEIGHBORS = 6  # times the share of later neighbours that are in the first two columns
    REPEATED_NAME_PENALTY = 10  # times the share of rows that hold a name twice
    UNIQUE_HEADS = 3  # no vertex starts two rows
    REPEATED_HEADS_PENALTY = 8  # times the share of rows that start as an earlier one does
    WIDE = 2  # there are more than two columns of neighbours
    PER_EXTRA_LENGTH = 4  # rows differ in length, as degrees do
    MOST_EXTRA_LENGTHS = 3
    NUMBERED_COLUMNS = 10  # such as `friend1, friend2, friend3`
    HEADER_PENALTY = 3  # adjacency lists seldom have a header
    LIKE_WEIGHTS_PENALTY = 9  # rows of two or three integers are usually weighted edges
    TEXT_NAMES = 2  # text cannot be mistaken for weights


class _Matrix:
    """Points for an adjacency matrix."""

    PER_COLUMN = 2.0
    ENOUGH_COLUMNS = 6  # more columns earn no more points
    BASE_PENALTY = 8  # so two or three columns of numbers, usually edges, start below zero
    SAME_NAMES = 4  # the rows are named as the columns are
    BINARY = 5  # all cells are 0 or 1, and each of the first three columns has a 0
    SPARSE = 3
    SPARSE_SHARE = 0.4  # the least share of zeros in a sparse matrix
    NAMED_WITH_CORNER = 3  # rows and columns have names, but so has the first column
    NAMED_WITHOUT_CORNER = 12  # the corner cell is empty or missing, as is typical of a matrix
    SQUARE = 3
    ZERO_DIAGONAL = 7
    SYMMETRIC = 6
    EDGE_HEADER_PENALTY = 6  # a short header starts with a pair such as `node1, node2`
    WIDEST_EDGE_HEADER = 4


_ROWS_TO_TRUST_A_KEY = 10  # in fewer rows, a column of sources is often unique by accident
_TELLING_LOOPS = 4  # if so many loops are expected of two modes, having none rules them out


def pairs_of_ends(sample: Sample, layer: int | None) -> Iterator[tuple[float, int, int]]:
    """Score each pair of columns as the ends of edges, and yield (points, source, target).

    The column `layer` is never an end.
    """
    if ends := named_ends(sample.names) or cytoscape_ends(sample):
        yield _CONCLUSIVE, *ends
        return
    columns = [column for column in range(min(sample.width, _MOST_COLUMNS)) if column != layer]
    names = sample.names or [""] * sample.width
    sureness = min(len(sample.rows) / _ROWS_TO_BE_SURE, 1) ** 2
    as_end = {column: _end_points(sample[column], sureness) for column in columns}
    if sample.header:
        for column in columns:
            is_row_key = sample.width > 3 and sample[column].is_unique and is_id_name(names[column])
            if names_no_vertex(names[column]) or (is_row_key and column == 0):
                as_end[column] -= _End.NAME_PENALTY * (2 if sample[column].has_years else 1)
    first_plausible = tuple(column for column in columns if as_end[column] > _End.PLAUSIBLE)[:2]
    for a, b in combinations(columns, 2):
        points = as_end[a] + as_end[b] + sureness * _pair_points(sample[a], sample[b])
        is_leading = (a, b) in (tuple(columns[:2]), first_plausible)
        points += _Pair.ADJACENT * (b == a + 1) + _Pair.LEADING * is_leading
        # Without a header, the custom is two ends and then a weight.
        is_customary = not sample.header and b == columns[1] and len(columns) > 2
        if is_customary and sample[columns[2]].is_numeric:
            points += _Pair.THEN_ONLY_WEIGHT if len(columns) == 3 else _Pair.THEN_WEIGHT
        if are_paired(names[a], names[b]):
            points += _Pair.PAIRED_NAMES
        yield points, a, b


def _end_points(column: Profile, sureness: float) -> float:
    """Score one column as an end. `sureness`, from 0 to 1, scales the signs that need many rows."""
    penalty = _End.GAPS_PENALTY * column.gaps
    if column.kind == "date":
        penalty += _End.DATE_PENALTY
    elif column.kind == "fraction":
        penalty += _End.FRACTION_PENALTY
    if column.is_counter:
        penalty += _End.COUNTER_PENALTY
    elif column.rises:
        penalty += _End.RISING_PENALTY
    if len(column.distinct) ** 2 < len(column.values):
        penalty += _End.CATEGORY_PENALTY
    points = -sureness * penalty
    if column.has_times:
        points -= _End.TIMES_PENALTY
    if column.kind == "empty":
        points -= _End.EMPTY_PENALTY
    doublings = math.log2(min(len(column.distinct), _End.ENOUGH_VALUES) or 1)
    return points + _End.PER_DOUBLING * doublings


def _pair_points(one: Profile, other: Profile) -> float:
    """Both ends draw on one pool of names, and loops and repeated edges are rare."""
    pairs = list(zip(one.values, other.values, strict=True))
    shared = len(one.distinct & other.distinct) / max(len(one.distinct), len(other.distinct), 1)
    if one.span and other.span:
        lows, highs = zip(one.span, other.span, strict=True)
        whole_range, common_range = max(highs) - min(lows), min(highs) - max(lows)
        # A sample of a large graph meets few ids twice, so compare the ranges of the ids.
        if whole_range > 2 * len(pairs):
            shared = max(shared, _Pair.SHARED_RANGE * common_range / whole_range)
    alike = len(one.shapes & other.shapes) / max(len(one.shapes), len(other.shapes), 1)
    loops = sum(a == b for a, b in pairs) / max(len(pairs), 1)
    repeats = 1 - len(set(pairs)) / max(len(pairs), 1)
    pool = min((len(one.distinct | other.distinct) - 1) / (_Pair.FULL_POOL - 1), 1)
    is_star = len(one.distinct) == 1 and one.kind == other.kind and other.is_counter
    return (
        (_Pair.STAR if is_star else 0)
        + _Pair.SHARED_NAMES * pool * shared**_Pair.SHARED_EXPONENT
        + _Pair.SIMILAR_SHAPES * alike
        - _Pair.LOOPS_PENALTY * loops
        - _Pair.REPEATS_PENALTY * repeats
    )


def neighbor_columns(sample: Sample) -> tuple[float, list[int] | None]:
    """Score the table as an adjacency list.

    Returns the points and, if there is a header, the columns that hold neighbours.
    """
    heads, width = sample[0], max(len(row.fields) for row in [sample.model, *sample.rows])
    columns = list(range(1, min(sample.width if sample.header else width, _MOST_COLUMNS)))
    if sample.header:
        # Keep the columns in which most values also start a row, or else a numbered series.
        pool = heads.distinct
        kept = [c for c in columns if 2 * len(sample[c].distinct & pool) > len(sample[c].distinct)]
        series = [c for c in range(1, sample.width) if are_numbered(sample.names, c)]
        columns = series if len(series) > 1 and set(series) & set(kept) else kept
    if len(columns) < 2 or named_ends(sample.names) or heads.kind not in ("whole", "text"):
        return -math.inf, None
    further = [sample[column] for column in columns[1:] if sample[column].distinct]
    known = heads.distinct | sample[columns[0]].distinct
    named = set().union(*(column.distinct for column in further))
    rows = zip(*(sample[column].values for column in [0, *columns]), strict=True)
    lists = [list(filter(None, row)) for row in rows]
    if {(c.kind, c.has_numbers) for c in further} != {(heads.kind, heads.has_numbers)}:
        return -math.inf, None
    # Names that were split at their spaces look like lists too, unless each word starts a row.
    if not known & named or (sample.may_have_split_names() and known | named > heads.distinct):
        return -math.inf, None

    with_repeats = sum(len(set(names)) < len(names) for names in lists)
    repeated_heads = 1 - len(heads.distinct) / len(lists)
    lengths = set(map(len, lists))
    points = _Lists.KNOWN_NEIGHBORS * len(known & named) / len(named)
    points -= _Lists.REPEATED_NAME_PENALTY * with_repeats / len(lists)
    points += _Lists.UNIQUE_HEADS * heads.is_unique - _Lists.REPEATED_HEADS_PENALTY * repeated_heads
    points = _Lists.BASE + points * min(len(lists) / _ROWS_TO_BE_SURE, 1)
    if len(columns) > 2:
        points += _Lists.WIDE
    points += _Lists.PER_EXTRA_LENGTH * min(len(lengths) - 1, _Lists.MOST_EXTRA_LENGTHS)
    if sample.header:
        if all(are_numbered(sample.names, column) for column in columns):
            points += _Lists.NUMBERED_COLUMNS
        return points - _Lists.HEADER_PENALTY, columns
    if heads.kind == "text":
        points += _Lists.TEXT_NAMES
    elif lengths <= {2, 3}:
        points -= _Lists.LIKE_WEIGHTS_PENALTY
    return points, None


def matrix_points(frame: Frame) -> float:
    """Score the table as an adjacency matrix, with minus infinity if it cannot be one."""
    names, width = frame.column_names or [], frame.width
    labels = [row.fields[0] for row in frame.rows] if frame.front else []
    if min(len(frame.rows), width) < 2 or len(set(labels)) < len(labels) or named_ends(names):
        return -math.inf
    is_square, values = frame.height == width, sampled_values(frame)
    is_named_alike = is_square and bool(labels) and set(labels) <= set(names)
    if is_named_alike and not are_default(names) and (width > 2 or not frame.corner):
        return _CONCLUSIVE
    if values is None:
        return -math.inf

    has_row_names = not all(map(is_value, labels))
    points = _Matrix.PER_COLUMN * min(width, _Matrix.ENOUGH_COLUMNS) - _Matrix.BASE_PENALTY
    if is_named_alike:
        points += _Matrix.SAME_NAMES
    if np.isin(values, (0, 1)).all() and (values[:, :3] == 0).any(axis=0).all():
        points += _Matrix.BINARY
    if (values == 0).mean() >= _Matrix.SPARSE_SHARE:
        points += _Matrix.SPARSE
    if names and has_row_names:
        points += _Matrix.NAMED_WITH_CORNER if frame.corner else _Matrix.NAMED_WITHOUT_CORNER
    if is_square:
        points += _Matrix.SQUARE
        sampled_square = values[: values.shape[1], : len(values)]
        if not sampled_square.diagonal().any():
            points += _Matrix.ZERO_DIAGONAL
        if width > 2 and (sampled_square == sampled_square.T).all():
            points += _Matrix.SYMMETRIC
    has_short_header = 1 < len(names) <= _Matrix.WIDEST_EDGE_HEADER
    if has_short_header and are_paired(*names[:2]) and not are_default(names) and not has_row_names:
        points -= _Matrix.EDGE_HEADER_PENALTY
    return points


def may_be_node_table(sample: Sample, source: int, target: int) -> bool:
    """Whether the rows may describe vertices: each has a unique key that nothing refers to."""
    if not sample.header or named_ends(sample.names) or cytoscape_ends(sample):
        return False
    key = next((column for column, name in enumerate(sample.names) if plain(name)), 0)
    if are_paired(sample.names[source], sample.names[target]) or not sample[key].is_unique:
        return False
    if sample[source].distinct & sample[target].distinct:
        return source != key and heads_a_node_table(sample.names)
    is_long = len(sample.rows) >= _ROWS_TO_TRUST_A_KEY
    return plain(sample.names[key]) in NODE_KEYS or (key == source and is_long)


def may_be_two_modes(sample: Sample, source: int, target: int) -> bool:
    """Whether an id in both columns may stand for two things, such as user 7 and film 7."""
    one, other = sample[source], sample[target]
    if not sample.header or not one.span or not other.span or not one.distinct & other.distinct:
        return False
    kinds = [plain(sample.names[column]) for column in (source, target)]
    if named_ends(sample.names) or are_paired(*kinds) or any(map(is_role, kinds)):
        return False
    # With two modes, a row holds the same id twice as often as independent columns would.
    # With one mode such a row is a loop, which is rare.
    loops = sum(a == b for a, b in zip(one.values, other.values, strict=True))
    counts = Counter(other.values)
    expected_loops = sum(counts[value] for value in one.values) / len(one.values)
    return loops > 0 or (expected_loops < _TELLING_LOOPS and any(map(names_a_kind, kinds)))
