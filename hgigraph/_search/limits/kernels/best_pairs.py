# cython: infer_types=True, annotation_typing=False
"""One round of greedy merging, on a graph whose vertices are communities.

Scores go out of date as vertices merge. So a vertex that has absorbed another is not itself
absorbed in this round, and one that has doubled its size absorbs no more. Only a hub goes on, or it
would need a round for each doubling.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ...._graph.kernels.csr import rows_of
    from ...._support.kernels.pool import Task
    from ...._support.pointers import Ints, doubles_of, ints_of
    from .heap import Heap

if TYPE_CHECKING:
    from ...._engine import Problem


class Pairer(Task):
    def merged(
        self,
        problem: Problem,
        scores: np.ndarray,
        least_score: float,
        below: float,
        max_size: float,
        most: int,
    ) -> tuple[np.ndarray, int]:
        """Merge up to `most` vertices into their best neighbours, best first.

        `scores` runs beside the neighbours. A vertex merges only if its size is `below` that
        bound, and the result at most `max_size`. Returns each vertex's group, and their count.
        """
        self.rows, self.scores, constraints = (
            rows_of(problem.graph),
            doubles_of(scores),
            problem.constraints,
        )
        self.sizes, self.pins = doubles_of(constraints.sizes), doubles_of(constraints.pins)
        self.has_pins, self.least_score, self.most = len(constraints.pins) > 0, least_score, most
        self.below, self.max_size = below, max_size
        array, self.heap = np.empty(self.rows.n, np.int32), Heap()
        groups = ints_of(array)
        self.pool.begin(0, 48 * cython.cast(cython.Py_ssize_t, self.rows.n), 0)
        with cython.nogil:
            self._choose()
            count = self._merge(groups)
        return array, count

    def _choose(self) -> int:
        rows, sizes = self.rows, self.sizes
        self.choices = self.arena.ints(rows.n)
        self.heap.allocate(self.arena, rows.n)
        for vertex in range(rows.n):
            best, choice, start = self.least_score, -1, rows.offsets[vertex]
            end = rows.offsets[vertex + 1] if sizes[vertex] < self.below else start
            for entry in range(start, end):
                other, score = rows.neighbors[entry], self.scores[entry]
                if score > best or (score == best and choice < 0):
                    is_barred = self.has_pins and self.pins[vertex] + self.pins[other] > 1
                    if sizes[vertex] + sizes[other] <= self.max_size and not is_barred:
                        best, choice = score, other
            self.choices[vertex] = choice
            if choice >= 0:
                self.heap.offer(vertex, best)
            self.pool.report(8 + end - start)
        return 0

    def _merge(self, groups: Ints) -> int:
        offsets, sizes, n = self.rows.offsets, self.sizes, self.rows.n
        taken, gained, is_pinned = self.arena.ints(n), self.arena.doubles(n), self.arena.ints(n)
        for vertex in range(n):
            groups[vertex], taken[vertex], gained[vertex] = vertex, 0, 0.0
            is_pinned[vertex] = self.has_pins and self.pins[vertex] > 0
        while self.heap.count and self.most:
            vertex = self.heap.pop()
            target = self.choices[vertex]
            self.pool.report(32)
            if taken[vertex] or groups[vertex] != vertex or groups[target] != target:
                continue
            degree = offsets[target + 1] - offsets[target]
            if not taken[target] and (offsets[vertex + 1] - offsets[vertex]) // 2 > degree:
                vertex, target = target, vertex  # a hub stays, so that its other leaves can follow
            is_full = gained[target] >= sizes[target] and taken[target] > degree // 4 - 10
            fits = sizes[vertex] + sizes[target] + gained[target] <= self.max_size
            if fits and not is_full and is_pinned[vertex] + is_pinned[target] < 2:
                groups[vertex], self.most = target, self.most - 1
                taken[target] += 1
                gained[target] += sizes[vertex]
                is_pinned[target] += is_pinned[vertex]
        count, numbers = 0, taken
        for vertex in range(n):
            numbers[vertex] = count
            count += groups[vertex] == vertex
        for vertex in range(n):
            groups[vertex] = numbers[groups[vertex]]
        return count
