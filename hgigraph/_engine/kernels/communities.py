# cython: infer_types=True, annotation_typing=False
"""The communities of a level, and the one to which a single vertex belongs best.

Whatever a vertex brings to a community is one of its loads: a mass in each layer of the objective,
and its size and pin if constraints need them. Loads add up, in communities and in contracted
vertices. Only this module knows how the objective and the constraints judge them.
"""

from __future__ import annotations

from array import array
from types import SimpleNamespace
from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.contraction import Tables
    from ..._graph.kernels.csr import look_ahead, rows_of
    from ..._support.kernels.pool import Pool
    from ..._support.pointers import (
        Doubles,
        Ints,
        double_slice,
        doubles_of,
        int_slice,
        is_within,
        only_if,
        prefetch_double,
        prefetch_int,
    )
    from .chance import drawn

    Level = SimpleNamespace
    View = SimpleNamespace
    Choice = SimpleNamespace

ALONE = cython.declare(cython.int, -1)
INNER = cython.declare(cython.double, 1e300)
SIGN_IF_LEAVING = cython.declare(cython.double[2], [1.0, -1.0])
BARRED = cython.declare(cython.double, 1e300)
# A move must gain this share of the terms that are compared, so that rounding moves nothing.
ROUNDING = cython.declare(cython.double, 1e-10)


class Communities:
    def __init__(self, problem: Any, pool: Pool) -> None:
        graph, objective, constraints = problem
        loads, chances = objective.layers()
        self.layers = len(loads)
        self.sizes_row = self.pins_row = self.strengths_row = 0
        if len(constraints.counts):
            self.sizes_row = len(loads)
            loads.append(constraints.counts)
        if len(constraints.pins):
            self.pins_row = len(loads)
            loads.append(constraints.pins)
        self.is_constrained = len(loads) > self.layers
        if objective.counts_vertices:  # or each vertex would share its piece with a hub
            self.strengths_row = len(loads)
            loads.append(graph.strengths)
        self.pool, self.graph, self.width = pool, graph, len(loads)
        self.table = np.array(loads, float) if self.width > 1 else loads[0]
        self.chance_table = array("d", chances)
        self.finest = Level(rows=rows_of(graph), loads=doubles_of(self.table))
        self.chances, self.capacity = doubles_of(self.chance_table), self.finest.rows.n
        self.min_size, self.max_size = constraints.min_size, constraints.max_size
        self.fine, self.keeps_communities = constraints.fine, constraints.keeps_communities
        self.is_bounded = not objective.is_signed and not self.keeps_communities
        self.is_plain = self.is_bounded and self.layers == 1 and not self.is_constrained
        self.heat, self.salt, self.tables = 0.0, 0, Tables(pool)
        self.volume = graph.n if objective.counts_vertices else objective.total  # about all mass

    def allocate(self) -> int:
        offsets, longest = self.finest.rows.offsets, self.finest.rows.n
        for vertex in range(self.finest.rows.n):  # repeats can make a row longer than that
            longest = max(longest, offsets[vertex + 1] - offsets[vertex])
        self.longest = longest + 16
        self.totals = self.pool.arena.doubles(self.width * self.capacity)
        self.touched = self.pool.arena.ints(self.pool.size * self.longest)
        return self.tables.allocate(self.capacity)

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

    def expected_inside(self) -> float:
        """The weight that chance puts inside all communities, counted from both ends."""
        total = 0.0
        for layer in range(self.layers):
            squares = 0.0
            for place in range(layer * self.capacity, layer * self.capacity + self.label_count):
                squares += self.totals[place] * self.totals[place]
            total += self.chances[layer] * squares
        return total

    def move(self, vertex: int, target: int) -> int:
        """Returns its new label, which is the old one if it is to be alone and none is left."""
        own = self.labels[vertex]
        if target == ALONE:
            if self.label_count == self.capacity:
                return own
            target = self.label_count
            self.label_count += 1
            for row in range(self.width):
                self.totals[row * self.capacity + target] = 0.0
        for row in range(self.width):
            load = self.level.loads[row * self.level.rows.n + vertex]
            self.totals[row * self.capacity + own] -= load
            self.totals[row * self.capacity + target] += load
        self.labels[vertex] = target
        return target

    def expected(self, vertex: int, label: int, own: int) -> float:
        """The weight that chance puts between a vertex and the other members of a community."""
        if label == ALONE:
            return 0.0
        total, layer = 0.0, 0
        while layer < self.layers:
            mass = self.level.loads[layer * self.level.rows.n + vertex]
            others = self.totals[layer * self.capacity + label] - (mass if label == own else 0.0)
            total += self.chances[layer] * mass * others
            if self.layers == 1:
                break
            layer += 1
        return total

    def gain_of(self, vertex: int, source: int, target: int, lead: float) -> float:
        """Of a move to a community to which it has more weight by `lead`."""
        if self.layers == 1 and target != ALONE:
            mass = self.level.loads[vertex]
            return lead - self.chances[0] * mass * (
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

    def holds(self, vertex: int) -> bool:
        """Whether a vertex that has all its links at home would rather stay than be alone."""
        rows, own = self.level.rows, self.labels[vertex]
        start, end = rows.offsets[vertex], rows.offsets[vertex + 1]
        inside = 0.0 if rows.is_weighted else end - start
        for entry in range(start, end if rows.is_weighted else start):
            inside += rows.weights[entry]
        return inside >= self.expected(vertex, own, own)

    def least_slack(self, vertex: int) -> float:
        """By how much staying would win if all links that leave led to one empty community.

        That is a cheap lower bound. It is INNER if the vertex stays and no link leaves.
        """
        rows, labels, own = self.level.rows, self.labels, self.labels[vertex]
        start, end, ahead = rows.offsets[vertex], rows.offsets[vertex + 1], look_ahead(rows, vertex)
        lead, count = 0.0, 0
        for entry in range(start, end):
            prefetch_int(labels, rows.neighbors[entry + ahead])
            leaves = labels[rows.neighbors[entry]] != own
            count += leaves
            if rows.is_weighted:
                lead += rows.weights[entry] * SIGN_IF_LEAVING[leaves]
        lead = (lead if rows.is_weighted else end - start - 2 * count) - self.expected(
            vertex, own, own
        )
        return INNER if (count == 0) & (lead >= 0) else lead

    def view(self, thread: int, draft: Ints, first: int, last: int) -> View:
        """For a thread, to which the vertices from `first` to `last` have the labels in `draft`."""
        touched = int_slice(self.touched, thread * self.longest, self.longest)
        link = self.tables.of(thread)
        return View(link=link, touched=touched, draft=draft, first=first, last=last, near=0, far=0)

    def choose(self, vertex: int, view: View) -> Choice:
        """Where the vertex belongs, or ALONE; on a tie it stays. It only reads the communities."""
        rows, labels, totals, own = self.level.rows, self.labels, self.totals, self.labels[vertex]
        link, touched, draft = view.link, view.touched, view.draft
        start, degree = rows.offsets[vertex], rows.offsets[vertex + 1] - rows.offsets[vertex]
        looks_ahead = view.near > 0 and max(view.near, view.far) + degree < rows.offsets[rows.n]
        for entry in range(degree):
            other = rows.neighbors[start + entry]
            touched[entry] = (draft if is_within(other, view.first, view.last) else labels)[other]
            if looks_ahead:
                prefetch_int(labels, rows.neighbors[view.far + entry])
                label = labels[rows.neighbors[view.near + entry]]
                prefetch_double(link, label)
                prefetch_double(totals, label)
        touched[degree] = touched[degree + 1] = touched[degree + 2] = own

        best, target, coming = 0.0, ALONE, touched[0]
        pull = self.chances[0] * self.level.loads[vertex]
        for entry in range(degree):  # while links are positive, a score only rises as they add up
            label, coming = coming, touched[entry + 1]
            total = link[label] + (rows.weights[start + entry] if rows.is_weighted else 1.0)
            link[label], score = total, only_if(label != own, total) - pull * totals[label]
            target = label if score > best else target
            best = max(best, score)
        inside = link[own]
        stay = inside - pull * (totals[own] - self.level.loads[vertex])
        if not self.is_plain:
            best, target = -BARRED / 2 if self.keeps_communities else 0.0, ALONE
            stay = inside - self.expected(vertex, own, own) + self._bias(vertex, own)
            for entry in range(degree):
                label = touched[entry]
                if label != own:
                    score = (
                        link[label] - self.expected(vertex, label, own) + self._bias(vertex, label)
                    )
                    target = label if score > best else target
                    best = max(best, score)
        label = own if target == ALONE else target
        lead = only_if(target != ALONE, link[label]) - inside
        for entry in range(0, degree, 4):
            one, two = touched[entry], touched[entry + 1]
            three, four = touched[entry + 2], touched[entry + 3]
            link[one] = link[two] = link[three] = link[four] = -0.0
        # A vertex without a row never moves: it may stand for others, as on a shard.
        moves = (best > stay + ROUNDING * (abs(inside) + pull * totals[label])) & (degree > 0)
        return Choice(target=target if moves else own, gain=best - stay, lead=lead)

    def _bias(self, vertex: int, label: int) -> float:
        """What constraints and noise add to the score of being in a community."""
        bias, is_own = 0.0, label == self.labels[vertex]
        if self.heat:
            bias = self.heat / 2147483648.0 * drawn(self.salt + vertex * 7, label)
        if self.sizes_row:
            size = self.load(self.level, self.sizes_row)[vertex]
            others = self.totals[self.sizes_row * self.capacity + label] - is_own * size
            if others == 0:
                return BARRED if is_own and self.keeps_communities else bias
            too_many = max(0.0, min(size, others + size - self.max_size))
            too_few = max(0.0, min(size, self.min_size - others))
            bias -= self.fine * (too_many - too_few)
        if self.pins_row and not is_own and self.load(self.level, self.pins_row)[vertex]:
            bias -= BARRED * self.totals[self.pins_row * self.capacity + label]
        return bias
