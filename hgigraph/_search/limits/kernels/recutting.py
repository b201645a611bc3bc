# cython: infer_types=True, annotation_typing=False
"""Meets limits that moves cannot, by cutting pairs of communities anew along spanning trees.

This is the recombination step of ReCom (DeFord, Duchin and Solomon, 2021). It draws a spanning tree
of one community or of two neighbours, and cuts the edge that leaves the least violation of the
limits, or cuts none. The parts are connected whatever is cut. Steps that gain nothing are taken
too, so that an excess wanders from community to community until it finds room.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ...._graph.kernels.csr import labels_of, rows_of
    from ...._support.kernels.pool import Task
    from ...._support.pointers import doubles_of

if TYPE_CHECKING:
    from ...._engine import Problem
    from ..request import Request


NONE = cython.declare(cython.int, -1)
ANY = cython.declare(cython.double, 1e300)  # as the violations that a step may add
LONGEST_WALK = cython.declare(cython.int, 40)  # in steps
ROUNDS_PER_FORCED_STEP = cython.declare(cython.int, 4)


class Recutter(Task):
    def recut(
        self, problem: Problem, request: Request, labels: np.ndarray, budget: int, seed: int
    ) -> np.ndarray:
        """Start from connected communities that keep pins apart, and read about `budget` edges.

        The result may still violate the limits, and its labels may have gaps.
        """
        self.rows, labels = rows_of(problem.graph), labels.copy()
        pins = request.pins if len(request.pins) else np.zeros(self.rows.n)
        self.labels = labels_of(labels, self.rows.n, self.rows.n)
        self.pins, self.sizes = doubles_of(pins), doubles_of(request.sizes)
        self.min_size, self.max_size = request.min_size, request.max_size
        self.wanted, self.budget = request.n_communities or 0, budget
        self.state = 1 + seed % 2147483646
        self.pool.begin(0, 60 * cython.cast(cython.Py_ssize_t, self.rows.n), 0)
        with cython.nogil:
            self._list_members()
            self._mend()
        return labels

    def _list_members(self) -> int:
        n = self.rows.n
        self.firsts, self.nexts, self.unused = (
            self.arena.ints(n),
            self.arena.ints(n),
            self.arena.ints(n),
        )
        self.order, self.parents = self.arena.ints(n), self.arena.ints(n)
        self.active, self.read = self.arena.ints(n), self.arena.ints(n)
        self.totals, self.below = self.arena.doubles(n), self.arena.doubles(n)
        self.pins_below, self.count, self.label_count = self.arena.doubles(n), n, 0
        for vertex in range(n):
            self.firsts[vertex], self.totals[vertex], self.read[vertex] = NONE, 0.0, NONE
        for vertex in range(n):
            self._enter(vertex, self.labels[vertex])
        for label in range(n - 1, -1, -1):
            if self.firsts[label] == NONE:
                self.count -= 1
                self.unused[self.count] = label
        return 0

    def _enter(self, vertex: int, label: int) -> cython.void:
        self.labels[vertex], self.nexts[vertex] = label, self.firsts[label]
        self.firsts[label], self.label_count = vertex, max(self.label_count, label + 1)
        self.totals[label] += self.sizes[vertex]

    def _mend(self) -> int:
        round, is_violated = 0, True
        while is_violated and self.budget > 0:
            round += 1
            self._mend_count()
            is_violated = self.wanted > 0 and self.count != self.wanted
            for label in range(self.label_count):
                if self._is_out_of_bounds(label) and self.budget > 0:
                    is_violated |= self._walk(label, round % ROUNDS_PER_FORCED_STEP == 0) > 0
            self._spend(self.label_count)
        return 0

    def _mend_count(self) -> int:
        """Merge or split where that adds the least violation."""
        allowed = 0.0
        while self.wanted and self.count != self.wanted and self.budget > 0:
            start, label_count = self._drawn(self.label_count), self.label_count
            for place in range(label_count):
                label = (start + place) % label_count
                if self.firsts[label] != NONE and self.count < self.wanted:
                    self._step(label, NONE, True, allowed)
                elif self.firsts[label] != NONE and self.count > self.wanted:
                    self._step(label, self._neighbor(label), False, allowed)
            allowed = min(2 * allowed + 1, ANY)
            self._spend(label_count)
        return 0

    def _walk(self, label: int, is_forced: bool) -> int:
        """Pass a violation on until it is mended. Returns 0 if it is a whole small component.

        A forced first step splits or merges at any cost, as this region may need another count.
        """
        for step in range(LONGEST_WALK):
            other, is_large = self._neighbor(label), self.totals[label] > self.max_size
            if other == NONE and not is_large:
                return step > 0
            allowed = ANY if is_forced and step == 0 else 0.0
            if allowed or not self.wanted:
                self._step(label, NONE if is_large else other, is_large, allowed)
            if other != NONE and self.firsts[other] != NONE and self._is_out_of_bounds(label):
                self._step(label, other, True, 0.0)
                label = label if self._is_out_of_bounds(label) else other
            if not self._is_out_of_bounds(label) or self.budget <= 0:
                break
        return True

    def _step(self, one: int, other: int, cuts: bool, allowed: float) -> int:
        """Join one or two communities, and perhaps cut them, unless that adds too much violation.

        It does nothing unless one tree spans them: an earlier step may have parted the two.
        """
        size, before = self.totals[one], self._violations(self.totals[one])
        if other != NONE:
            size, before = size + self.totals[other], before + self._violations(self.totals[other])
        count = self._draw_tree(one, other)
        if self.below[self.order[0]] != size:  # sizes are whole numbers, so their sums are exact
            return 0
        pins, cut, ties = self.pins_below[self.order[0]], NONE, 0
        after = 2 * ANY if cuts or pins > 1 else self._violations(size)
        for place in range(1, count if cuts else 1):
            vertex = self.order[place]
            violations = self._violations(self.below[vertex]) + self._violations(
                size - self.below[vertex]
            )
            if violations <= after and (pins < 2 or self.pins_below[vertex] == 1):
                ties = ties + 1 if violations == after else 1
                after, cut = violations, vertex if self._drawn(ties) == 0 else cut
        if after > before + allowed or (cut == NONE and other == NONE):
            return 0
        if other == NONE:
            other, self.count = self.unused[self.count], self.count + 1
        elif cut == NONE:
            self.count -= 1
            self.unused[self.count] = other
        self.firsts[one] = self.firsts[other] = NONE
        self.totals[one] = self.totals[other] = 0.0
        self._enter(self.order[0], one)
        for place in range(1, count):
            vertex = self.order[place]
            self._enter(vertex, other if vertex == cut else self.labels[self.parents[vertex]])
        return 0

    def _draw_tree(self, one: int, other: int) -> int:
        """List its vertices, parents first, and sum their subtrees. Returns how many they are.

        Deep trees have long paths, and so many ways to cut. Bushy ones share out a hub's leaves.
        """
        rows, is_deep, turn = self.rows, self._drawn(3) > 0, self._drawn(1 << 20)
        root, vertex, seen, work = NONE, self.firsts[one], 0, 0
        while vertex != NONE:
            seen += 1
            root, vertex = vertex if self._drawn(seen) == 0 else root, self.nexts[vertex]
        self.order[0] = self.active[0] = root
        self.read[root], count, active = 0, 1, 1
        while active:
            place = active - 1 if is_deep else self._drawn(active)
            vertex, child = self.active[place], NONE
            start, degree = rows.offsets[vertex], rows.offsets[vertex + 1] - rows.offsets[vertex]
            while child == NONE and self.read[vertex] < degree:
                child = rows.neighbors[start + (turn + vertex + self.read[vertex]) % degree]
                self.read[vertex] += 1
                if self.labels[child] not in (one, other) or self.read[child] != NONE:
                    child = NONE
            if child == NONE:
                active, work = active - 1, work + 8 + degree
                self.active[place] = self.active[active]
            else:
                self.order[count] = self.active[active] = child
                self.parents[child], self.read[child] = vertex, 0
                count, active = count + 1, active + 1
        for place in range(count):
            vertex = self.order[place]
            self.below[vertex], self.pins_below[vertex] = self.sizes[vertex], self.pins[vertex]
            self.read[vertex] = NONE
        for place in range(count - 1, 0, -1):
            vertex = self.order[place]
            self.below[self.parents[vertex]] += self.below[vertex]
            self.pins_below[self.parents[vertex]] += self.pins_below[vertex]
        self._spend(work)
        return count

    def _neighbor(self, label: int) -> int:
        """The community at the far end of a random edge that leaves this one, if any does."""
        rows, vertex, chosen, seen, work = self.rows, self.firsts[label], NONE, 0, 0
        while vertex != NONE:
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                if self.labels[rows.neighbors[entry]] != label:
                    seen += 1
                    chosen = (
                        self.labels[rows.neighbors[entry]] if self._drawn(seen) == 0 else chosen
                    )
            work += 4 + rows.offsets[vertex + 1] - rows.offsets[vertex]
            vertex = self.nexts[vertex]
        self._spend(work)
        return chosen

    def _is_out_of_bounds(self, label: int) -> bool:
        return self.firsts[label] != NONE and self._violations(self.totals[label]) > 0

    def _violations(self, size: float) -> float:
        return max(size - self.max_size, self.min_size - size, 0.0)

    def _drawn(self, below: int) -> int:
        """A random number from 0 to `below - 1`, by Park and Miller's generator."""
        self.state = self.state * 48271 % 2147483647
        return self.state * below >> 31

    def _spend(self, work: int) -> int:
        self.budget -= work
        return self.pool.report(4 * work)
