# cython: infer_types=True, annotation_typing=False
"""The communities of a level, and their appeal to a single vertex.

Whatever a vertex brings to a community is one of its loads: its mass, and its size and pin if
constraints need them. Loads add up, in communities and in contracted vertices, and so do masses by
layer. But for the plain case of one mass, only this module knows how they are judged.
"""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.contraction import Tables
    from ..._graph.kernels.csr import labels_of, rows_of
    from ..._support.kernels.pool import Pool
    from ..._support.pointers import Doubles, Ints, double_slice, doubles_of
    from .layer_totals import LayerTotals
    from .randomness import drawn

    Level = SimpleNamespace

ALONE = cython.declare(cython.int, -1)
LEEWAY = cython.declare(cython.double, 0.05)  # to miss a bound by this share doubles the fine
BARRED = cython.declare(cython.double, 1e300)


class Communities:
    def __init__(self, problem: Any, pool: Pool) -> None:
        graph, objective, constraints = problem
        loads = [objective.masses]
        self.chance = self.true_chance = objective.chance
        self.sizes_row = self.pins_row = self.strengths_row = 0
        if len(constraints.sizes):
            self.sizes_row = len(loads)
            loads.append(constraints.sizes)
        if len(constraints.pins):
            self.pins_row = len(loads)
            loads.append(constraints.pins)
        self.is_constrained = len(loads) > 1
        if objective.counts_vertices:  # or each vertex would share its piece with a hub
            self.strengths_row = len(loads)
            loads.append(graph.strengths)
        if set(map(len, loads)) != {len(graph.offsets) - 1}:
            raise IndexError("a kernel was given the loads of another graph")
        self.pool, self.graph, self.width = pool, graph, len(loads)
        self.table = np.array(loads, float) if self.width > 1 else loads[0]
        rows, self.is_layered = rows_of(graph), objective.layers is not None
        self.finest = Level(rows=rows, loads=doubles_of(self.table), masses=rows)
        # Constraints must hold exactly. And with true layers, a community without mass in a mover's
        # own costs it nothing, so no total would show that its lead is out of date.
        self.needs_fresh_choices = self.is_constrained
        if self.is_layered:
            self.needs_fresh_choices |= not objective.layers.are_opposed
            self.layer_totals = LayerTotals(objective.layers, self.chance)
            self.finest.masses = self.layer_totals.finest
        self.capacity = rows.n
        self.min_size, self.max_size = constraints.min_size, constraints.max_size
        self.fine, self.keeps_communities = constraints.fine, constraints.keeps_communities
        self.appeal_of_none = -BARRED / 2 if self.keeps_communities else 0.0
        self.is_bounded = not objective.is_signed
        self.is_plain = self.is_bounded and not self.is_layered and not self.is_constrained
        self.heat, self.salt, self.tables = 0.0, 0, Tables(pool)
        self.volume = objective.masses.sum() if objective.counts_vertices else objective.total

    def expected_at_home(self, labels: np.ndarray) -> np.ndarray:
        """The weight that chance puts between each vertex and all of its community."""
        array, own = np.empty(self.capacity), self._take_on(labels)
        weights = doubles_of(array)
        with cython.nogil:
            for vertex in range(self.capacity):
                weights[vertex] = self.expected(vertex, own[vertex], ALONE)
        return array

    def expected_on_links(self) -> np.ndarray:
        """The weight that chance gives each entry of the graph's rows."""
        rows, alone = self.finest.rows, np.arange(self.capacity, dtype=np.int32)
        array = np.empty(rows.offsets[rows.n])
        weights = doubles_of(array)
        self._take_on(alone)
        with cython.nogil:
            for vertex in range(rows.n):
                for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                    one, other = vertex, rows.neighbors[entry]
                    if self.layers_of(other) < self.layers_of(one):  # the same sum, in fewer terms
                        one, other = other, one
                    weights[entry] = self.expected(one, other, ALONE)
                    self.pool.report(self.layers_of(one))
        return array

    def _take_on(self, labels: np.ndarray) -> Ints:
        checked = labels_of(labels, self.capacity, self.capacity)
        self.pool.begin(0, 32 * self.capacity, 0)
        with cython.nogil:
            self.allocate()
            self.add_up(self.finest, checked, self.capacity)
        return checked

    def boost_resolution(self, factor: float) -> cython.void:
        """Judge at this multiple of the objective's resolution from now on."""
        self.chance = factor * self.true_chance
        if self.is_layered:
            self.layer_totals.boost = factor

    def layers_of(self, vertex: int) -> int:
        """How many terms the vertex's expected weight to a community has."""
        offsets = self.level.masses.offsets
        return offsets[vertex + 1] - offsets[vertex] if self.is_layered else 1

    def allocate(self) -> int:
        self.totals = self.pool.arena.doubles(self.width * self.capacity)
        if not self.is_layered:
            return self.tables.allocate(self.capacity)
        self.layer_totals.allocate(self.pool.arena)
        return self.tables.allocate(max(self.capacity, self.layer_totals.count))

    def load(self, level: Level, row: int) -> Doubles:
        return double_slice(level.loads, row * level.rows.n, level.rows.n)

    def add_up(self, level: Level, labels: Ints, label_count: int) -> cython.void:
        """Take on these labels."""
        self.level, self.labels, self.label_count = level, labels, label_count
        for row in range(self.width):
            loads = self.load(level, row)
            totals = double_slice(self.totals, row * self.capacity, label_count)
            for label in range(label_count):
                totals[label] = 0.0
            for vertex in range(level.rows.n):
                totals[labels[vertex]] += loads[vertex]
        if self.is_layered:
            self.layer_totals.add_up(level.masses, labels, label_count)

    def expected_inside(self) -> float:
        """The weight that chance puts inside all communities, counted from both ends."""
        if self.is_layered:
            return self.layer_totals.expected_inside(self.level.masses, self.labels)
        squares = 0.0
        for label in range(self.label_count):
            squares += self.totals[label] * self.totals[label]
        return self.chance * squares

    def move(self, vertex: int, target: int) -> bool:
        """It fails if the vertex is to be alone and no label is left."""
        own = self.labels[vertex]
        if target == ALONE:
            if self.label_count == self.capacity:
                return False
            target = self.label_count
            self.label_count += 1
            for row in range(self.width):
                self.totals[row * self.capacity + target] = 0.0
        for row in range(self.width):
            load = self.level.loads[row * self.level.rows.n + vertex]
            self.totals[row * self.capacity + own] -= load
            self.totals[row * self.capacity + target] += load
        self.labels[vertex] = target
        if self.is_layered and not self.layer_totals.move(self.level.masses, vertex, own, target):
            self.layer_totals.add_up(self.level.masses, self.labels, self.label_count)
        return True

    def expected(self, vertex: int, label: int, own: int) -> float:
        """The weight that chance puts between a vertex and the other members of a community."""
        if label == ALONE:
            return 0.0
        if self.is_layered:
            return self.layer_totals.expected(self.level.masses, vertex, label, label == own)
        mass = self.level.loads[vertex]
        return self.chance * mass * (self.totals[label] - (mass if label == own else 0.0))

    def gain_of(self, vertex: int, source: int, target: int, lead: float) -> float:
        """Of a move to a community to which it has more weight by `lead`."""
        if not self.is_layered and target != ALONE:
            mass = self.level.loads[vertex]
            return lead - self.chance * mass * (self.totals[target] - self.totals[source] + mass)
        return lead - self.expected(vertex, target, source) + self.expected(vertex, source, source)

    def admissible(self, members: Ints, count: int) -> int:
        """How many of these vertices, from the first on, the constraints let share a community."""
        size = pins = 0.0
        for place in range(count):
            size += self.load(self.finest, self.sizes_row)[members[place]] if self.sizes_row else 0
            pins += self.load(self.finest, self.pins_row)[members[place]] if self.pins_row else 0
            if size > self.max_size or pins > 1:
                return place
        return count

    def appeal(self, vertex: int, label: int, own: int) -> float:
        """The score of being in a community, but for the links to it."""
        return self._bias(vertex, label, label == own) - self.expected(vertex, label, own)

    def most_appeal(self, vertex: int) -> float:
        """No other community has more."""
        if not self.is_bounded:
            return BARRED
        size = self.load(self.level, self.sizes_row)[vertex] if self.min_size > 1 else 0.0
        return self.heat + self.fine * size * (1 + 2 * self.min_size / (1 + LEEWAY * self.min_size))

    def _misfit(self, size: float) -> float:
        """In fines. It rises ever faster, so that a community sheds its loosest members first."""
        bound = min(max(size, self.min_size), self.max_size)
        return abs(size - bound) * (1 + abs(size - bound) / (1 + LEEWAY * bound))

    def _bias(self, vertex: int, label: int, is_own: bool) -> float:
        """What constraints and noise add to the score of being in a community."""
        bias = 0.0
        if self.heat:
            bias = self.heat / 2147483648.0 * drawn(self.salt + vertex * 7, label)
        if self.sizes_row:
            size = self.load(self.level, self.sizes_row)[vertex]
            others = self.totals[self.sizes_row * self.capacity + label] - is_own * size
            if others == 0:
                return BARRED if is_own and self.keeps_communities else bias
            bias -= self.fine * (self._misfit(others + size) - self._misfit(others))
        if self.pins_row and not is_own and self.load(self.level, self.pins_row)[vertex]:
            bias -= BARRED * self.totals[self.pins_row * self.capacity + label]
        return bias
