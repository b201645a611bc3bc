# cython: infer_types=True, annotation_typing=False
"""Packs a graph with full blocks, by greedy graph growing (Karypis and Kumar, 1998).

Local moving alone would leave room in them unused.

A block starts at the vertex with the least weight to free ones, so blocks fill corners first and
leave few gaps. It grows by the vertex that gives it the largest share of that weight.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ...._graph.kernels.csr import rows_of
    from ...._support.kernels.pool import Task
    from ...._support.pointers import doubles_of, ints_of
    from .heap import Heap

if TYPE_CHECKING:
    from ...._engine import Problem


class Packer(Task):
    def packed(self, problem: Problem) -> np.ndarray:
        """Connected blocks, numbered from 0, that keep to the problem's `max_size` and pins."""
        self.rows, constraints = rows_of(problem.graph), problem.constraints
        labels = np.full(self.rows.n, -1, np.int32)
        pins = constraints.pins if len(constraints.pins) else np.zeros(self.rows.n)
        self.labels, self.pins = ints_of(labels), doubles_of(pins)
        self.sizes, self.max_size = doubles_of(constraints.sizes), constraints.max_size
        self.seeds, self.candidates = Heap(), Heap()
        self.pool.begin(0, 64 * cython.cast(cython.Py_ssize_t, self.rows.n), 0)
        with cython.nogil:
            self._pack()
        return labels

    def _pack(self) -> int:
        rows, count = self.rows, 0
        self.free, self.to_block = self.arena.doubles(rows.n), self.arena.doubles(rows.n)
        self.seeds.allocate(self.arena, rows.n)
        self.candidates.allocate(self.arena, rows.n)
        for vertex in range(rows.n):
            self.free[vertex] = 1e-300
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                self.free[vertex] += abs(rows.weights[entry]) if rows.is_weighted else 1.0
            self.to_block[vertex] = 0.0
            self.seeds.offer(vertex, -self.free[vertex])
            self.pool.report(8)
        while self.seeds.count:
            seed = self.seeds.pop()
            self.pool.report(32)
            if self.labels[seed] < 0:
                self._grow(seed, count)
                count += 1
        return 0

    def _grow(self, seed: int, label: int) -> int:
        rows, size, pins = self.rows, 0.0, 0.0
        self.candidates.offer(seed, 0.0)
        while self.candidates.count and size < self.max_size:
            vertex = self.candidates.pop()
            if size and (size + self.sizes[vertex] > self.max_size or pins + self.pins[vertex] > 1):
                self._release(vertex)
                continue
            self.labels[vertex] = label
            size, pins = size + self.sizes[vertex], pins + self.pins[vertex]
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                other = rows.neighbors[entry]
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                if self.labels[other] < 0 and weight > 0:
                    self.to_block[other] += weight
                    self.candidates.offer(other, self.to_block[other] / self.free[other])
            self.pool.report(
                8 * cython.cast(cython.longlong, rows.offsets[vertex + 1] - rows.offsets[vertex])
            )
        for place in range(self.candidates.count):
            self._release(self.candidates.vertices[place])
        self.candidates.clear()
        return 0

    def _release(self, vertex: int) -> cython.void:
        """The vertex stays out of the block, so its weight to the block is no longer free."""
        self.free[vertex] = max(self.free[vertex] - self.to_block[vertex], 1e-300)
        self.to_block[vertex] = 0.0
        self.seeds.offer(vertex, -self.free[vertex])
