# cython: infer_types=True, annotation_typing=False
"""Sorts rows by transposing them (Gustavson, 1978), with no comparison and no extra memory.

Reading rows in order, and entering each in the rows of its neighbours, leaves those sorted. Two
threads share that work: one reads forward and fills each row from its front, and the other reads
backward and fills it from its back. They meet without a gap, so the result is that of one thread.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..links import Links

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Ints, doubles_of, ints_of, prefetch_double, prefetch_int

COUNT = cython.declare(cython.int, 0)
ENTER = cython.declare(cython.int, 1)
TRANSPOSE = cython.declare(cython.int, 2)
EDGES_AHEAD = cython.declare(cython.int, 16)
BATCH = 2_000_000  # entries between two chances for Ctrl-C


class RowFiller(Task):
    """Row v is filled from `fronts[v]` up to `backs[v]`, which both move."""

    def count(self, ends: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> None:
        """Add to each vertex's counts of lower and of higher neighbours. A loop is one of each."""
        self.given, self.fronts, self.backs = ints_of(ends), ints_of(lower), ints_of(upper)
        for first in range(0, len(ends), BATCH):
            self.first, self.last = first, min(first + BATCH, len(ends))
            self.run_all(COUNT, 2, 2 * (self.last - self.first))

    def enter(
        self, ends: np.ndarray, weights: np.ndarray, links: Links, room: tuple, at_head: float
    ) -> None:
        """Put each edge in the row of its higher end: the last edge first, as in igraph's index.

        Row v of `links` is filled from `room[0][v]` to `room[1][v]`.
        """
        self.given, self.given_weights = ints_of(ends), doubles_of(weights)
        parts = self._parts_for(len(ends))
        self._fill(ENTER, np.arange(parts + 1) * len(ends) // parts, links, room, at_head)

    def transpose(
        self, given: Links, spans: tuple, links: Links, room: tuple, at_head: float
    ) -> None:
        """Enter each given row in the rows of its neighbours, and multiply weights by `at_head`.

        Given row r runs from `spans[0][r]` to `spans[1][r]`, and `room` is as for `enter`.
        """
        self.given, self.given_weights = ints_of(given.neighbors), doubles_of(given.weights)
        self.starts, self.stops = ints_of(spans[0]), ints_of(spans[1])
        cuts, parts = [0, 0, len(spans[0])], self._parts_for(len(given.neighbors))
        if len(given.neighbors) > BATCH // 100:
            work = np.cumsum(spans[1] - spans[0] + 1)
            cuts = work.searchsorted(np.arange(parts + 1) * work[len(work) - 1] // parts, "right")
        self._fill(TRANSPOSE, cuts, links, room, at_head)

    def _parts_for(self, entries: int) -> int:
        return 2 * (1 + entries // BATCH)

    def _fill(
        self, step: int, cuts: list[int] | np.ndarray, links: Links, room: tuple, at_head: float
    ) -> None:
        """Run the parts between the `cuts` in pairs, from both ends towards the middle."""
        fronts, backs, parts = room[0].copy(), room[1].copy(), len(cuts) - 1
        self.fronts, self.backs, self.at_head = ints_of(fronts), ints_of(backs), at_head
        self.neighbors, self.weights = ints_of(links.neighbors), doubles_of(links.weights)
        self.is_weighted = len(links.weights) > 0
        for part in range(parts // 2):
            self.first, self.last = cuts[part], cuts[part + 1]
            self.other_first, self.other_last = cuts[parts - part - 1], cuts[parts - part]
            self.run_all(step, 2, len(links.neighbors) // parts)

    def run(self, step: int, part: int, thread: int) -> cython.void:
        if step == COUNT:
            self._count(part)
        elif step == ENTER and part == 0:
            self._enter(self.fronts, self.other_first, self.other_last, 1)
        elif step == ENTER:
            self._enter(self.backs, self.first, self.last, -1)
        elif part == 0:
            self._transpose(self.fronts, self.first, self.last, 1)
        else:
            self._transpose(self.backs, self.other_first, self.other_last, -1)

    def _count(self, part: int) -> cython.void:
        ends = self.given
        for edge in range(self.first, self.last):
            if part == 0:
                self.fronts[max(ends[2 * edge], ends[2 * edge + 1])] += 1
            else:
                self.backs[min(ends[2 * edge], ends[2 * edge + 1])] += 1

    def _enter(self, cursors: Ints, first: int, last: int, direction: int) -> cython.void:
        ends = self.given
        for turn in range(last - first):
            edge = last - 1 - turn if direction > 0 else first + turn
            # Prefetch in two stages: a later edge's cursor, and then the place that it points to.
            if turn + 2 * EDGES_AHEAD < last - first:
                place = 2 * (edge - 2 * direction * EDGES_AHEAD)
                prefetch_int(cursors, max(ends[place], ends[place + 1]))
                place = 2 * (edge - direction * EDGES_AHEAD)
                place = cursors[max(ends[place], ends[place + 1])]
                prefetch_int(self.neighbors, place)
                if self.is_weighted:
                    prefetch_double(self.weights, place)
            tail, head = ends[2 * edge], ends[2 * edge + 1]
            place = cursors[max(tail, head)] - (direction < 0)
            cursors[max(tail, head)] += direction
            self.neighbors[place] = min(tail, head)
            if self.is_weighted:
                factor = 1.0 if tail >= head else self.at_head
                self.weights[place] = factor * self.given_weights[edge]

    def _transpose(self, cursors: Ints, first: int, last: int, direction: int) -> cython.void:
        given, starts, stops, neighbors = self.given, self.starts, self.stops, self.neighbors
        for turn in range(last - first):
            row = first + turn if direction > 0 else last - 1 - turn
            # Prefetch in two stages: a later row, and then the places that it will write to.
            if turn + 8 < last - first:
                entry = starts[row + 8 * direction]
                prefetch_int(given, entry)
                prefetch_int(given, entry + 16)
                for entry in range(starts[row + 2 * direction], stops[row + 2 * direction]):
                    prefetch_int(neighbors, cursors[given[entry]])
                    if self.is_weighted:
                        prefetch_double(self.weights, cursors[given[entry]])
            start, stop = starts[row], stops[row]
            for at in range(stop - start):
                entry = start + at if direction > 0 else stop - 1 - at
                place = cursors[given[entry]] - (direction < 0)
                cursors[given[entry]] += direction
                neighbors[place] = row
                if self.is_weighted:
                    self.weights[place] = self.at_head * self.given_weights[entry]
