"""Step 2 of the paper's algorithm: grow from each seed ring by ring, and cut whom it rejects.

Rodrigues, Travieso and Costa (2006), Algorithm 1. `_paper/trace.py` says the same in plain
Python. Both add weights in the order of neighbour ids, so they agree to the last bit.

Each row keeps its live links at the front. A cut link's slot moves to the back and points at
the row's own vertex, so the rows can go to `connected_parts` as they are.

A finished growth is a whole component, and cuts only shrink components. So later growths know
how many vertices are left to reach, and can often admit a ring without reading its rows.
"""

import cython
import numpy as np

OUTSIDE = cython.declare(cython.char, 0)
SECOND_RING = cython.declare(cython.char, 1)
RING = cython.declare(cython.char, 2)
MEMBER = cython.declare(cython.char, 3)
REJECTED = cython.declare(cython.char, 4)


@cython.final
@cython.cclass
class RingCutter:
    """Cuts links out of `neighbors` and `weights`, in place."""

    offsets: cython.int[::1]
    live_ends: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    weighted: cython.bint
    seeds: cython.int[::1]
    alpha: cython.double
    horizon: cython.int

    component_bound: cython.int[::1]  # no vertex's component is larger
    role: cython.schar[::1]
    reached: cython.int[::1]  # the members, then the ring
    newest: cython.Py_ssize_t  # where the last ring's members start in `reached`
    size: cython.Py_ssize_t
    admitted: cython.schar[::1]
    second_ring: cython.int[::1]
    to_ring: cython.double[::1]
    to_remainder: cython.double[::1]  # negative until it is needed
    seeds_started: cython.Py_ssize_t
    work: cython.longlong

    def __init__(
        self,
        offsets: np.ndarray,
        neighbors: np.ndarray,
        weights: np.ndarray,
        seeds: np.ndarray,
        alpha: float,
        horizon: int,
    ) -> None:
        n = len(seeds)
        self.offsets = offsets
        self.live_ends = offsets[1:].copy()
        self.neighbors = neighbors
        self.weights = weights
        self.weighted = len(weights) > 0
        self.seeds = seeds
        self.alpha = alpha
        self.horizon = horizon
        self.component_bound = np.full(n, n, np.int32)
        self.role = np.zeros(n, np.int8)
        self.reached = np.empty(n, np.int32)
        self.admitted = np.empty(n, np.int8)
        self.second_ring = np.empty(n, np.int32)
        self.to_ring = np.empty(n)
        self.to_remainder = np.empty(n)
        self.newest = self.size = self.seeds_started = 0

    def advance(self, budget: cython.longlong) -> int:
        """Read about `budget` links, and return how many seeds are done."""
        place: cython.Py_ssize_t
        self.work = 0
        with cython.nogil:
            while self.work < budget:
                if self.newest < self.size:
                    self._grow_ring()
                    continue
                if self.seeds_started == self.seeds.shape[0]:
                    break
                for place in range(self.size):
                    self.role[self.reached[place]] = OUTSIDE
                    self.component_bound[self.reached[place]] = self.size
                self.reached[0] = self.seeds[self.seeds_started]
                self.role[self.reached[0]] = MEMBER
                self.newest, self.size = 0, 1
                self.seeds_started += 1
        return self.seeds_started - (self.newest < self.size)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _grow_ring(self) -> cython.void:
        place: cython.Py_ssize_t
        ring_end: cython.Py_ssize_t = self._find_ring()
        if self._is_surely_admitted(ring_end):
            for place in range(self.size, ring_end):
                self.role[self.reached[place]] = MEMBER
            self.newest, self.size = self.size, ring_end
            return
        second_size: cython.Py_ssize_t = self._apply_first_condition(ring_end)
        rejections: cython.Py_ssize_t = 0
        for place in range(self.size, ring_end):
            if not self.admitted[place]:
                self.admitted[place] = self._meets_second_condition(self.reached[place])
                rejections += not self.admitted[place]
        for place in range(second_size):
            self.role[self.second_ring[place]] = OUTSIDE

        if rejections:
            for place in range(self.size, ring_end):
                if not self.admitted[place]:
                    self.role[self.reached[place]] = REJECTED
                    self._cut(self.reached[place], MEMBER)
            for place in range(self.newest, self.size):
                self._cut(self.reached[place], REJECTED)

        self.newest = self.size
        for place in range(self.newest, ring_end):
            vertex: cython.int = self.reached[place]
            if self.admitted[place]:
                self.role[vertex] = MEMBER
                self.reached[self.size] = vertex
                self.size += 1
            else:
                self.role[vertex] = OUTSIDE

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _find_ring(self) -> cython.Py_ssize_t:
        # Older members have no links left that lead outside.
        place: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        end: cython.Py_ssize_t = self.size
        for place in range(self.newest, self.size):
            if end == self.component_bound[self.reached[0]]:
                break
            member: cython.int = self.reached[place]
            self.work += 1 + self.live_ends[member] - self.offsets[member]
            for entry in range(self.offsets[member], self.live_ends[member]):
                other: cython.int = self.neighbors[entry]
                if self.role[other] == OUTSIDE:
                    self.role[other] = RING
                    self.reached[end] = other
                    end += 1
        return end

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _is_surely_admitted(self, ring_end: cython.Py_ssize_t) -> cython.bint:
        """Whether too few vertices lie beyond the ring for any to fail the first condition."""
        place: cython.Py_ssize_t
        beyond: cython.Py_ssize_t = self.component_bound[self.reached[0]] - ring_end
        if self.weighted:
            return beyond == 0
        for place in range(self.size, ring_end):
            vertex: cython.int = self.reached[place]
            if self.live_ends[vertex] - self.offsets[vertex] < 2 * beyond:
                return False
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _apply_first_condition(self, ring_end: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Also lists the second ring, counts its links to the ring, and returns its size."""
        place: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        second_size: cython.Py_ssize_t = 0
        for place in range(self.size, ring_end):
            vertex: cython.int = self.reached[place]
            inward: cython.double = 0.0
            outward: cython.double = 0.0
            self.work += self.live_ends[vertex] - self.offsets[vertex]
            for entry in range(self.offsets[vertex], self.live_ends[vertex]):
                other: cython.int = self.neighbors[entry]
                weight: cython.double = self.weights[entry] if self.weighted else 1.0
                if self.role[other] >= RING:
                    inward += weight
                    continue
                outward += weight
                if self.role[other] == OUTSIDE:
                    self.role[other] = SECOND_RING
                    self.second_ring[second_size] = other
                    second_size += 1
                    self.to_ring[other] = 0.0
                    self.to_remainder[other] = -1.0
                self.to_ring[other] += 1.0
            self.admitted[place] = inward >= outward
        return second_size

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _meets_second_condition(self, vertex: cython.int) -> cython.bint:
        entry: cython.Py_ssize_t
        inward: cython.double = 0.0
        outward: cython.double = 0.0
        for entry in range(self.offsets[vertex], self.live_ends[vertex]):
            other: cython.int = self.neighbors[entry]
            if self.role[other] == SECOND_RING:
                if self.to_remainder[other] < 0:
                    self._weigh_second_ring(other)
                inward += self.to_ring[other]
                outward += self.to_remainder[other]
        return inward > self.alpha * outward

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _weigh_second_ring(self, vertex: cython.int) -> cython.void:
        degree: cython.int = self.live_ends[vertex] - self.offsets[vertex]
        if self.horizon == 1 and not self.weighted:
            # Counts subtract exactly, so the row need not be read. Weights would round.
            self.to_remainder[vertex] = degree - self.to_ring[vertex]
            return
        entry: cython.Py_ssize_t
        inward: cython.double = 0.0
        outward: cython.double = 0.0
        self.work += degree
        for entry in range(self.offsets[vertex], self.live_ends[vertex]):
            role: cython.char = self.role[self.neighbors[entry]]
            weight: cython.double = self.weights[entry] if self.weighted else 1.0
            if role == RING:
                inward += weight
            elif role == OUTSIDE or self.horizon == 1:
                outward += weight
        self.to_ring[vertex] = inward
        self.to_remainder[vertex] = outward

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _cut(self, vertex: cython.int, role: cython.char) -> cython.void:
        """Drop from the vertex's row its links to vertices in this role."""
        entry: cython.Py_ssize_t
        kept: cython.int = self.offsets[vertex]
        for entry in range(self.offsets[vertex], self.live_ends[vertex]):
            other: cython.int = self.neighbors[entry]
            self.neighbors[entry] = vertex
            if self.role[other] != role:
                self.neighbors[kept] = other
                if self.weighted:
                    self.weights[kept] = self.weights[entry]
                kept += 1
        self.live_ends[vertex] = kept
