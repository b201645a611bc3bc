"""Labels that last: those of an earlier result, handed on to the communities that continue it."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

import numpy as np

from .._graph import Order, best_predecessors
from .fresh import FreshLabels
from .placing import Placed


class Lasting(NamedTuple):
    labels: list  # of each community
    is_changed: np.ndarray  # whether it is new, or has other members
    earlier: Placed
    next_label: int  # no number from here on has ever been a label

    @property
    def changed(self) -> list:
        return [self.labels[community] for community in np.flatnonzero(self.is_changed).tolist()]

    def of_vertices(self, membership: np.ndarray) -> np.ndarray:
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
    """A community with a fixed label that was in use has the first claim to it.

    Ties are settled in this order of the vertices.
    """
    open_numbers, claims = earlier.numbers, {}
    if fixed:
        known = {label: number for number, label in enumerate(earlier.labels)}
        claims = {at: known[label] for at, label in fixed.items() if label in known}
        is_settled = np.isin(membership, [*claims]) | np.isin(open_numbers, [*claims.values()])
        open_numbers = np.where(is_settled, np.int32(-1), open_numbers)
    continued = best_predecessors(order.applied(membership), order.applied(open_numbers))
    continued[[*claims]] = [*claims.values()]
    new = iter(fresh.take(int(np.count_nonzero(continued < 0))))
    labels = [next(new) if old < 0 else earlier.labels[old] for old in continued.tolist()]
    has_joined = continued[membership] != earlier.numbers
    is_changed = np.bincount(membership) != np.append(earlier.sizes(), 0)[continued]
    is_changed[membership[has_joined]] = True
    return Lasting(labels, is_changed, earlier, fresh.next_number)
