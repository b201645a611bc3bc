# cython: infer_types=True, annotation_typing=False
"""A graph's compressed rows as kernels hold them, and their division into chunks.

A chunk is a range of consecutive vertices. The division depends on the graph alone, never on the
threads, so it may shape a result.
"""

from types import SimpleNamespace
from typing import Any

import cython

if not cython.compiled:
    from ..._support.pointers import Ints, doubles_of, ints_of

    Rows = SimpleNamespace

    def prefetch_row(rows: Rows, vertex: int) -> None:
        """A hint to the cache."""

    def outgrows_cache(rows: Rows) -> bool:
        """Whether tables with an entry per vertex do. In smaller ones, hints only cost time."""
        return False

    def look_ahead(rows: Rows, vertex: int) -> int:
        """How far past the entries of this row a sweep may read, for hints."""
        return 0

    def ahead_of(rows: Rows, listed: Any, place: int, count: int) -> int:
        """The same for a sweep of listed rows, some later one of which it hints at."""
        return 0


ROW_COST = cython.declare(cython.longlong, 4)  # starting a row takes as long as so many links
CHUNK_COST = cython.declare(cython.longlong, 1500)


def rows_of(graph: Any) -> Rows:
    """Of an `Adjacency`, which must outlive them."""
    return Rows(
        n=len(graph.offsets) - 1,
        offsets=ints_of(graph.offsets),
        neighbors=ints_of(graph.neighbors),
        weights=doubles_of(graph.weights),
        is_weighted=len(graph.weights) > 0,
    )


def labels_of(array: Any, length: int, count: int) -> Ints:
    """So many labels, each from 0 to `count - 1`. Kernels index by them, so all come this way."""
    if len(array) != length:
        raise IndexError(f"a kernel was given {len(array)} labels in place of {length}")
    values, lowest, highest = ints_of(array), 0, -1
    for place in range(length):
        lowest, highest = min(lowest, values[place]), max(highest, values[place])
    if lowest < 0 or highest >= count:
        raise IndexError(f"a kernel was given labels from {lowest} to {highest}, but has {count}")
    return values


def cost_of(rows: Rows) -> int:
    """The time of one sweep, in links."""
    return rows.offsets[rows.n] + ROW_COST * rows.n


def chunks_for(cost: int, most: int) -> int:
    return max(1, min(cost // CHUNK_COST, most))


def cut(rows: Rows, part: int, parts: int) -> int:
    """The first row in one of so many parts, which all take about equally long."""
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
