"""Community events between two results: which communities were born, ended or changed."""

from collections.abc import Hashable, Sequence
from typing import Literal, TypedDict

import numpy as np

from .._graph import Order, looked_up, overlaps
from .placing import Placed


class Event(TypedDict):
    """What happened to one community.

    If it was born, `other` is the community that the largest share of its members came from. If it
    ended, `other` is the one that the largest share went to. `overlap` is the Jaccard index with
    `other`, or for a changed community with its own earlier members.
    """

    community: Hashable
    event: Literal["born", "ended", "changed"]
    other: Hashable | None
    overlap: float


class Transition:
    """The flows of vertices from one partition to the next.

    Both partitions give the same number to the same community, and -1 to a vertex that has none.
    `sizes_before` also counts vertices that have since been removed. Of two equal flows, the one
    with the earlier vertex counts as the larger.
    """

    def __init__(
        self, before: np.ndarray, after: np.ndarray, sizes_before: np.ndarray, sizes: np.ndarray
    ) -> None:
        moved = np.flatnonzero(before != after)
        before, after = before[moved], after[moved]
        self._sizes_before, self._sizes = sizes_before, sizes
        self._stayed = sizes - np.bincount(after[after >= 0], minlength=len(sizes))
        self._flows = overlaps(after, before)
        self.differs = (self._stayed < sizes) | (self._stayed < sizes_before)

    def events(self, communities: np.ndarray, labels: Sequence[Hashable]) -> list[Event]:
        """Return an event for each of these communities. `labels` gives each number's label."""
        sizes_before, sizes, flows = self._sizes_before, self._sizes, self._flows
        is_born, has_ended = sizes_before == 0, sizes == 0
        others, shared = np.full(len(sizes), -1), self._stayed.copy()
        for own, other, has_other in (
            (flows.labels, flows.earlier, is_born),
            (flows.earlier, flows.labels, has_ended),
        ):
            # The flows are sorted by size, so a community's first flow is its largest.
            largest = np.unique(own, return_index=True)[1]
            largest = largest[has_other[own[largest]]]
            others[own[largest]], shared[own[largest]] = other[largest], flows.shared[largest]

        others, shared = others[communities], shared[communities]
        is_born, has_ended = is_born[communities], has_ended[communities]
        partners = np.where(others < 0, communities, others)
        union = sizes_before[np.where(is_born, partners, communities)] - shared
        union += sizes[np.where(has_ended, partners, communities)]
        kinds = np.where(is_born, "born", np.where(has_ended, "ended", "changed"))
        columns = communities.tolist(), kinds.tolist(), others.tolist(), (shared / union).tolist()
        return [
            {
                "community": labels[community],
                "event": kind,
                "other": None if other < 0 else labels[other],
                "overlap": jaccard,
            }
            for community, kind, other, jaccard in zip(*columns, strict=True)
        ]


def events_since(
    earlier: Placed, membership: np.ndarray, labels: list[Hashable], order: Order
) -> list[Event]:
    """List the events that lead from `earlier` to a partition whose communities have `labels`.

    Communities that have ended come last.
    """
    numbers = {label: number for number, label in enumerate(labels)}
    of_earlier = [numbers.setdefault(label, len(numbers)) for label in earlier.labels]
    sizes_before = np.zeros(len(numbers), np.int64)
    sizes_before[of_earlier] = earlier.sizes()
    before = looked_up(np.array([-1, *of_earlier], np.int32), earlier.numbers + 1)
    sizes = np.bincount(membership, minlength=len(numbers))
    transition = Transition(order.applied(before), order.applied(membership), sizes_before, sizes)
    return transition.events(np.flatnonzero(transition.differs), list(numbers))
