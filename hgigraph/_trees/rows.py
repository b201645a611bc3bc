"""Rebuild a tree from its saved rows, whose integers may have become text (CSV) or floats."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import igraph
import numpy as np

from .._labels import next_label_in, unwrapped_json
from .._names import as_table
from .tree import Tree

_NEEDED = ("vertex", "level", "community")


def as_tree(previous: object) -> Tree:
    if isinstance(previous, Tree):
        return previous
    previous, facts = unwrapped_json(previous)
    places: dict[Hashable, int] = {}
    levels: dict[int, dict[int, int]] = {}
    for number, row in enumerate(_rows(as_table(previous, "previous"))):
        if not isinstance(row, Mapping):
            raise TypeError(f"previous must be a Tree or its rows, not {type(row).__name__}s")
        for key in _NEEDED:
            if key not in row:
                raise ValueError(f"previous is no tree: row {number} has no {key!r}")
        level, community = (_whole(row[key], key, number) for key in _NEEDED[1:])
        place = places.setdefault(row["vertex"], len(places))
        if levels.setdefault(level, {}).setdefault(place, community) != community:
            raise ValueError(f"previous has two labels for {row['vertex']!r} on level {level}")
    if missing := set(range(len(levels))) - levels.keys():
        raise ValueError(f"previous has no rows of level {min(missing)}: pass all rows of the tree")
    arrays = [np.array(sorted(levels[level].items())).T for level in range(len(levels))]
    ids = [community for _, communities in arrays for community in np.unique(communities).tolist()]
    if len(set(ids)) < len(ids):
        raise ValueError("previous is no tree: it uses one community's id on two levels")
    pairs = [(members, communities) for members, communities in arrays]
    return Tree(list(places), pairs, changed=[], next_label=next_label_in(facts))


def _rows(previous: Any) -> Iterable:
    if hasattr(previous, "iloc") and previous.ndim == 2:
        return previous.to_dict("records")
    for method in "to_dicts", "to_pylist":  # of Polars and Arrow
        if hasattr(previous, method):
            return getattr(previous, method)()
    holds_no_rows = isinstance(previous, str | Mapping | igraph.Clustering)
    if holds_no_rows or not isinstance(previous, Iterable):
        raise TypeError(f"previous must be a Tree or its rows, not {type(previous).__name__}")
    return previous


def _whole(value: object, key: str, number: int) -> int:
    text = str(value).removesuffix(".0")
    if not text.isdecimal() or len(text) > 18:
        raise ValueError(f"previous: the {key} in row {number} is {value!r}, not a number from 0")
    return int(text)
