"""Which community of one partition continues which of another. A label of -1 is a gap."""

import numpy as np

from .kernels.numbering import crossed, renumbered


def with_gaps_alone(numbers: np.ndarray) -> np.ndarray:
    """Labels from 0, in which each vertex that had -1 has one of its own."""
    alone = np.arange(len(numbers), dtype=np.int32) + numbers.max(initial=0) + 1
    return renumbered(np.where(numbers < 0, alone, numbers))


def forebears(
    labels: np.ndarray, earlier: np.ndarray, sizes: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """For each community, the earlier one that it continues or -1, and how much the two share.

    The largest overlaps are matched first, and no earlier community is continued twice.
    """
    count = int(labels.max(initial=-1)) + 1
    overlaps = np.bincount(crossed(renumbered(labels), renumbered(earlier + 1)), sizes)
    firsts = np.flatnonzero((overlaps > 0) & (earlier[: len(overlaps)] >= 0))
    firsts = firsts[np.argsort(-overlaps[firsts], kind="stable")]
    matches: dict[int, int] = {}
    taken = set()
    columns = firsts.tolist(), labels[firsts].tolist(), earlier[firsts].tolist()
    for first, label, old in zip(*columns, strict=True):
        if label not in matches and old not in taken:
            matches[label] = first
            taken.add(old)
    matched, firsts = (np.fromiter(side, int) for side in (matches, matches.values()))
    continued, shared = np.full(count, -1, np.int32), np.zeros(count)
    continued[matched], shared[matched] = earlier[firsts], overlaps[firsts]
    return continued, shared
