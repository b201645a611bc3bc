"""Matches the communities of two partitions by their overlap. A label of -1 is a missing one."""

from typing import NamedTuple

import numpy as np

from .kernels.numbering import crossed, greedy_matching, renumbered


class Overlaps(NamedTuple):
    """The cells of two partitions' contingency table: largest first, and then by first vertex."""

    labels: np.ndarray
    earlier: np.ndarray
    shared: np.ndarray


def with_gaps_alone(numbers: np.ndarray) -> np.ndarray:
    """Labels from 0, in which each vertex that had -1 has one of its own."""
    alone = np.arange(len(numbers), dtype=np.int32) + numbers.max(initial=0) + 1
    return renumbered(np.where(numbers < 0, alone, numbers))


def overlaps(labels: np.ndarray, earlier: np.ndarray, sizes: np.ndarray | None = None) -> Overlaps:
    """How many vertices, or how much of their `sizes`, each two communities have in common."""
    shared = np.bincount(crossed(renumbered(labels + 1), renumbered(earlier + 1)), sizes)
    firsts = np.flatnonzero(shared)  # `crossed` numbers each cell by its first vertex
    firsts = firsts[(labels[firsts] >= 0) & (earlier[firsts] >= 0)]
    firsts = firsts[np.argsort(-shared[firsts], kind="stable")]
    return Overlaps(labels[firsts], earlier[firsts], shared[firsts])


def best_predecessors(
    labels: np.ndarray, earlier: np.ndarray, sizes: np.ndarray | None = None
) -> np.ndarray:
    """For each community, the earlier one that it continues, or -1.

    The matching is greedy: largest overlaps first, and no earlier community is continued twice.
    """
    count = labels.max(initial=-1) + 1
    if earlier.max(initial=-1) < 0:
        return np.full(count, -1, np.int32)
    cells = overlaps(labels, earlier, sizes)
    return greedy_matching(cells.labels, cells.earlier, count)


def agree(labels: np.ndarray, earlier: np.ndarray) -> bool:
    """Whether the vertices that have an earlier label are grouped as they were."""
    if earlier.min(initial=0) < 0:
        labels, earlier = labels[earlier >= 0], earlier[earlier >= 0]
    return np.array_equal(renumbered(labels), renumbered(earlier))
