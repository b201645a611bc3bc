"""Moves single vertices to the neighbouring community that raises the objective most.

It has two steps. `scan` finds each vertex's slack: by how much staying beats its best move. It
only reads the communities, so threads can share it. `advance` then moves the vertices of
negative slack, in a fixed order. A move lowers its neighbours' slack, and only those whose
slack runs out are looked at again.

Two settlers can share the moves as lanes. Each has its own copy of the communities, moves only its
range of vertices, and between rounds `follow`s what the other did.

`shake` makes the same choice with noise on every score, so that vertices also move downhill.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._multilevel.kernels.cohesion import Cohesion
    from cython.cimports.hgigraph._support.hints import prefetch, prefetch_row
else:
    from .cohesion import Cohesion

QUEUED = cython.declare(cython.double, -1e300)
# A move must gain this share of the vertex's mass, so that rounding moves nothing.
LEAST_GAIN = cython.declare(cython.double, 1e-10)
ALONE = cython.declare(cython.int, -1)
# Tables stand in for branches, which would be mispredicted half the time.
SIGN_IF_INSIDE = cython.declare(cython.double[2], [-1.0, 1.0])
BARRED_IF = cython.declare(cython.double[2], [0.0, 1e300])
# The slack that a vertex loses, per unit of link, when a neighbour moves between two other
# communities, out of its own, or into its own. The worst case is 1, 2 and 0, but the mover
# seldom joins the runner-up, and the next scan catches what this misses.
SLACK_LOST = cython.declare(cython.double[3], [0.5, 1.5, -0.5])


# Taking hold of an array costs as much as a small graph's row, so the empty ones are held once.
NO_FLOATS = cython.declare(cython.double[::1], np.empty(0))
NO_INTEGERS = cython.declare(cython.int[::1], np.empty(0, np.int32))


@cython.final
@cython.cclass
class Settler:
    """Changes `labels` and `slack` in place. Each thread needs its own."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    masses: cython.double[::1]
    counts: cython.int[::1]  # input vertices per vertex; empty if sizes have no bound
    counter_masses: cython.double[::1]
    pins: cython.int[::1]
    labels: cython.int[::1]
    volumes: cython.double[::1]
    counter_volumes: cython.double[::1]
    sizes: cython.int[::1]
    pinned: cython.int[::1]
    is_signed: cython.bint
    is_plain: cython.bint  # a score is a link less a product of masses, and nothing else
    slack: cython.double[::1]
    chance: cython.double
    min_size: cython.Py_ssize_t
    max_size: cython.Py_ssize_t
    fine: cython.double
    keeps_communities: cython.bint
    cohesion: Cohesion
    heat: cython.double  # the most noise that a score gets
    salt: cython.longlong

    link: cython.double[::1]
    touched: cython.int[::1]
    queue: cython.int[::1]  # a ring buffer
    first: cython.int  # of the vertices that it moves
    last: cython.int
    horizon: cython.int  # from here on, all are still queued and need no waking
    moved: cython.int[:, ::1]  # vertices and their targets, for another lane to follow
    move_count: cython.Py_ssize_t  # -1 unless it is a lane
    head: cython.Py_ssize_t
    tail: cython.Py_ssize_t
    maybe_unused: cython.Py_ssize_t  # where the search for a label that nobody has goes on
    gain = cython.declare(cython.double, visibility="readonly")  # in the weight of links
    padding: cython.char[
        128
    ]  # keeps the next object, which another thread may use, off these lines

    def __init__(self, problem: Any, labels: np.ndarray, slack: np.ndarray) -> None:
        """`measure` or `share_sums` must come next."""
        graph, objective, constraints = problem
        self.offsets, self.neighbors, self.weights = graph.links
        self.masses, self.chance = objective.masses, objective.chance
        self.labels, self.slack = labels, slack
        self.is_signed = objective.is_signed
        self.is_plain = not len(objective.counter_masses) and constraints.allow_everything
        if self.is_plain:
            self.counter_masses, self.counts, self.pins = NO_FLOATS, NO_INTEGERS, NO_INTEGERS
        else:
            self.counter_masses = objective.counter_masses
            self.counts, self.pins = constraints.counts, constraints.pins
        self.is_plain &= not self.is_signed
        self.min_size, self.max_size = constraints.min_size, constraints.max_size
        self.fine, self.keeps_communities = constraints.fine, constraints.keeps_communities
        if self.keeps_communities:
            self.cohesion = Cohesion(graph.offsets, graph.neighbors, labels)
        self.link = np.zeros(len(labels))
        longest: cython.int = 0  # repeats can make a row longer than there are vertices
        vertex: cython.Py_ssize_t
        for vertex in range(self.labels.shape[0]):
            longest = max(longest, self.offsets[vertex + 1] - self.offsets[vertex])
        self.touched = np.empty(longest, np.int32)
        self.maybe_unused, self.salt, self.move_count = 0, 0, -1
        self.gain = self.heat = 0.0

    def measure(self) -> tuple[np.ndarray, np.ndarray]:
        """Add up each community. Returns the volumes and sizes, which moves keep up to date."""
        n: cython.Py_ssize_t = self.labels.shape[0]
        sums = np.zeros(n), np.zeros(n, np.int32)
        self.volumes, self.sizes = sums
        self.counter_volumes, self.pinned = NO_FLOATS, NO_INTEGERS
        if self.counter_masses.shape[0]:
            self.counter_volumes = np.zeros(n)
        if self.pins.shape[0]:
            self.pinned = np.zeros(n, np.int32)
        vertex: cython.Py_ssize_t
        with cython.nogil:
            for vertex in range(n):
                self._tally(vertex, 1)
        return sums

    def share_sums(self, other: Settler) -> None:
        self.volumes, self.counter_volumes = other.volumes, other.counter_volumes
        self.sizes, self.pinned = other.sizes, other.pinned

    def scan(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> None:
        """Find the slack of a range of vertices."""
        vertex: cython.Py_ssize_t
        with cython.nogil:
            for vertex in range(first, last):
                if self.sizes[self.labels[vertex]] == self._count(vertex):
                    self.slack[vertex] = QUEUED  # alone, and so all but sure to move
                    continue
                self.slack[vertex] = self._least_slack(vertex)
                if self.slack[vertex] < 0 or self.keeps_communities or self.is_signed:
                    self._best_community(vertex)
                    self._clear_links(vertex)

    def fill_queue(self, order: cython.int[::1], first: cython.int, last: cython.int) -> None:
        """Queue the range's vertices of negative slack: by id, if `order` is empty."""
        self.queue = np.empty(last - first + 1, np.int32)
        self.first, self.last = first, last
        self.head = self.tail = 0
        place: cython.Py_ssize_t
        with cython.nogil:
            for place in range(first, last):
                vertex: cython.Py_ssize_t = order[place] if order.shape[0] else place
                self.queue[self.tail] = vertex
                self.tail += self.slack[vertex] < 0
            for place in range(self.tail):
                self.slack[self.queue[place]] = QUEUED
        self.horizon = first if self.tail == last - first and not order.shape[0] else last

    def lead(self, other_moves: cython.int[:, ::1], budget: cython.longlong) -> np.ndarray:
        """One round as a lane: follow the other's moves, make its own, and return those."""
        place: cython.Py_ssize_t
        with cython.nogil:
            for place in range(other_moves.shape[0]):
                if cython.compiled and place + 8 < other_moves.shape[0]:
                    prefetch(cython.address(self.volumes[other_moves[place + 8, 1]]))
                    prefetch_row(
                        self.neighbors, self.weights, self.offsets[other_moves[place + 4, 0]]
                    )
                vertex: cython.int = other_moves[place, 0]
                own: cython.int = self.labels[vertex]
                self._move(vertex, other_moves[place, 1])
                self._wake_neighbors(vertex, own)
        self.moved = moves = np.empty((budget // 4 + 1, 2), np.int32)
        self.move_count = 0
        self.advance(budget)
        moves, self.move_count = moves[: self.move_count], -1
        return moves

    @property
    def is_done(self) -> bool:
        return self.head == self.tail

    def advance(self, budget: cython.longlong) -> bool:
        """Read about `budget` links, and return whether vertices are left to look at."""
        with cython.nogil:
            while self.head != self.tail and budget > 0:
                self._prefetch()
                vertex: cython.int = self.queue[self.head]
                self.head = self.head + 1 if self.head < self.last - self.first else 0
                self.horizon = max(self.horizon, vertex + 1)
                budget -= 4 + self.offsets[vertex + 1] - self.offsets[vertex]
                target: cython.int = self._best_community(vertex)
                own: cython.int = self.labels[vertex]
                if target != own and self.keeps_communities and not self.cohesion.spares(vertex):
                    target, self.slack[vertex] = own, 0.0
                self._clear_links(vertex)
                if target == own:
                    continue
                self.gain += LEAST_GAIN * self.masses[vertex] - self.slack[vertex]
                self._move(vertex, self._unused_label() if target == ALONE else target)
                self._wake_neighbors(vertex, own)
                self.slack[vertex] = 0.0
                if self.move_count >= 0:
                    self.moved[self.move_count, 0] = vertex
                    self.moved[self.move_count, 1] = self.labels[vertex]
                    self.move_count += 1
        return self.head != self.tail

    def shake(
        self, heat: float, salt: int, first: cython.Py_ssize_t, last: cython.Py_ssize_t
    ) -> None:
        """Let each vertex of a range choose once."""
        self.heat, self.is_plain = heat, False
        start: cython.longlong = salt
        vertex: cython.Py_ssize_t
        with cython.nogil:
            for vertex in range(first, last):
                self.salt = (start + vertex) * 0x2C1B3C6D >> 9 & 0x7FFFFFFF
                target: cython.int = self._best_community(vertex)
                self._clear_links(vertex)
                if target != self.labels[vertex] and target != ALONE:
                    self._move(vertex, target)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _least_slack(self, vertex: cython.Py_ssize_t) -> cython.double:
        """The slack if all links that leave led to one empty community: a cheap lower bound."""
        entry: cython.Py_ssize_t
        own: cython.int = self.labels[vertex]
        lead: cython.double = 0.0
        if self.weights.shape[0]:
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                is_inside: cython.bint = self.labels[self.neighbors[entry]] == own
                lead += self.weights[entry] * SIGN_IF_INSIDE[cython.cast(cython.int, is_inside)]
        else:
            inside: cython.Py_ssize_t = 0
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                inside += self.labels[self.neighbors[entry]] == own
            lead = 2 * inside - (self.offsets[vertex + 1] - self.offsets[vertex])
        return lead - self._expected_at_home(vertex)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _expected_at_home(self, vertex: cython.Py_ssize_t) -> cython.double:
        own: cython.int = self.labels[vertex]
        mass: cython.double = self.masses[vertex]
        expected: cython.double = self.chance * mass * (self.volumes[own] - mass)
        if self.counter_masses.shape[0]:
            mass = self.counter_masses[vertex]
            expected -= self.chance * mass * (self.counter_volumes[own] - mass)
        return expected

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _best_community(self, vertex: cython.Py_ssize_t) -> cython.int:
        """Where the vertex belongs, or ALONE; on a tie it stays. Fills `link` and its slack."""
        entry: cython.Py_ssize_t
        start: cython.Py_ssize_t = self.offsets[vertex]
        mass: cython.double = self.masses[vertex]
        pull: cython.double = self.chance * mass
        weighted: cython.bint = self.weights.shape[0] > 0
        is_plain: cython.bint = self.is_plain
        best: cython.double = -1e250 if self.keeps_communities else 0.0  # that of being alone
        target: cython.int = ALONE
        own: cython.int = self.labels[vertex]
        label: cython.int
        score: cython.double
        for entry in range(self.offsets[vertex + 1] - start):
            label = self.labels[self.neighbors[start + entry]]
            self.touched[entry] = label
            self.link[label] += self.weights[start + entry] if weighted else 1.0
            if is_plain:  # scores only rise as links add up, so one loop finds the best
                score = self.link[label] - pull * self.volumes[label]
                score -= BARRED_IF[cython.cast(cython.int, label == own)]
                target = label if score > best else target
                best = max(best, score)
        for entry in range(0 if is_plain else self.offsets[vertex + 1] - start):
            label = self.touched[entry]
            score = self.link[label] - pull * self.volumes[label] + self._extras(vertex, label)
            score -= BARRED_IF[cython.cast(cython.int, label == own)]
            target = label if score > best else target
            best = max(best, score)
        stay: cython.double = self.link[own] - self._expected_at_home(vertex)
        if self.sizes[own] == self._count(vertex):
            stay = 0.0  # exactly, whatever rounding has left in the volume
            if self.keeps_communities:
                best = min(best, stay)
        elif self.counts.shape[0]:
            count: cython.int = self.counts[vertex]
            stay -= self._fine_to_join(self.sizes[own] - count, count)
        if self.heat:
            stay += self._noise(own)
        self.slack[vertex] = stay + LEAST_GAIN * mass - best
        if self.keeps_communities:  # fines dwarf links, so any neighbour's move is worth a look
            self.slack[vertex] = min(self.slack[vertex], 0.0)
        return own if self.slack[vertex] >= 0 else target

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _extras(self, vertex: cython.Py_ssize_t, label: cython.int) -> cython.double:
        """What a plain score lacks, for joining another community."""
        extras: cython.double = self._noise(label) if self.heat else 0.0
        if self.counter_masses.shape[0]:
            extras += self.chance * self.counter_masses[vertex] * self.counter_volumes[label]
        if self.counts.shape[0]:
            extras -= self._fine_to_join(self.sizes[label], self.counts[vertex])
        if self.pins.shape[0] and self.pins[vertex] and self.pinned[label]:
            extras -= BARRED_IF[1]
        return extras

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _noise(self, label: cython.int) -> cython.double:
        bits: cython.longlong = cython.cast(cython.longlong, label) ^ self.salt
        return self.heat / 2147483648.0 * (bits * 0x4F1BBCDD & 0x7FFFFFFF)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _fine_to_join(self, size: cython.Py_ssize_t, count: cython.Py_ssize_t) -> cython.double:
        too_many: cython.Py_ssize_t = max(0, min(count, size + count - self.max_size))
        too_few: cython.Py_ssize_t = max(0, min(count, self.min_size - size))
        return self.fine * (too_many - too_few)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _clear_links(self, vertex: cython.Py_ssize_t) -> cython.void:
        entry: cython.Py_ssize_t
        for entry in range(self.offsets[vertex + 1] - self.offsets[vertex]):
            self.link[self.touched[entry]] = 0.0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _move(self, vertex: cython.int, target: cython.int) -> cython.void:
        self._tally(vertex, -1)
        self.labels[vertex] = target
        self._tally(vertex, 1)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _tally(self, vertex: cython.Py_ssize_t, sign: cython.int) -> cython.void:
        """Add the vertex to its community's sums, or take it out."""
        own: cython.int = self.labels[vertex]
        self.volumes[own] += sign * self.masses[vertex]
        self.sizes[own] += sign * self._count(vertex)
        if self.counter_masses.shape[0]:
            self.counter_volumes[own] += sign * self.counter_masses[vertex]
        if self.pins.shape[0]:
            self.pinned[own] += sign * self.pins[vertex]

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _wake_neighbors(self, vertex: cython.int, own: cython.int) -> cython.void:
        """Queue the neighbours whose slack a move out of `own` uses up."""
        target: cython.int = self.labels[vertex]
        entry: cython.Py_ssize_t
        start: cython.Py_ssize_t = self.offsets[vertex]
        weighted: cython.bint = self.weights.shape[0] > 0
        woken: cython.Py_ssize_t = 0
        for entry in range(self.offsets[vertex + 1] - start):
            other: cython.int = self.neighbors[start + entry]
            if other < self.first or other >= self.horizon:
                continue
            label: cython.int = self.labels[other]
            weight: cython.double = self.weights[start + entry] if weighted else 1.0
            before: cython.double = self.slack[other]
            case: cython.int = (label == own) + 2 * (label == target)
            after: cython.double = before - weight * SLACK_LOST[case]
            self.slack[other] = after
            self.touched[woken] = other
            woken += (after < 0) & (before >= 0)
        for entry in range(woken):
            self.slack[self.touched[entry]] = QUEUED
            self.queue[self.tail] = self.touched[entry]
            self.tail = self.tail + 1 if self.tail < self.last - self.first else 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _unused_label(self) -> cython.int:
        # There are as many labels as vertices, and the one who asks shares its label.
        while self.sizes[self.maybe_unused] > 0:
            self.maybe_unused = (self.maybe_unused + 1) % self.labels.shape[0]
        return self.maybe_unused

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _count(self, vertex: cython.Py_ssize_t) -> cython.int:
        return self.counts[vertex] if self.counts.shape[0] else 1

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _prefetch(self) -> cython.void:
        filled: cython.Py_ssize_t = self.tail if self.head < self.tail else self.queue.shape[0]
        if cython.compiled and self.head + 8 < filled:
            prefetch(cython.address(self.offsets[self.queue[self.head + 8]]))
            prefetch(cython.address(self.masses[self.queue[self.head + 8]]))
            prefetch_row(self.neighbors, self.weights, self.offsets[self.queue[self.head + 4]])
