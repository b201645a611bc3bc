# cython: infer_types=True, annotation_typing=False
"""Each community's mass in each layer, in memory that grows only with the masses that are not 0.

It is a hash table whose first guess is `label * stride + layer`. With few layers or few labels the
stride is the number of layers, and it is a plain table without collisions. Entries are never
deleted: a table that fills up is built anew.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import Rows, rows_of
    from ..._support.kernels.arena import Arena
    from ..._support.pointers import Ints, doubles_of, only_if
    from .randomness import drawn

if TYPE_CHECKING:
    from ..layers import Layers


class LayerTotals:
    """`masses` is a sparse matrix with a row for each vertex and a column for each layer."""

    def __init__(self, layers: Layers, null_factor: float) -> None:
        self.layers, self.factor_array = layers, null_factor * layers.factors
        self.finest, self.factors = rows_of(layers.masses), doubles_of(self.factor_array)
        self.count, self.boost = len(layers.factors), 1.0

    def allocate(self, arena: Arena) -> int:
        self.slots = arena.doubles(4 * (self.finest.offsets[self.finest.n] + self.count))
        return 0

    def add_up(self, masses: Rows, labels: Ints, label_count: int) -> cython.void:
        most = min(masses.offsets[masses.n], label_count * self.count)
        self.size, self.used = 2 * (most + self.count), 0
        self.stride = min(self.count, 2 * most // max(label_count, 1))
        for place in range(2 * self.size):
            self.slots[place] = 0.0
        for vertex in range(masses.n):
            self._add(masses, vertex, labels[vertex], 1.0)

    def move(self, masses: Rows, vertex: int, source: int, target: int) -> bool:
        """Returns whether there is room for another move."""
        self._add(masses, vertex, source, -1.0)
        self._add(masses, vertex, target, 1.0)
        return 4 * (self.used + self.count) < 3 * self.size

    def expected(self, masses: Rows, vertex: int, label: int, is_own: bool) -> float:
        total = 0.0
        for entry in range(masses.offsets[vertex], masses.offsets[vertex + 1]):
            layer, mass = masses.neighbors[entry], masses.weights[entry]
            others = self.slots[self._place(label, layer) + 1] - only_if(is_own, mass)
            total += self.factors[layer] * mass * others
        return self.boost * total

    def expected_inside(self, masses: Rows, labels: Ints) -> float:
        total = 0.0
        for vertex in range(masses.n):
            total += self.expected(masses, vertex, labels[vertex], False)
        return total

    def _add(self, masses: Rows, vertex: int, label: int, sign: float) -> cython.void:
        for entry in range(masses.offsets[vertex], masses.offsets[vertex + 1]):
            place = self._place(label, masses.neighbors[entry])
            self.used += self.slots[place] == 0
            self.slots[place] = 1 + label * self.count + masses.neighbors[entry]
            self.slots[place + 1] += sign * masses.weights[entry]

    def _place(self, label: int, layer: int) -> int:
        """Where its key is, or else the empty slot that it would take, whose total is 0."""
        key, slot, attempt = 1 + label * self.count + layer, label * self.stride + layer, 0
        while slot >= self.size or (self.slots[2 * slot] != key and self.slots[2 * slot] != 0):
            attempt += 1
            slot = (drawn(label, attempt) * self.size >> 31) + layer
            slot -= self.size * (slot >= self.size)
        return 2 * slot
