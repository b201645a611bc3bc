"""Compare two trees, and report which communities were born, changed or ended."""

from typing import NamedTuple

import numpy as np

from .._graph import Order, looked_up
from .._labels import Event, Placed, Transition


class Division(NamedTuple):
    """One level of the new tree."""

    members: np.ndarray  # the vertices that have a community on this level
    membership: np.ndarray  # each member's community, as an index into `ids`
    ids: list[int]


def tree_events(earlier: list[Placed], levels: list[Division], order: Order) -> list[Event]:
    """List the events by level, from the top, and then by id. A new parent counts as a change.

    On the levels below its leaf, a vertex still counts as a member of that leaf. So when a leaf is
    divided, it is the predecessor of its parts. When parts end and their parent becomes a leaf,
    the parent is their successor.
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
