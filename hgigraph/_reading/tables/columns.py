"""The columns of an edge list: those that the caller names, and the likeliest for the rest."""

import re
from string import digits
from typing import NamedTuple

from ..._support import listing_of, whole_number
from ..options import Column, ReadOptions
from .sample import Sample
from .vocabulary import (
    KIND_NAME,
    SCORE_NAMES,
    TIME_NAME,
    WEIGHT_NAMES,
    is_id_name,
    named_ends,
    plain,
)

_ROWS_FOR_A_TREND = 10  # fewer weights may rise by chance

IGNORE_WEIGHTS = "weight= picks a column, and weight=None none"


class Columns(NamedTuple):
    """The role of each column of an edge list. Columns are numbered from 0."""

    source: int
    target: int
    weight: int | None
    between: int | None = None  # if source and target are one column: what stands between them
    layer: int | None = None


def choose_columns(sample: Sample, options: ReadOptions, ends: list[int] | None) -> Columns:
    """Give the columns their roles. `ends` is the likeliest pair of ends, if there is one."""
    file = sample.table.file
    weight = None if options.weight == "auto" else options.weight
    asked = {"source": options.source, "target": options.target, "weight": weight}
    asked["layer"] = options.layer
    given = {role: find_column(sample, role, at) for role, at in asked.items() if at is not None}
    if len(set(given.values())) < len(given):
        raise file.error(
            f"{'=, '.join(list(given)[:-1])}= and {list(given)[-1]}= must be different columns"
        )
    by_likelihood = dict.fromkeys([*(ends or ()), *range(sample.width)])
    free = [column for column in by_likelihood if column not in given.values()]
    if len(free) < (options.source is None) + (options.target is None):
        raise file.error(
            "an edge needs two columns; if it has them, set delimiter=", sample.model.line
        )

    between = None
    if not options.names_ends and (joint := cytoscape_ends(sample)):
        (source, between), target = joint, joint[0]
    else:
        source = given["source"] if "source" in given else free.pop(0)
        target = given["target"] if "target" in given else free.pop(0)
    free = [c for c in sorted({*free} - {source, target}) if sample.header or sample[c].distinct]
    is_open = not options.names_ends and given.get("layer") != 2
    if is_open and sample.may_have_split_names() and (source, target) == (0, 1):
        _check_split_names(sample, options)

    chosen = given.get("weight")
    if options.weight == "auto":
        for column in (c for c in free if set(sample[c].values) == {"+", "-"}):
            file.doubt(f"the signs in {sample.describe(column)} are not used: each row is an edge")
        if not sample.header and target == source + 2 < sample.width - 2:  # each end has a layer
            free = [column for column in free if column not in (source + 1, target + 1)]
        chosen = _weight(sample, free, max(source, target))
    if chosen is not None:
        file.note(f"weights are from {sample.describe(chosen)}; {IGNORE_WEIGHTS}")
    return Columns(source, target, chosen, between, given.get("layer"))


def cytoscape_ends(sample: Sample) -> tuple[int, int] | None:
    """The columns of a name such as `a (binds) b` and of its `binds`, as Cytoscape exports them."""
    names = list(map(plain, sample.names))
    for name, kind in [("name", "interaction"), ("sharedname", "sharedinteraction")]:
        if name in names and kind in names and not named_ends(sample.names):
            columns = names.index(name), names.index(kind)
            rows = zip(*(sample[column].values for column in columns), strict=True)
            if any(f" ({between}) " in whole for whole, between in rows):
                return columns
    return None


def find_column(sample: Sample, role: str, column: Column) -> int:
    if not isinstance(column, str):
        return whole_number(role, column, 1, sample.width) - 1
    for spelling in (str, plain):
        if spelling(column) in (spelt := list(map(spelling, sample.names))):
            return spelt.index(spelling(column))
    if column.isdecimal():
        return find_column(sample, role, int(column))
    known = ", ".join(map(repr, sample.names)) or "no header, so give a number from 1"
    raise sample.table.file.error(f"there is no column {column!r}; it has {known}")


def _check_split_names(sample: Sample, options: ReadOptions) -> None:
    """Text after the ends may be the rest of names with spaces, unless it is a kind of edge."""
    if sample.width < 3 or sample[2].has_numbers:
        return
    sources, targets, thirds = (sample[column].distinct for column in range(3))
    is_even = len({len(row.fields) for row in sample.rows}) == 1
    is_last_word = all(sample[column].kind != "text" for column in range(3, sample.width))
    if is_even and is_last_word and sources & targets and not (sources | targets) & thirds:
        return
    cause = "the third field is no weight, and may be part of a name: quote names that hold spaces"
    if options.weight == "auto":
        raise sample.table.file.error(cause, sample.model.line)
    sample.table.file.doubt(cause, sample.model.line)


def _weight(sample: Sample, free: list[int], last_end: int) -> int | None:
    """A column that is named so, or else one of numbers that follows the ends, and is no time."""
    names = {c: plain(sample.names[c]) if sample.header else "" for c in free}
    for wanted in WEIGHT_NAMES:
        for column in free:
            if names[column] == wanted and sample[column].has_numbers:
                return column
    if sample.header:
        free = [c for c in free if not is_id_name(sample.names[c])]
        free = [c for c in free if not TIME_NAME.fullmatch(names[c])]
    # A weight is often followed by a time, and times and row numbers stand in front.
    unused = [c for c in free if sample[c].is_numeric and not sample[c].has_times]
    is_long = len(sample.rows) > 2
    unused = [c for c in unused if c > last_end or (is_long and not sample[c].is_counter)]
    chosen = next((c for wanted in SCORE_NAMES for c in unused if names[c] == wanted), None)
    following = next((column for column in free if column > last_end), None)
    # In these layouts it is customary for the weight to follow the ends.
    is_custom = not sample.header or len(names) == 1 or sample.model.is_marked
    doubt, is_open = sample.table.file.doubt, chosen is None and is_custom
    if is_open and following is not None and not re.search("time|date", names[following]):
        profile, about = sample[following], sample.describe(following)
        if profile.has_unix_times:
            doubt(f"{about} is not used, since it looks like Unix times; {IGNORE_WEIGHTS}")
        elif profile.has_numbers and not KIND_NAME.fullmatch(names[following]):
            chosen, unused = following, [c for c in unused if c != 3 or sample.header]
            if len(sample.rows) >= _ROWS_FOR_A_TREND and profile.rises:
                doubt(f"{about} gives the weights, though it rises as times do; {IGNORE_WEIGHTS}")
            elif sample.header and "0" in profile.distinct and profile.distinct <= set(digits):
                doubt(f"{about} gives the weights, though it may hold codes; {IGNORE_WEIGHTS}")
    unused = [column for column in unused if column != chosen]
    # STRING's combined score sums up its other scores, so those need no warning.
    if unused and (chosen is None or names[chosen] != SCORE_NAMES[0]):
        ends = "" if sample.header or last_end == 1 else "; source= and target= pick the ends"
        listing = listing_of(unused, 5, sample.describe)
        doubt(f"the numbers in {listing} are not used; {IGNORE_WEIGHTS}{ends}")
    return chosen
