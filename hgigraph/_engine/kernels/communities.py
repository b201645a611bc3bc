# cython: infer_types=True, annotation_typing=False
"""The totals of a level's communities, and what the null model and the constraints make of them.

Whatever a vertex adds to a community is one of its loads: its mass (its weight in the null model),
and its size and pin if constraints need them. Loads add up, in communities and in contracted
vertices, and so do masses by layer. `choosing.py` works out the plain case of one mass by itself.
Everything else about a score is worked out here.
"""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from ..problem import Problem


ALONE = cython.declare(cython.int, -1)
LEEWAY = cython.declare(cython.double, 0.05)  # to miss a bound by this share doubles the penalty
BARRED = cython.declare(cython.double, 1e300)  # the cost of what is forbidden
RANDOM_RANGE = cython.declare(cython.double, 2.0**31)  # of `drawn`


class Communities:
    def __init__(self, problem: Problem, pool: Pool) -> None:
        graph, objective, constraints = problem
        loads = [objective.masses]
        self.null_factor = self.true_null_factor = objective.null_factor
        self.sizes_row = self.pins_row = self.strengths_row = 0
        if len(constraints.sizes):
            self.sizes_row = len(loads)
            loads.append(constraints.sizes)
        if len(constraints.pins):
            self.pins_row = len(loads)
            loads.append(constraints.pins)
        self.is_constrained = len(loads) > 1
        if objective.counts_vertices:  # refinement needs them, or all would join the hubs
            self.strengths_row = len(loads)
            loads.append(graph.strengths)
        if set(map(len, loads)) != {len(graph.offsets) - 1}:
            raise IndexError("a kernel was given the loads of another graph")
        self.pool, self.graph, self.width = pool, graph, len(loads)
        self.table = np.array(loads, float) if self.width > 1 else loads[0]
        rows, self.is_layered = rows_of(graph), objective.layers is not None
        self.finest = Level(rows=rows, loads=doubles_of(self.table), masses=rows)
        # Moves that were chosen in parallel may be out of date when they are made. That will not do
        # for constraints, which must hold exactly. Nor with several layers: a community may have no
        # mass in the vertex's own layers, so no total would show that it has changed.
        self.needs_fresh_choices = self.is_constrained
        if objective.layers is not None:
            self.needs_fresh_choices |= not objective.layers.are_opposed
            self.layer_totals = LayerTotals(objective.layers, self.null_factor)
            self.finest.masses = self.layer_totals.finest
        self.capacity = rows.n
        self.min_size, self.max_size = constraints.min_size, constraints.max_size
        self.penalty, self.keeps_communities = constraints.penalty, constraints.keeps_communities
        self.score_alone = -BARRED / 2 if self.keeps_communities else 0.0
        self.is_bounded = not objective.is_signed
        self.is_plain = self.is_bounded and not self.is_layered and not self.is_constrained
        self.temperature, self.salt, self.tables = 0.0, 0, Tables(pool)
        self.volume = objective.masses.sum() if objective.counts_vertices else objective.total

    def expected_at_home(self, labels: np.ndarray) -> np.ndarray:
        """The expected weight between each vertex and its whole community, itself included."""
        array, own = np.empty(self.capacity), self._adopt(labels)
        weights = doubles_of(array)
        with cython.nogil:
            for vertex in range(self.capacity):
                weights[vertex] = self.expected(vertex, own[vertex], ALONE)
        return array

    def expected_on_edges(self) -> np.ndarray:
        """The expected weight of each entry of the graph's rows."""
        rows, alone = self.finest.rows, np.arange(self.capacity, dtype=np.int32)
        array = np.empty(rows.offsets[rows.n])
        weights = doubles_of(array)
        self._adopt(alone)
        with cython.nogil:
            for vertex in range(rows.n):
                for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                    one, other = vertex, rows.neighbors[entry]
                    if self.layers_of(other) < self.layers_of(one):  # the same sum, in fewer terms
                        one, other = other, one
                    weights[entry] = self.expected(one, other, ALONE)
                    self.pool.report(self.layers_of(one))
        return array

    def _adopt(self, labels: np.ndarray) -> Ints:
        checked = labels_of(labels, self.capacity, self.capacity)
        self.pool.begin(0, 32 * self.capacity, 0)
        with cython.nogil:
            self.allocate()
            self.add_up(self.finest, checked, self.capacity)
        return checked

    def boost_resolution(self, factor: float) -> cython.void:
        """Judge at this multiple of the objective's resolution from now on."""
        self.null_factor = factor * self.true_null_factor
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
        """Adopt these labels, and add up the totals of their communities."""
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
        """The expected weight inside all communities, counted from both ends."""
        if self.is_layered:
            return self.layer_totals.expected_inside(self.level.masses, self.labels)
        squares = 0.0
        for label in range(self.label_count):
            squares += self.totals[label] * self.totals[label]
        return self.null_factor * squares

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
        """The expected weight between a vertex and the other members of a community."""
        if label == ALONE:
            return 0.0
        if self.is_layered:
            return self.layer_totals.expected(self.level.masses, vertex, label, label == own)
        mass = self.level.loads[vertex]
        return self.null_factor * mass * (self.totals[label] - (mass if label == own else 0.0))

    def gain_of(self, vertex: int, source: int, target: int, lead: float) -> float:
        """The gain of a move. `lead` is its weight to the target, less that to the source."""
        if not self.is_layered and target != ALONE:
            mass = self.level.loads[vertex]
            return lead - self.null_factor * mass * (
                self.totals[target] - self.totals[source] + mass
            )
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

    def base_score(self, vertex: int, label: int, own: int) -> float:
        """The vertex's score for a community, without its weight to that community."""
        return self._bias(vertex, label, label == own) - self.expected(vertex, label, own)

    def max_base_score(self, vertex: int) -> float:
        """An upper bound on the `base_score` of any other community."""
        if not self.is_bounded:
            return BARRED
        size = self.load(self.level, self.sizes_row)[vertex] if self.min_size > 1 else 0.0
        return self.temperature + self.penalty * size * (
            1 + 2 * self.min_size / (1 + LEEWAY * self.min_size)
        )

    def _size_violation(self, size: float) -> float:
        """In penalties. It grows faster than linearly, so that the loosest members leave first."""
        bound = min(max(size, self.min_size), self.max_size)
        return abs(size - bound) * (1 + abs(size - bound) / (1 + LEEWAY * bound))

    def _bias(self, vertex: int, label: int, is_own: bool) -> float:
        """What the constraints and the noise of annealing add to a score."""
        bias = 0.0
        if self.temperature:
            bias = self.temperature / RANDOM_RANGE * drawn(self.salt + vertex * 7, label)
        if self.sizes_row:
            size = self.load(self.level, self.sizes_row)[vertex]
            others = self.totals[self.sizes_row * self.capacity + label] - is_own * size
            if others == 0:
                return BARRED if is_own and self.keeps_communities else bias
            bias -= self.penalty * (
                self._size_violation(others + size) - self._size_violation(others)
            )
        if self.pins_row and not is_own and self.load(self.level, self.pins_row)[vertex]:
            bias -= BARRED * self.totals[self.pins_row * self.capacity + label]
        return bias
