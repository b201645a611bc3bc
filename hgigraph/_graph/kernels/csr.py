# cython: infer_types=True, annotation_typing=False
"""A graph in compressed sparse row (CSR) form as kernels hold it, and its division into chunks.

A chunk is a range of consecutive vertices. The division depends on the graph alone, never on the
threads, so it may shape a result.
"""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..adjacency import Adjacency
    from ..links import Links

if not cython.compiled:
    from ..._support.pointers import Ints, doubles_of, ints_of

    Rows = SimpleNamespace

    def prefetch_row(rows: Rows, vertex: int) -> None:
        """Start to load the first two cache lines of this row."""

    def outgrows_cache(rows: Rows) -> bool:
        """Whether a table with an entry per vertex is large enough for prefetching to pay."""
        return False

    def look_ahead(rows: Rows, vertex: int) -> int:
        """How many entries ahead a sweep of this row may read, in order to prefetch."""
        return 0

    def ahead_of(rows: Rows, listed: Ints, place: int, count: int) -> int:
        """`look_ahead` for a sweep of listed rows. It also prefetches a later one of them."""
        return 0


ROW_COST = cython.declare(cython.longlong, 4)  # starting a row takes as long as so many edges
CHUNK_COST = cython.declare(cython.longlong, 1500)  # the least that is worth a chunk, in edges


def rows_of(graph: Adjacency | Links) -> Rows:
    """Pointers to the graph's arrays, which must outlive them."""
    return _pointers_to(graph.offsets, graph.neighbors, graph.weights)


def rows_from(offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray) -> Rows:
    """`rows_of` for separate arrays, whose lengths it checks against the offsets."""
    check_length(offsets, 1)
    rows = _pointers_to(offsets, neighbors, weights)
    check_length(neighbors, rows.offsets[rows.n])
    if rows.is_weighted:
        check_length(weights, rows.offsets[rows.n])
    return rows


def weighted_rows_from(offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray) -> Rows:
    """`rows_from` for a kernel that needs a weight for every entry."""
    rows = rows_from(offsets, neighbors, weights)
    check_length(weights, rows.offsets[rows.n])
    return rows


def _pointers_to(offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray) -> Rows:
    return Rows(
        n=len(offsets) - 1,
        offsets=ints_of(offsets),
        neighbors=ints_of(neighbors),
        weights=doubles_of(weights),
        is_weighted=len(weights) > 0,
    )


def check_length(array: np.ndarray, least: int) -> int:
    """Raise `IndexError` unless the array is flat and has at least this length."""
    if array.ndim != 1:
        raise IndexError(f"a kernel needs a flat array, but was given the shape {array.shape}")
    if len(array) < least:
        raise IndexError(f"a kernel needs {least} values, but was given {len(array)}")
    return 0


def labels_of(array: np.ndarray, length: int, count: int) -> Ints:
    """A pointer to so many labels, after a check that each lies from 0 to `count - 1`.

    Kernels index by labels without further checks, so all labels must come this way.
    """
    check_length(array, 0)
    if len(array) != length:
        raise IndexError(f"a kernel was given {len(array)} labels in place of {length}")
    values, lowest, highest = ints_of(array), 0, -1
    for place in range(length):
        lowest, highest = min(lowest, values[place]), max(highest, values[place])
    if lowest < 0 or highest >= count:
        raise IndexError(f"a kernel was given labels from {lowest} to {highest}, but has {count}")
    return values


def cost_of(rows: Rows) -> int:
    """The time of one sweep over the rows, counted in edges read."""
    return rows.offsets[rows.n] + ROW_COST * rows.n


def chunks_for(cost: int, most: int) -> int:
    """Into how many chunks to divide work of this cost."""
    return max(1, min(cost // CHUNK_COST, most))


def cut(rows: Rows, part: int, parts: int) -> int:
    """The first row of one of so many parts of about equal cost, by binary search."""
    if part == 0 or part >= parts:
        return rows.n if part else 0
    mark = cost_of(rows) * part // parts
    low, high = 0, rows.n
    while low < high:
        middle = (low + high) // 2
        if rows.offsets[middle] + ROW_COST * middle < mark:
            low = middle + 1
        else:
            high = middle
    return low
