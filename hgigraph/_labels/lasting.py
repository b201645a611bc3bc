"""Lasting labels: each community of an earlier result passes its label to its successor."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

import numpy as np

from .._graph import Order, best_predecessors
from .fresh import FreshLabels
from .placing import Placed


class Lasting(NamedTuple):
    labels: list  # one for each community
    is_changed: np.ndarray  # for each community, whether it is new or its members changed
    earlier: Placed
    next_label: int  # no number from here on has ever been a label

    @property
    def changed(self) -> list:
        return [self.labels[community] for community in np.flatnonzero(self.is_changed).tolist()]

    def of_vertices(self, membership: np.ndarray) -> np.ndarray:
        """Return each vertex's label, in an array of integers if all labels fit in one."""
        are_integers = set(map(type, self.labels)) <= {int}
        are_integers = are_integers and max(map(abs, self.labels), default=0) < 2**63
        return np.fromiter(self.labels, np.int64 if are_integers else object)[membership]


def handed_on(
    earlier: Placed,
    membership: np.ndarray,
    fresh: FreshLabels,
    order: Order,
    fixed: Mapping[int, Hashable] | None = None,
) -> Lasting:
    """Give each community the label of its predecessor, or a fresh label if it has none.

    A community whose fixed label was already in use keeps that label. The others are matched
    greedily with earlier communities, largest overlap first, and `order` breaks ties.
    """
    open_numbers, claims = earlier.numbers, {}
    if fixed:
        known = {label: number for number, label in enumerate(earlier.labels)}
        claims = {at: known[label] for at, label in fixed.items() if label in known}
        is_claimed = np.isin(membership, [*claims]) | np.isin(open_numbers, [*claims.values()])
        open_numbers = np.where(is_claimed, np.int32(-1), open_numbers)
    predecessors = best_predecessors(order.applied(membership), order.applied(open_numbers))
    predecessors[[*claims]] = [*claims.values()]
    new = iter(fresh.take(int(np.count_nonzero(predecessors < 0))))
    labels = [next(new) if old < 0 else earlier.labels[old] for old in predecessors.tolist()]
    has_joined = predecessors[membership] != earlier.numbers
    is_changed = np.bincount(membership) != np.append(earlier.sizes(), 0)[predecessors]
    is_changed[membership[has_joined]] = True
    return Lasting(
        labels=labels, is_changed=is_changed, earlier=earlier, next_label=fresh.next_number
    )
