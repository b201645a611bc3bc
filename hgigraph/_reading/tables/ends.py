"""Chooses the columns of an edge list that hold the ends."""

from .sample import Sample
from .vocabulary import (
    COUNTER_NAME,
    INDEX_NAMES,
    NODE_KEYS,
    TIME_NAME,
    WEIGHT_NAMES,
    heads_a_node_table,
    is_column_word,
    named_ends,
    paired_columns,
    plain,
)

OTHER_ENDS = "source (--source) and target (--target) pick the ends"
_FEWEST_COUNTED_ROWS = 20


def data_columns(sample: Sample) -> list[int]:
    """The columns without row numbers, those named as ends first and as weights last."""
    columns = list(range(sample.width))
    if not sample.header:
        kept = [column for column in columns if any(sample.values(column))]
        return kept if len(kept) > 1 else columns
    names, ends = list(map(plain, sample.names)), named_ends(sample.names) or ()

    def is_index(column: int) -> bool:
        if column in ends or names[column] in INDEX_NAMES:
            return column not in ends
        # R calls the row numbers X once it has read them back, and its tidyverse `...1`.
        is_read_back = column > 0 and not names[0] and names[column] in ("x", "x1", "1")
        if is_read_back:
            return sample.is_counter(column)
        is_in_front = column == 0 or not names[0]
        return is_in_front and bool(COUNTER_NAME.fullmatch(names[column])) and is_key(column)

    def is_key(column: int) -> bool:
        return sample.is_unique(column) and not sample.has_words(column)

    def is_weight(column: int) -> bool:
        return names[column] in WEIGHT_NAMES[:3]

    kept = [column for column in columns if not is_index(column)]
    if sum(not is_weight(column) for column in kept) < 2:  # as in `id,parent,weight`
        kept = [column for column in columns if names[column]]
        kept = kept if len(kept) > 1 else columns
    return [*ends, *sorted((column for column in kept if column not in ends), key=is_weight)]


def likeliest_ends(sample: Sample, columns: list[int]) -> tuple[int, int]:
    """`columns` are two or more of the `data_columns`."""
    first, second = columns[:2]
    if named_ends(sample.names):
        return first, second
    ends = _paired_ends(sample, first, second)
    if ends is None and sample.header:
        _doubt_node_table(sample, first, second)
    if ends is None and len(columns) > 2:
        ends = _ends_by_content(sample, *columns[:3])
    ends = ends or (first, second)
    if sample.header and ends != (0, 1):
        sample.table.file.note(f"the ends are {_describe(sample, ends)}; {OTHER_ENDS}")
    return ends


def cytoscape_ends(sample: Sample) -> tuple[int, int] | None:
    """The columns of a name such as `a (binds) b` and of its `binds`, as Cytoscape exports them."""
    names = list(map(plain, sample.names))
    for name, kind in [("name", "interaction"), ("sharedname", "sharedinteraction")]:
        if name in names and kind in names and not named_ends(sample.names):
            columns = names.index(name), names.index(kind)
            if any(f" ({b}) " in a for a, b in zip(*map(sample.values, columns), strict=True)):
                return columns
    return None


def _paired_ends(sample: Sample, first: int, second: int) -> tuple[int, int] | None:
    pairs = paired_columns(sample.names)
    # BioGRID writes a dash where an interactor has no id of some kind.
    complete = (p for p in pairs if "-" not in sample.values(p[0]) + sample.values(p[1]))
    pair = next(complete, pairs[0] if pairs else None)
    if pair is None or first in pair or second in pair or sample.is_counter(first):
        return pair
    return pair if sample.overlap(*pair) >= sample.overlap(first, second) else None


def _ends_by_content(sample: Sample, first: int, second: int, third: int) -> tuple[int, int] | None:
    """Other ends, if the first column holds times or numbers the rows, or the second a relation."""
    name = plain(sample.names[first]) if sample.header else ""
    if sample.header and plain(sample.names[third]) in WEIGHT_NAMES:
        return None
    shared = sample.overlap(second, third)
    if TIME_NAME.fullmatch(name) and shared:
        return second, third

    are_apart = not sample.overlap(first, second)
    are_names = sample.has_words(third) and not sample.may_have_split_names()
    if sample.has_times(first) and not sample.has_times(second) and (shared or not sample.header):
        ends, reason = (second, third), f"{sample.describe(first)} looks like times"
    elif are_apart and are_names and shared:
        ends, reason = (second, third), "they share names"
    elif are_apart and sample.has_words(third) and _is_relation(sample, first, second, third):
        ends, reason = (first, third), f"{sample.describe(second)} looks like a relation"
    elif _may_number_rows(sample, first, second, third):
        ends, reason = (first, second), f"{sample.describe(first)} is not taken for row numbers"
    else:
        return None
    advice = OTHER_ENDS
    if not sample.header and sample.has_words(third):
        advice += ", and format='adjlist' (--format) reads each row as a vertex and its neighbours"
    sample.table.file.doubt(f"the ends are {_describe(sample, ends)}, since {reason}; {advice}")
    return ends


def _is_relation(sample: Sample, first: int, second: int, third: int) -> bool:
    is_whole = not sample.may_have_split_names() or {len(r.fields) for r in sample.rows} == {3}
    is_apart = sample.overlap(first, third) > 0 == sample.overlap(second, third)
    return is_whole and is_apart and not sample.is_unique(second)


def _may_number_rows(sample: Sample, first: int, second: int, third: int) -> bool:
    return (
        len(sample.rows) >= _FEWEST_COUNTED_ROWS
        and sample.is_counter(first)
        and not sample.is_counter(second)
        and 2 * sample.overlap(second, third) > max(len(set(sample.values(third))), 10)
    )


def _doubt_node_table(sample: Sample, first: int, second: int) -> None:
    """Or refuse it, if the names of its columns leave no doubt."""
    key = next((column for column, name in enumerate(sample.names) if plain(name)), 0)
    if plain(sample.names[key]) not in NODE_KEYS or not sample.is_unique(key):
        return
    if sample.overlap(first, second):
        return
    cause = f"a table of nodes, with a row for each {sample.names[key]!r}"
    if heads_a_node_table(sample.names):
        raise sample.table.file.error(f"it is {cause}: read the table of edges", sample.model.line)
    if not is_column_word(sample.names[first]) or not is_column_word(sample.names[second]):
        sample.table.file.doubt(f"it may be {cause}; if it lists edges, {OTHER_ENDS}")


def _describe(sample: Sample, ends: tuple[int, int]) -> str:
    return " and ".join(map(sample.describe, ends))
