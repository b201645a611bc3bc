"""The order of time slices."""

import math
import re
from contextlib import suppress

from .._support import warn

_FEW_TIMES = 10
_DIGITS = re.compile(r"(\d{1,300})")
_ONE_NUMBER = re.compile(r"(\D*)(\d{1,300}(?:\.\d{1,300})?)(\D*)")


def time_order(times: list, edges: float = math.inf) -> list[int]:
    """The places of distinct times, from the earliest on. They are those of so many edges."""
    if len(times) >= _FEW_TIMES and 2 * len(times) > edges:
        raise ValueError(
            f"{edges:,} edges have {len(times):,} different times, so most would be alone in their "
            'slice. Bin the times first: in pandas, with edges["time"] // 3600, '
            'edges["time"].dt.floor("D") or pandas.cut(edges["time"], 20)'
        )
    keys = times
    if all(isinstance(time, str) for time in times):
        keys = _values(times)
        if len(set(keys)) < len(times):
            listing = ", ".join(map(repr, times[:5])) + ", ..." * (len(times) > 5)
            warn(
                f"the times are taken in the order in which they first appear, {listing}: to say "
                "which follows which, give numbers, dates such as 2024-01-31, or ordered categories"
            )
            keys = list(range(len(times)))
    try:
        return sorted(range(len(times)), key=keys.__getitem__)
    except TypeError as error:
        raise TypeError(f"the times cannot be put in order: {error}") from None


def _values(texts: list[str]) -> list:
    """Of numbers, of words around one number that varies, or of dates that lead with the year."""
    for kind in int, float:
        with suppress(ValueError):
            if not any(map(math.isnan, values := list(map(kind, texts)))):
                return values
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
