"""What became of a tree's communities, on all levels."""

from typing import NamedTuple

import numpy as np

from .._graph import Order, looked_up
from .._labels import Event, Placed, Transition


class Division(NamedTuple):
    """One level of the new tree."""

    members: np.ndarray  # the vertices that reach it
    membership: np.ndarray  # each one's place in `ids`
    ids: list[int]


def tree_events(earlier: list[Placed], levels: list[Division], order: Order) -> list[Event]:
    """From the top down, and by id. A community that has another parent has changed.

    Below its leaf, a vertex counts as a member of the leaf. So the parts of a former leaf come from
    it, and the members of parts that have ended go to their parent, if that is a leaf now.
    """
    labels = sorted(set().union(*(old.labels for old in earlier), *(new.ids for new in levels)))
    ids = np.array(labels, np.int64)
    before, after = np.full((2, len(earlier[0].numbers)), -1, np.int32)
    sizes_before, sizes = np.zeros((2, len(ids)), np.int64)
    events = []
    for level in range(max(len(earlier), len(levels))):
        has_other_parent, is_on_level = before != after, np.zeros(len(ids), bool)
        if level < len(earlier):
            old = earlier[level]
            numbers, reached = ids.searchsorted(old.labels).astype(np.int32), old.numbers >= 0
            before[reached] = looked_up(numbers, old.numbers[reached])
            sizes_before[numbers], is_on_level[numbers] = old.sizes(), True
        if level < len(levels):
            new = levels[level]
            numbers = ids.searchsorted(new.ids).astype(np.int32)
            after[new.members] = looked_up(numbers, new.membership)
            sizes[numbers], is_on_level[numbers] = np.bincount(new.membership), True
        transition = Transition(order.applied(before), order.applied(after), sizes_before, sizes)
        differs = transition.differs.copy()
        differs[after[has_other_parent & (after >= 0)]] = True
        events += transition.events(np.flatnonzero(differs & is_on_level), labels)
    return events
