"""Sorted rows as they come from a source, with loops, parallel edges and zero weights."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._support import WORK_PER_CALL
from .kernels.sorting import count_ends, enter_edges, mirror_halves

UNWEIGHTED = np.empty(0)


class Links(NamedTuple):
    """Every edge stands in the rows of both its ends, so a loop stands twice in one."""

    offsets: np.ndarray
    neighbors: np.ndarray
    weights: np.ndarray  # empty if all are 1


def sorted_rows(
    n: int, ends: np.ndarray, edge_weights: np.ndarray | None, at_head: float = 1.0
) -> Links:
    """With an `at_head` of -1, the sign of a weight says whether its edge leaves or arrives."""
    parts = [slice(start, start + WORK_PER_CALL) for start in range(0, len(ends), WORK_PER_CALL)]
    lower, upper, offsets = np.zeros(n, np.int32), np.zeros(n, np.int32), np.zeros(n + 1, np.int32)
    for part in parts:
        count_ends(ends[part], lower, upper)
    np.cumsum(lower + upper, out=offsets[1:])
    starts, middles = offsets[:-1], offsets[:-1] + lower
    given = np.ones(len(ends) * (at_head != 1)) if edge_weights is None else edge_weights
    links = np.empty(2 * len(ends), np.int32), np.empty(2 * len(given))
    cursors = starts.copy()
    for part in reversed(parts):
        enter_edges(ends[part], given[part], at_head, cursors, *links)
    cuts = [*starts.searchsorted(range(0, 2 * len(ends), WORK_PER_CALL)), n]
    for begins, stops, cursors in (starts, middles, middles), (middles, offsets[1:], starts):
        cursors = cursors.copy()
        for rows in pairwise(cuts):
            mirror_halves(begins, stops, cursors, *links, at_head, *rows)
    return Links(offsets, *links)


def row_sums(offsets: np.ndarray, values: np.ndarray) -> np.ndarray:
    sums = np.zeros(len(offsets) - 1)
    is_filled = offsets[1:] > offsets[:-1]
    sums[is_filled] = np.add.reduceat(values, offsets[:-1][is_filled])
    return sums
