"""Moves single vertices to the community that they choose, in a fixed order, from a queue.

A move lowers its neighbours' slack, and only those whose slack runs out are looked at again.

Two settlers can share the moves as lanes. Each has its own copy of the communities, moves only its
range of vertices, and starts each round by following what the other did in the last.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._multilevel.kernels.choosing import Chooser
    from cython.cimports.hgigraph._multilevel.kernels.cohesion import Cohesion
    from cython.cimports.hgigraph._support.hints import prefetch, prefetch_row
else:
    from .choosing import Chooser
    from .cohesion import Cohesion

QUEUED = cython.declare(cython.double, -1e300)
# The slack that a vertex loses, per unit of link, when a neighbour moves between two other
# communities, out of its own, or into its own. The worst case is 1, 2 and 0, but the mover
# seldom joins the runner-up, and the next scan catches what this misses.
SLACK_LOST = cython.declare(cython.double[3], [0.5, 1.5, -0.5])


@cython.final
@cython.cclass
class Settler(Chooser):
    """Changes `labels` and `slack` in place, and keeps its sums up to date."""

    cohesion: Cohesion
    queue: cython.int[::1]  # a ring buffer
    head: cython.Py_ssize_t
    tail: cython.Py_ssize_t
    first: cython.int  # of the vertices that it moves
    last: cython.int
    horizon: cython.int  # from here on, all are still queued and need no waking
    maybe_unused: cython.Py_ssize_t  # where the search for a label that nobody has goes on
    gain = cython.declare(cython.double, visibility="readonly")  # in the weight of links

    # As a lane: this round's vertices and their targets, the last round's, and the other lane's.
    moved: cython.int[:, ::1]
    told: cython.int[:, ::1]
    heard: cython.int[:, ::1]
    move_count: cython.Py_ssize_t  # -1 unless it is a lane
    heard_count: cython.Py_ssize_t
    padding: cython.char[128]  # keeps the next object, perhaps another thread's, off these lines

    def __init__(self, problem: Any, labels: np.ndarray, slack: np.ndarray) -> None:
        Chooser.__init__(self, problem, labels, slack)
        if self.keeps_communities:
            self.cohesion = Cohesion(problem.graph.offsets, problem.graph.neighbors, labels)
        self.maybe_unused, self.gain, self.move_count, self.heard_count = 0, 0.0, -1, 0

    def scan(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> None:
        with cython.nogil:
            Chooser.run(self, first, last)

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

    @property
    def is_done(self) -> bool:
        return self.head == self.tail

    def become_lane(self, budget: int) -> None:
        """For rounds of at most so many links."""
        self.moved, self.told = np.empty((2, budget // 4 + 1, 2), np.int32)
        self.move_count = 0

    def hear(self, other: Settler) -> None:
        """Its next run first follows the moves of the other's last."""
        self.heard, self.heard_count = other.moved, other.move_count
        other.moved, other.told, other.move_count = other.told, other.moved, 0

    def leave_lane(self) -> None:
        self.move_count = -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        """Read about `last - first` links."""
        self._follow()
        budget: cython.longlong = last - first
        while self.head != self.tail and budget > 0:
            self._prefetch()
            vertex: cython.int = self.queue[self.head]
            self.head = self.head + 1 if self.head < self.last - self.first else 0
            self.horizon = max(self.horizon, vertex + 1)
            budget -= 4 + self.offsets[vertex + 1] - self.offsets[vertex]
            target: cython.int = self.best_community(vertex)
            own: cython.int = self.labels[vertex]
            if target != own and self.keeps_communities and not self.cohesion.spares(vertex):
                target, self.slack[vertex] = own, 0.0
            if target == own:
                continue
            self.gain += self.least_gain * self.masses[vertex] - self.slack[vertex]
            self.move(vertex, self._unused_label() if target < 0 else target)
            self._wake_neighbors(vertex, own)
            self.slack[vertex] = 0.0
            if self.move_count >= 0:
                self.moved[self.move_count, 0] = vertex
                self.moved[self.move_count, 1] = self.labels[vertex]
                self.move_count += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _follow(self) -> cython.void:
        place: cython.Py_ssize_t
        for place in range(self.heard_count):
            if cython.compiled and place + 8 < self.heard_count:
                prefetch(cython.address(self.volumes[self.heard[place + 8, 1]]))
                prefetch_row(self.neighbors, self.weights, self.offsets[self.heard[place + 4, 0]])
            vertex: cython.int = self.heard[place, 0]
            own: cython.int = self.labels[vertex]
            self.move(vertex, self.heard[place, 1])
            self._wake_neighbors(vertex, own)
        self.heard_count = 0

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
    @cython.inline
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
    def _prefetch(self) -> cython.void:
        filled: cython.Py_ssize_t = self.tail if self.head < self.tail else self.queue.shape[0]
        if cython.compiled and self.head + 8 < filled:
            prefetch(cython.address(self.offsets[self.queue[self.head + 8]]))
            prefetch(cython.address(self.masses[self.queue[self.head + 8]]))
            prefetch_row(self.neighbors, self.weights, self.offsets[self.queue[self.head + 4]])
