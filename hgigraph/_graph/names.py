"""Finds vertices by name. Files give names as text and pandas as numbers, so 7 may be "7"."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Real
from typing import Any


def as_list(values: Any) -> list:
    """Of plain Python values, which hash and compare fastest."""
    return values.tolist() if hasattr(values, "tolist") else list(values)


def has_no_names(index: Any) -> bool:
    """Whether a pandas index is the one that an axis gets by default."""
    is_range = hasattr(index, "step") and (index.start, index.step) == (0, 1)
    return is_range and index.name is None


def places_of(keys: Iterable[Hashable], names: Sequence) -> list[int]:
    """Each key's place among the names, or -1. Of equal names, the first counts."""
    names, keys = as_list(names), as_list(keys)
    known = dict(zip(reversed(names), range(len(names) - 1, -1, -1), strict=True))
    places = [known.get(key, -1) for key in keys]
    if -1 not in places:
        return places
    # A name that is taken as it stands is not taken again in another spelling.
    taken = set(places)
    spelt = {
        (spelling, not isinstance(name, str)): place
        for name, place in known.items()
        if place not in taken
        for spelling in spellings(name)
    }

    def respelt(key: Hashable) -> int:
        options = ((spelling, isinstance(key, str)) for spelling in spellings(key))
        return next((spelt[option] for option in options if option in spelt), -1)

    return [respelt(key) if place < 0 else place for key, place in zip(keys, places, strict=True)]


def spellings(name: Any) -> tuple[str, ...]:
    """How a file would hold a number or a text."""
    if isinstance(name, str):
        return (name,)
    if not isinstance(name, Real) or isinstance(name, bool):
        return ()
    return (str(name), str(name).removesuffix(".0"))
