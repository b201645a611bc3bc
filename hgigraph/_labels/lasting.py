"""Labels that last: those of an earlier result, handed on to the communities that continue it."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._graph import Order, forebears

if TYPE_CHECKING:
    from .placing import Placed


class Lasting(NamedTuple):
    labels: list  # of each community
    is_changed: np.ndarray  # whether it is new, or has other members

    @property
    def changed(self) -> list:
        return [self.labels[community] for community in np.flatnonzero(self.is_changed).tolist()]

    def of_vertices(self, membership: np.ndarray) -> np.ndarray:
        are_integers = set(map(type, self.labels)) <= {int}
        are_integers = are_integers and max(map(abs, self.labels), default=0) < 2**63
        return np.fromiter(self.labels, np.int64 if are_integers else object)[membership]


def handed_on(
    earlier: "Placed",
    membership: np.ndarray,
    unused: Iterator,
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
    continued = forebears(order.applied(membership), order.applied(open_numbers))[0]
    continued[[*claims]] = [*claims.values()]
    labels = [next(unused) if old < 0 else earlier.labels[old] for old in continued.tolist()]
    sizes = np.bincount(membership)
    stayed = np.bincount(membership, continued[membership] == earlier.numbers)
    members = np.append(earlier.numbers, earlier.gone)
    old_sizes = np.bincount(members[members >= 0], minlength=len(earlier.labels) + 1)
    return Lasting(labels, (stayed < sizes) | (sizes != old_sizes[continued]))


def unused_labels(held: Sequence[Hashable], reserved: Sequence[Hashable] = ()) -> Iterator:
    """Numbers above all that are held: as text, if the labels are."""
    numbers = [int(label) for label in held if _is_number(label)]  # type: ignore[call-overload]
    kind = str if len(held) and all(isinstance(label, str) for label in held) else int
    taken = {*held, *reserved}
    candidates: Iterable = map(kind, count(max(numbers, default=-1) + 1))
    return (label for label in candidates if label not in taken)


def _is_number(label: Any) -> bool:
    return isinstance(label, int) or (
        isinstance(label, str) and label.isdecimal() and len(label) < 19
    )
