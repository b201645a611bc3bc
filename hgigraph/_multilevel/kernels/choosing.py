"""Finds the neighbouring community in which a single vertex raises the objective most.

A vertex's slack is by how much staying beats its best move. To find it only reads the communities,
so threads can share that. `shake` makes the same choice with noise on every score, and moves: so
vertices also go downhill. The types are in the .pxd file.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

SURE_TO_MOVE = cython.declare(cython.double, -1e300)
ALONE = cython.declare(cython.int, -1)
# Tables stand in for branches, which would be mispredicted half the time.
SIGN_IF_INSIDE = cython.declare(cython.double[2], [-1.0, 1.0])
BARRED_IF = cython.declare(cython.double[2], [0.0, 1e300])
# Taking hold of an array costs as much as a small graph's row, so the empty ones are held once.
NO_FLOATS = cython.declare(cython.double[::1], np.empty(0))
NO_INTEGERS = cython.declare(cython.int[::1], np.empty(0, np.int32))


class Chooser(Task):
    """Run on a range of vertices, it fills in their `slack`. Each thread needs its own."""

    def __init__(
        self, problem: Any, labels: np.ndarray, slack: np.ndarray, like: Chooser | None = None
    ) -> None:
        """It adds up each community, or shares the sums of one that has."""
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
        self.link = np.zeros(len(labels))
        longest: cython.int = 0  # repeats can make a row longer than there are vertices
        vertex: cython.Py_ssize_t
        for vertex in range(self.labels.shape[0]):
            longest = max(longest, self.offsets[vertex + 1] - self.offsets[vertex])
        self.touched = np.empty(longest, np.int32)
        self.heat, self.salt, self.least_gain = 0.0, 0, 1e-10
        n: cython.Py_ssize_t = self.labels.shape[0]
        if like is None:
            self.sums = np.zeros(n), np.zeros(n, np.int32)
            self.volumes, self.sizes = self.sums
            self.counter_volumes, self.pinned = NO_FLOATS, NO_INTEGERS
        else:
            self.volumes, self.counter_volumes = like.volumes, like.counter_volumes
            self.sizes, self.pinned = like.sizes, like.pinned
            return
        if self.counter_masses.shape[0]:
            self.counter_volumes = np.zeros(n)
        if self.pins.shape[0]:
            self.pinned = np.zeros(n, np.int32)
        with cython.nogil:
            for vertex in range(n):
                _tally(self, vertex, 1)

    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        vertex: cython.Py_ssize_t
        for vertex in range(first, last):
            if self.sizes[self.labels[vertex]] == _count(self, vertex):
                self.slack[vertex] = SURE_TO_MOVE  # as it is alone
                continue
            self.slack[vertex] = _least_slack(self, vertex)
            if self.slack[vertex] < 0 or self.keeps_communities or self.is_signed:
                self.best_community(vertex)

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
                target: cython.int = self.best_community(vertex)
                if target != self.labels[vertex] and target != ALONE:
                    self.move(vertex, target)

    def best_community(self, vertex: cython.Py_ssize_t) -> cython.int:
        """Where the vertex belongs, or ALONE; on a tie it stays. Fills in its slack."""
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
            score = self.link[label] - pull * self.volumes[label] + _extras(self, vertex, label)
            score -= BARRED_IF[cython.cast(cython.int, label == own)]
            target = label if score > best else target
            best = max(best, score)
        stay: cython.double = self.link[own] - _expected_at_home(self, vertex)
        for entry in range(self.offsets[vertex + 1] - start):
            self.link[self.touched[entry]] = 0.0
        if self.sizes[own] == _count(self, vertex):
            stay = 0.0  # exactly, whatever rounding has left in the volume
            if self.keeps_communities:
                best = min(best, stay)
        elif self.counts.shape[0]:
            count: cython.int = self.counts[vertex]
            stay -= _fine_to_join(self, self.sizes[own] - count, count)
        if self.heat:
            stay += _noise(self, own)
        self.slack[vertex] = stay + self.least_gain * mass - best
        if self.keeps_communities:  # fines dwarf links, so any neighbour's move is worth a look
            self.slack[vertex] = min(self.slack[vertex], 0.0)
        return own if self.slack[vertex] >= 0 else target

    def move(self, vertex: cython.int, target: cython.int) -> cython.void:
        _tally(self, vertex, -1)
        self.labels[vertex] = target
        _tally(self, vertex, 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _least_slack(self: Chooser, vertex: cython.Py_ssize_t) -> cython.double:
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
    return lead - _expected_at_home(self, vertex)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _expected_at_home(self: Chooser, vertex: cython.Py_ssize_t) -> cython.double:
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
def _extras(self: Chooser, vertex: cython.Py_ssize_t, label: cython.int) -> cython.double:
    """What a plain score lacks, for joining another community."""
    extras: cython.double = _noise(self, label) if self.heat else 0.0
    if self.counter_masses.shape[0]:
        extras += self.chance * self.counter_masses[vertex] * self.counter_volumes[label]
    if self.counts.shape[0]:
        extras -= _fine_to_join(self, self.sizes[label], self.counts[vertex])
    if self.pins.shape[0] and self.pins[vertex] and self.pinned[label]:
        extras -= BARRED_IF[1]
    return extras


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _noise(self: Chooser, label: cython.int) -> cython.double:
    bits: cython.longlong = cython.cast(cython.longlong, label) ^ self.salt
    return self.heat / 2147483648.0 * (bits * 0x4F1BBCDD & 0x7FFFFFFF)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _fine_to_join(
    self: Chooser, size: cython.Py_ssize_t, count: cython.Py_ssize_t
) -> cython.double:
    too_many: cython.Py_ssize_t = max(0, min(count, size + count - self.max_size))
    too_few: cython.Py_ssize_t = max(0, min(count, self.min_size - size))
    return self.fine * (too_many - too_few)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _tally(self: Chooser, vertex: cython.Py_ssize_t, sign: cython.int) -> cython.void:
    """Add the vertex to its community's sums, or take it out."""
    own: cython.int = self.labels[vertex]
    self.volumes[own] += sign * self.masses[vertex]
    self.sizes[own] += sign * _count(self, vertex)
    if self.counter_masses.shape[0]:
        self.counter_volumes[own] += sign * self.counter_masses[vertex]
    if self.pins.shape[0]:
        self.pinned[own] += sign * self.pins[vertex]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _count(self: Chooser, vertex: cython.Py_ssize_t) -> cython.int:
    return self.counts[vertex] if self.counts.shape[0] else 1
