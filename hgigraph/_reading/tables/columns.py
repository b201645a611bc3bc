"""The columns of an edge list: those that the caller names, and the likeliest for the rest."""

from typing import NamedTuple

from ..._support import whole_number
from ..options import Column, Options
from .ends import OTHER_ENDS, cytoscape_ends, data_columns, likeliest_ends
from .sample import Sample
from .vocabulary import SCORE_NAMES, TIME_NAME, WEIGHT_NAMES, is_id_name, plain

IGNORE_WEIGHTS = "weight (--weight) picks a column, and weight=None (--no-weight) none"


class Columns(NamedTuple):
    """Numbers from 0."""

    source: int
    target: int
    weight: int | None
    between: int | None = None  # if source and target are one column: what stands between them


def choose_columns(sample: Sample, options: Options) -> Columns:
    file = sample.table.file
    weight = None if options.weight == "auto" else options.weight
    asked = {"source": options.source, "target": options.target, "weight": weight}
    given = {role: _find(sample, role, at) for role, at in asked.items() if at is not None}
    if len(set(given.values())) < len(given):
        raise file.error("source, target and weight must be different columns")
    free = [column for column in data_columns(sample) if column not in given.values()]
    if len(free) < (options.source is None) + (options.target is None):
        raise file.error(
            "an edge needs two columns; if it has them, set delimiter (--delimiter)",
            sample.model.line,
        )

    between = None
    if options.names_ends:
        source = given["source"] if "source" in given else free.pop(0)
        target = given["target"] if "target" in given else free.pop(0)
    elif joint := cytoscape_ends(sample):
        (source, between), target = joint, joint[0]
    else:
        source, target = likeliest_ends(sample, free)
    free = [column for column in free if column not in (source, target)]
    if not options.names_ends and not sample.header and (source, target) == (0, 1):
        _check_further_names(sample, options, [*given.values(), *free])

    chosen = given.get("weight")
    if options.weight == "auto":
        # Times and row numbers in front of the ends are no weights.
        in_front = [c for c in free if c < source and (sample.has_times(c) or sample.is_counter(c))]
        free = sorted(set(free).difference(in_front if not sample.header else ()))
        chosen = (_named_weight if sample.header else _unnamed_weight)(sample, free)
    if chosen is not None:
        file.note(f"weights are from {sample.describe(chosen)}; {IGNORE_WEIGHTS}")
    return Columns(source, target, chosen, between)


def _find(sample: Sample, role: str, column: Column) -> int:
    if not isinstance(column, str):
        return whole_number(role, column, 1, sample.width) - 1
    for spelling in (str, plain):
        if spelling(column) in (spelt := list(map(spelling, sample.names))):
            return spelt.index(spelling(column))
    if column.isdecimal():
        return _find(sample, role, int(column))
    known = ", ".join(map(repr, sample.names)) or "no header, so give a number from 1"
    raise sample.table.file.error(f"there is no column {column!r}; it has {known}")


def _check_further_names(sample: Sample, options: Options, others: list[int]) -> None:
    """Text beside the ends may be more neighbours, or the rest of names with spaces."""
    file, worded = sample.table.file, [column for column in others if sample.has_words(column)]
    is_even = {len(row.fields) for row in sample.rows} == {sample.width}
    is_third_a_name = 2 in worded and sample.overlap(0, 2) + sample.overlap(1, 2) > 0
    is_third_a_kind = worded == [2] and is_even and sample.overlap(0, 1) and not is_third_a_name
    if sample.may_have_split_names() and 2 in worded and not is_third_a_kind:
        if sample.may_list_neighbors():
            advice = "if rows list a vertex and its neighbours, pass format='adjlist' (--format)"
        else:
            advice = "quote names that hold spaces, or put tabs between the columns"
        cause = f"the third field is no weight, and may be part of a name: {advice}"
        if options.weight == "auto":
            raise file.error(cause, sample.model.line)
        file.doubt(cause, sample.model.line)
    elif is_third_a_name and is_even:
        file.doubt(
            "column 3 names vertices too, and is not used; if rows list a vertex and its "
            f"neighbours, pass format='adjlist' (--format adjlist), and otherwise {OTHER_ENDS}"
        )


def _named_weight(sample: Sample, free: list[int]) -> int | None:
    names = {column: plain(sample.names[column]) for column in free}
    for wanted in WEIGHT_NAMES:
        for column in free:
            if names[column] == wanted and sample.has_numbers(column):
                return column

    free = [column for column in free if not is_id_name(sample.names[column])]
    untimed = [column for column in free if not TIME_NAME.fullmatch(names[column])]
    if len(names) == 1 == len(untimed) and not any(w in names[free[0]] for w in ("time", "date")):
        return _unnamed_weight(sample, free)
    numeric = [c for c in untimed if sample.has_only_numbers(c) and not sample.has_unix_times(c)]
    scores = [column for wanted in SCORE_NAMES for column in numeric if names[column] == wanted]
    # A comment that names the columns does not change which one the weight is.
    third = [column for column in numeric if column == 2 and sample.model.is_marked]
    chosen = next(iter(scores + third), None)
    is_clear = chosen is not None and names[chosen] == SCORE_NAMES[0]  # STRING's sum of the others
    if not is_clear:
        _doubt_unused(sample, [column for column in numeric if column != chosen])
    return chosen


def _unnamed_weight(sample: Sample, free: list[int]) -> int | None:
    if not free:
        return None
    first, file = free[0], sample.table.file
    if sample.has_unix_times(first):
        unused = f"{sample.describe(first)} is not used, since it looks like Unix times"
        file.doubt(f"{unused}; {IGNORE_WEIGHTS}")
        return None
    chosen = first if sample.has_numbers(first) else None
    if chosen is None:
        file.note(f"{sample.describe(first)} is not used, since it holds no numbers")
    # The weight is often followed by a time, in any unit.
    others = free[1:] if chosen is None else free[2:]
    _doubt_unused(
        sample, [c for c in others if sample.has_only_numbers(c) and not sample.has_times(c)]
    )
    return chosen


def _doubt_unused(sample: Sample, columns: list[int]) -> None:
    if not columns:
        return
    listing = ", ".join(map(sample.describe, columns[:5])) + ", ..." * (len(columns) > 5)
    if len(columns) > 1 and all(map(sample.has_only_numbers, range(1, sample.width))):
        # Without weights, a matrix would still be read as pairs of numbers.
        advice = "if it is a matrix, pass format='matrix' (--format matrix); if it lists edges, "
    else:
        advice = ""
    sample.table.file.doubt(f"the numbers in {listing} are not used; {advice}{IGNORE_WEIGHTS}")
