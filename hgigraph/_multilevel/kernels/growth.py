"""Grows small communities from seeds, ring by ring, by local modularity.

A community starts as a seed and the free neighbour that is most tied to it. From then on a
candidate needs two links to it. It qualifies if the weight that it gives to the community,
per unit of its mass, raises the community's local modularity and beats chance. A ring admits
the qualifiers near the best, up to half the community's size. Each row is read once, when its
vertex joins. Growth stops early at `max_volume` or `max_size`.

Two growers can share the seeds as lanes. Between rounds each learns what the other has claimed.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import (
        outgrows_cache,
        prefetch,
        prefetch_each,
        prefetch_row,
    )
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

CLAIMED = cython.declare(cython.uint, 0x80000000)
BAND = cython.declare(cython.double, 0.8)
# Compilers turn a product with a truth value into a branch, which would be mispredicted.
ONE_IF = cython.declare(cython.double[2], [0.0, 1.0])


@cython.final
@cython.cclass
class Grower(Task):
    """Fills `labels`, numbering the communities from 0 as they grow."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    weighted: cython.bint
    masses: cython.double[::1]
    seeds: cython.int[::1]
    labels: cython.int[::1]
    chance: cython.double
    counts: cython.int[::1]  # input vertices per vertex; empty if sizes have no bound
    pins: cython.int[::1]
    max_size: cython.int
    max_volume: cython.double

    # A free vertex's links to the community are `tally - base`. Raising `base` clears them all.
    tally: cython.uint[::1]
    base: cython.uint
    links_read: cython.uint  # by this community: no tally is higher
    link_weight: cython.double[::1]
    candidates: cython.int[::1]
    candidate_count: cython.Py_ssize_t
    shares: cython.double[::1]
    ring: cython.int[::1]
    members: cython.int[::1]  # of all its communities, as they joined
    member_count: cython.Py_ssize_t
    taken: cython.int[::1]  # the other lane's members
    taken_count: cython.Py_ssize_t
    taken_done: cython.Py_ssize_t

    label = cython.declare(cython.int, visibility="readonly")
    size: cython.int
    room: cython.int  # for input vertices
    is_pinned: cython.bint
    volume: cython.double
    inside: cython.double
    seeds_done: cython.Py_ssize_t
    work: cython.longlong
    padding: cython.char[128]  # as in `Settler`

    def __init__(
        self, problem: Any, seeds: np.ndarray, labels: np.ndarray, max_volume: float
    ) -> None:
        graph, objective, constraints = problem
        n = len(labels)
        self.offsets, self.neighbors, self.weights = graph.links
        self.weighted = len(graph.weights) > 0
        self.masses, self.chance = objective.masses, objective.chance
        self.counts, self.max_size = constraints.counts, constraints.max_size
        self.pins = constraints.pins
        self.max_volume = max_volume
        self.seeds = seeds
        self.labels = labels
        self.tally = np.zeros(n, np.uint32)
        self.link_weight = np.zeros(n if self.weighted else 0)
        self.candidates = np.empty(n + 1, np.int32)
        self.shares = np.empty(n)
        self.ring = np.empty(n, np.int32)
        self.members = np.empty(n, np.int32)
        self.links_read = self.taken_count = self.taken_done = 0
        self.base = self.label = self.size = self.seeds_done = self.member_count = 0

    @property
    def is_done(self) -> bool:
        return self.seeds_done == self.seeds.shape[0]

    def hear(self, other: Grower) -> None:
        """From its next run on, it leaves alone what the other has claimed by now."""
        self.taken, self.taken_count = other.members, other.member_count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        """Read about `last - first` links."""
        place: cython.Py_ssize_t
        for place in range(self.taken_done, self.taken_count):
            self.tally[self.taken[place]] = CLAIMED
        self.taken_done, self.work = self.taken_count, first
        while self.seeds_done < self.seeds.shape[0] and self.work < last:
            seed: cython.int = self.seeds[self.seeds_done]
            self.seeds_done += 1
            self._prefetch_seeds()
            if self.tally[seed] < CLAIMED:
                self._grow(seed)
                self.label += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _grow(self, seed: cython.int) -> cython.void:
        place: cython.Py_ssize_t
        self.base += self.links_read
        self.size = self.candidate_count = self.links_read = 0
        self.volume = self.inside = 0.0
        partner: cython.int = self._partner(seed)
        self.room, self.is_pinned = self.max_size, False
        if partner < 0 or not (self._makes_room(seed) and self._makes_room(partner)):
            self._claim(seed)
            return
        if cython.compiled:
            prefetch_row(self.neighbors, self.weights, self.offsets[partner])
        self._admit(seed)
        self.candidate_count = 0  # a row that repeats the partner would have listed it
        self._admit(partner)
        while self.candidate_count and self.volume < self.max_volume:
            ring_size: cython.Py_ssize_t = self._choose_ring()
            if ring_size == 0:
                break
            self._prefetch_ring(ring_size)
            for place in range(ring_size):
                if self._makes_room(self.ring[place]):
                    self._admit(self.ring[place])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _makes_room(self, vertex: cython.int) -> cython.bint:
        """Whether the constraints let the vertex join. If so, its room is taken."""
        count: cython.int = self.counts[vertex] if self.counts.shape[0] else 0
        has_pin: cython.bint = self.pins.shape[0] > 0 and self.pins[vertex] > 0
        if count > self.room or (has_pin and self.is_pinned):
            return False
        self.room -= count
        self.is_pinned |= has_pin
        return True

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _partner(self, seed: cython.int) -> cython.int:
        entry: cython.Py_ssize_t
        best: cython.double = self.chance * self.masses[seed]
        partner: cython.int = -1
        self.work += 1 + self.offsets[seed + 1] - self.offsets[seed]
        for entry in range(self.offsets[seed], self.offsets[seed + 1]):
            other: cython.int = self.neighbors[entry]
            weight: cython.double = self.weights[entry] if self.weighted else 1.0
            weight *= ONE_IF[cython.cast(cython.int, self.tally[other] < CLAIMED)]
            share: cython.double = weight / self.masses[other]
            partner = other if share > best else partner
            best = max(best, share)
        return partner

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _choose_ring(self) -> cython.Py_ssize_t:
        """Move the next ring's members from the candidates to `ring`, and return their number."""
        place: cython.Py_ssize_t
        vertex: cython.int
        best: cython.double = 0.0
        self.work += self.candidate_count
        for place in range(self.candidate_count):
            vertex = self.candidates[place]
            if cython.compiled:
                prefetch(cython.address(self.offsets[vertex]))
            self.shares[place] = self._link(vertex) / self.masses[vertex]
            best = max(best, self.shares[place])
        bar: cython.double = max(self.inside / self.volume, self.chance * self.volume)
        if best <= bar:
            return 0
        bar = max(bar, BAND * best)
        room: cython.Py_ssize_t = min(self.size // 2, self.room)
        ring_size: cython.Py_ssize_t = 0
        kept: cython.Py_ssize_t = 0
        for place in range(self.candidate_count):
            vertex = self.candidates[place]
            joins: cython.bint = (self.shares[place] > bar) & (ring_size < room)
            self.ring[ring_size] = self.candidates[kept] = vertex
            ring_size += joins
            kept += not joins
        self.candidate_count = kept
        return ring_size

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _admit(self, vertex: cython.int) -> cython.void:
        entry: cython.Py_ssize_t
        if self.size:
            self.inside += self._link(vertex)
        self.volume += self.masses[vertex]
        self.size += 1
        self._claim(vertex)
        self.work += self.offsets[vertex + 1] - self.offsets[vertex]
        self.links_read += self.offsets[vertex + 1] - self.offsets[vertex]
        base: cython.uint = self.base
        weighted: cython.bint = self.weighted
        count: cython.Py_ssize_t = self.candidate_count
        # Free of branches, which would be mispredicted half the time.
        for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
            other: cython.int = self.neighbors[entry]
            tally: cython.uint = max(self.tally[other], base) + 1
            self.tally[other] = tally
            if weighted:
                kept: cython.double = ONE_IF[cython.cast(cython.int, tally != base + 1)]
                self.link_weight[other] = kept * self.link_weight[other] + self.weights[entry]
            self.candidates[count] = other
            count += tally == base + 2
        self.candidate_count = count

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _claim(self, vertex: cython.int) -> cython.void:
        self.labels[vertex] = self.label
        self.tally[vertex] = CLAIMED
        self.members[self.member_count] = vertex
        self.member_count += 1

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _link(self, vertex: cython.int) -> cython.double:
        return self.link_weight[vertex] if self.weighted else self.tally[vertex] - self.base

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _prefetch_seeds(self) -> cython.void:
        """Each seed that is coming gets what the hints before have made cheap to find."""
        if cython.compiled and self.seeds_done + 8 < self.seeds.shape[0]:
            coming: cython.p_int = cython.address(self.seeds[self.seeds_done])
            prefetch(cython.address(self.offsets[coming[8]]))
            prefetch(cython.address(self.tally[coming[8]]))
            if self.tally[coming[4]] < CLAIMED:
                prefetch_row(self.neighbors, self.weights, self.offsets[coming[4]])
            if outgrows_cache(self.tally.shape[0]) and self.tally[coming[1]] < CLAIMED:
                row: cython.p_int = cython.address(self.offsets[coming[1]])
                prefetch_each(cython.address(self.tally[0]), 4, self.neighbors, row[0], row[1])
                prefetch_each(cython.address(self.offsets[0]), 4, self.neighbors, row[0], row[1])
                prefetch_each(cython.address(self.masses[0]), 8, self.neighbors, row[0], row[1])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _prefetch_ring(self, ring_size: cython.Py_ssize_t) -> cython.void:
        place: cython.Py_ssize_t
        if cython.compiled:
            for place in range(ring_size):
                prefetch_row(self.neighbors, self.weights, self.offsets[self.ring[place]])
        if cython.compiled and outgrows_cache(self.tally.shape[0]):
            for place in range(ring_size):
                row: cython.p_int = cython.address(self.offsets[self.ring[place]])
                prefetch_each(cython.address(self.tally[0]), 4, self.neighbors, row[0], row[1])
