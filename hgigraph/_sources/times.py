"""Turns the times of edges into slices: parses them, bins them if asked to, and sorts them."""

import math
import re
from bisect import bisect_right
from contextlib import suppress
from datetime import datetime, timezone

import numpy as np

from .._graph import looked_up
from .._names import VertexIndex
from .._support import listing_of, warn
from .bins import Bins, Width
from .dates import as_dates
from .layers import EdgeLayers

_FEW_TIMES = 10  # fewer slices than this are accepted however few edges they have
_MOST_LISTED = 5  # times named in a message
_MISSING = {"", "-", "?", "na", "n/a", "#n/a", "nan", "nat", "none", "null", "\\n", "<na>"}
_DIGITS = re.compile(r"(\d{1,300})")
_ONE_NUMBER = re.compile(r"(\D*)(\d{1,300}(?:\.\d{1,300})?)(\D*)")
_PLAIN_TIMES = "give numbers, dates such as 2024-01-31, or ordered categories"


def in_order_of_time(layers: EdgeLayers, every: Width | None = None) -> EdgeLayers:
    """Return one layer per slice, earliest first. Spellings of the same instant share a slice."""
    names, bins = layers.names, None if every is None else Bins.of(every)
    for place, name in enumerate(names):
        if isinstance(name, str) and name.strip().lower() in _MISSING and not layers.are_in_order:
            where = layers.describe(int(np.argmax(layers.of_edges == place)))
            raise ValueError(f"{where} has no time, but {name!r}: drop such rows first")
    if layers.are_in_order and bins is None:
        return layers
    instants = _instants(names, must_be_times=bins is not None)
    if bins is not None:
        instants = list(map(bins.start_of, instants))
        names = _as_texts(instants) if _are_text(names) else instants
    try:
        order = sorted(range(len(names)), key=lambda at: (instants[at], str(names[at])))
    except TypeError as error:
        raise TypeError(f"the times cannot be put in order: {error}") from None
    times, slices = [], np.empty(len(names), np.int32)
    for rank, place in enumerate(order):
        if not rank or instants[place] != instants[order[rank - 1]]:
            times.append(names[place])
        slices[place] = len(times) - 1
    if bins is not None and len(times) == 1 < len(names):
        warn(
            f"every={every!r} puts all {len(names):,} times into one slice. Under a width with a "
            "unit, numbers are Unix seconds: for days or years, give the width as a plain number"
        )
    edges = len(layers.of_edges)
    if len(times) >= _FEW_TIMES and 2 * len(times) > edges and not layers.are_graphs:
        raise ValueError(
            f"{edges:,} edges have {len(times):,} different times, so most would be alone in their "
            "slice. Bin the times more widely, as with every='1D' or every=3600"
        )
    return EdgeLayers(names=times, of_edges=looked_up(slices, layers.of_edges), are_in_order=True)


def within_bins(layers: EdgeLayers, starts: VertexIndex) -> EdgeLayers:
    """Replace each time by the latest of `starts` that is not after it.

    This recovers the bins of an earlier result. If every time is among `starts`, nothing changes.
    """
    if starts.find(VertexIndex(layers.names)).min(initial=0) >= 0:
        return layers
    instants = _instants(starts.tolist() + layers.names, must_be_times=True)
    order = sorted(range(len(starts)), key=instants.__getitem__)
    bounds = [instants[place] for place in order]
    slices = [max(bisect_right(bounds, instant) - 1, 0) for instant in instants[len(starts) :]]
    of_edges = looked_up(np.array(slices, np.int32), layers.of_edges)
    return EdgeLayers(
        names=[starts[place] for place in order], of_edges=of_edges, are_in_order=True
    )


def _are_text(times: list) -> bool:
    return all(isinstance(time, str) for time in times)


def _instants(times: list, *, must_be_times: bool) -> list:
    """Return values that sort in the order of the times.

    With `must_be_times`, they are numbers or dates, which can be binned. Otherwise they may be any
    sort keys.
    """
    if not _are_text(times):
        return times
    for kind in int, float:
        with suppress(ValueError):
            if not any(map(math.isnan, numbers := list(map(kind, times)))):
                return numbers
    readings = [as_dates(times, is_day_first=is_first) for is_first in (True, False)]
    dates = [_in_one_zone(reading) for reading in readings if reading is not None]
    if dates and dates[0] == dates[-1]:
        return dates[0]
    listing = listing_of(times, _MOST_LISTED)
    cause = "their day and month cannot be told apart" if dates else "they are no numbers or dates"
    if must_be_times:
        raise ValueError(f"the times {listing} cannot be binned, as {cause}: {_PLAIN_TIMES}")
    orders = [sorted(range(len(times)), key=reading.__getitem__) for reading in dates]
    if dates and orders[0] == orders[-1]:
        return dates[0]
    if not dates and len(set(numbers := _numbers_within(times))) == len(times):
        return numbers
    warn(
        f"the times are taken in the order in which they first appear, {listing}, as {cause}: "
        f"to say which follows which, {_PLAIN_TIMES}"
    )
    return list(range(len(times)))


def _in_one_zone(dates: list[datetime]) -> list[datetime]:
    """Convert the dates to UTC, unless all share a zone. A date without a zone counts as UTC."""
    if len({date.tzinfo for date in dates}) < 2:
        return dates
    return [
        date.astimezone(timezone.utc) if date.tzinfo else date.replace(tzinfo=timezone.utc)
        for date in dates
    ]


def _as_texts(starts: list) -> list[str]:
    """Write the starts of bins as text, without the time of day if all are at midnight."""
    texts = list(map(str, starts))
    if all(text[10:19] == " 00:00:00" and "." not in text for text in texts):
        return [text[:10] for text in texts]
    return [text.removesuffix(".0") for text in texts]


def _numbers_within(texts: list[str]) -> list:
    """Return sort keys for texts such as "week 3" or "2024-Q1", from the numbers in them.

    The texts must differ only in their numbers, and either one number varies or the first is a
    year. Otherwise the result has a single item, which tells the caller that there are no keys.
    """
    matches = [match for text in texts if (match := _ONE_NUMBER.fullmatch(text))]
    if len(matches) == len(texts) and len({(match[1], match[3]) for match in matches}) == 1:
        return [float(match[2]) for match in matches]
    parts = [_DIGITS.split(text) for text in texts]
    numbers = [tuple(map(int, each[1::2])) for each in parts]
    if len({tuple(each[::2]) for each in parts}) == 1:
        has_years = all(len(each[1]) == 4 for each in parts if len(each) > 1)
        if has_years or sum(len(set(column)) > 1 for column in zip(*numbers, strict=True)) == 1:
            return numbers
    return texts[:1]
