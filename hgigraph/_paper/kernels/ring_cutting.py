# cython: infer_types=True, annotation_typing=False
"""Step 2 of hierarchical growth: Algorithm 1 of Rodrigues, Travieso and Costa (2006).

A community grows from each seed by breadth-first search, one ring of neighbours at a time. A vertex
of the ring joins if it meets either of two conditions. Otherwise its edges to the community are
cut. `_paper/trace.py` is the same algorithm in plain Python. Both add weights in the order of
neighbour ids, so they agree to the last bit.

Each row keeps its uncut edges at the front. A cut edge's slot moves to the back and points at
the row's own vertex, so the rows can go to `split_apart` as they are.

A finished growth is a whole component, and cuts only shrink components. So later growths know
how many vertices are left to reach, and can often admit a ring without reading its rows.
"""

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_from
    from ..._support.pointers import bytes_of, doubles_of, ints_of

# A vertex's role in the current growth. The first condition relies on their order.
OUTSIDE = cython.declare(cython.uchar, 0)
SECOND_RING = cython.declare(cython.uchar, 1)
RING = cython.declare(cython.uchar, 2)
MEMBER = cython.declare(cython.uchar, 3)
REJECTED = cython.declare(cython.uchar, 4)


class RingCutter:
    """Cuts edges out of `neighbors` and `weights`, in place. The .pxd file describes its fields."""

    def __init__(
        self,
        offsets: np.ndarray,
        neighbors: np.ndarray,
        weights: np.ndarray,
        seeds: np.ndarray,
        alpha: float,
        horizon: int,
    ) -> None:
        self.arrays = [offsets, neighbors, weights, seeds]
        self.rows = rows_from(offsets, neighbors, weights)
        n = self.rows.n
        self.seeds, self.alpha, self.horizon = labels_of(seeds, n, n), alpha, horizon
        self.uncut_ends = ints_of(self._kept(offsets[1:].copy()))
        self.component_bound = ints_of(self._kept(np.full(n, n, np.int32)))
        self.role = bytes_of(self._kept(np.zeros(n, np.uint8)))
        self.reached = ints_of(self._kept(np.empty(n, np.int32)))
        self.admitted = bytes_of(self._kept(np.empty(n, np.uint8)))
        self.second_ring = ints_of(self._kept(np.empty(n, np.int32)))
        self.to_ring = doubles_of(self._kept(np.empty(n)))
        self.to_remainder = doubles_of(self._kept(np.empty(n)))
        self.newest = self.size = self.seeds_started = 0

    def _kept(self, array: np.ndarray) -> np.ndarray:
        """Keep the array alive, which a pointer to it does not."""
        self.arrays.append(array)
        return array

    def advance(self, budget: int) -> int:
        """Read about `budget` edges, and return how many seeds are done."""
        self.work = 0
        with cython.nogil:
            while self.work < budget:
                if self.newest < self.size:
                    self._grow_ring()
                elif self.seeds_started < self.rows.n:
                    self._start_next_seed()
                else:
                    break
        return self.seeds_started - (self.newest < self.size)

    def _start_next_seed(self) -> cython.void:
        for place in range(self.size):  # the last growth, which is now a whole component
            self.role[self.reached[place]] = OUTSIDE
            self.component_bound[self.reached[place]] = self.size
        self.reached[0] = self.seeds[self.seeds_started]
        self.role[self.reached[0]] = MEMBER
        self.newest, self.size = 0, 1
        self.seeds_started += 1

    def _grow_ring(self) -> cython.void:
        ring_end = self._find_ring()
        if self._is_surely_admitted(ring_end):
            for place in range(self.size, ring_end):
                self.role[self.reached[place]] = MEMBER
            self.newest, self.size = self.size, ring_end
            return

        # Judge the whole ring before any edge is cut.
        second_size, rejections = self._apply_first_condition(ring_end), 0
        for place in range(self.size, ring_end):
            if not self.admitted[place]:
                self.admitted[place] = self._meets_second_condition(self.reached[place])
                rejections += not self.admitted[place]
        for place in range(second_size):
            self.role[self.second_ring[place]] = OUTSIDE

        # Cut the edges between the rejected vertices and the members, in the rows of both.
        if rejections:
            for place in range(self.size, ring_end):
                if not self.admitted[place]:
                    self.role[self.reached[place]] = REJECTED
                    self._cut(self.reached[place], MEMBER)
            for place in range(self.newest, self.size):
                self._cut(self.reached[place], REJECTED)

        # The admitted vertices become the newest members.
        self.newest = self.size
        for place in range(self.newest, ring_end):
            vertex = self.reached[place]
            if self.admitted[place]:
                self.role[vertex] = MEMBER
                self.reached[self.size] = vertex
                self.size += 1
            else:
                self.role[vertex] = OUTSIDE

    def _find_ring(self) -> int:
        """List the ring in `reached`, after the members, and return where it ends."""
        rows, role, reached, end = self.rows, self.role, self.reached, self.size
        for place in range(self.newest, self.size):  # older members have no edges that lead outside
            if end == self.component_bound[reached[0]]:
                break
            member = reached[place]
            self.work += 1 + self.uncut_ends[member] - rows.offsets[member]
            for entry in range(rows.offsets[member], self.uncut_ends[member]):
                other = rows.neighbors[entry]
                if role[other] == OUTSIDE:
                    role[other] = RING
                    reached[end] = other
                    end += 1
        return end

    def _is_surely_admitted(self, ring_end: int) -> bool:
        """Whether too few vertices lie beyond the ring for any to fail the first condition."""
        beyond = self.component_bound[self.reached[0]] - ring_end
        if self.rows.is_weighted:
            return beyond == 0
        for place in range(self.size, ring_end):
            vertex = self.reached[place]
            if self.uncut_ends[vertex] - self.rows.offsets[vertex] < 2 * beyond:
                return False
        return True

    def _apply_first_condition(self, ring_end: int) -> int:
        """Admit each vertex with at least as much weight to the members and the ring as beyond.

        This also lists the second ring, counts its edges to the ring, and returns its size.
        """
        rows, role, to_ring, second_size = self.rows, self.role, self.to_ring, 0
        for place in range(self.size, ring_end):
            vertex, inward, outward = self.reached[place], 0.0, 0.0
            self.work += self.uncut_ends[vertex] - rows.offsets[vertex]
            for entry in range(rows.offsets[vertex], self.uncut_ends[vertex]):
                other = rows.neighbors[entry]
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                if role[other] >= RING:
                    inward += weight
                    continue
                outward += weight
                if role[other] == OUTSIDE:
                    role[other] = SECOND_RING
                    self.second_ring[second_size] = other
                    second_size += 1
                    to_ring[other] = 0.0
                    self.to_remainder[other] = -1.0
                to_ring[other] += 1.0
            self.admitted[place] = inward >= outward
        return second_size

    def _meets_second_condition(self, vertex: int) -> bool:
        """Whether, over its neighbours in the second ring, Σ to_ring > alpha · Σ to_remainder."""
        inward = outward = 0.0
        for entry in range(self.rows.offsets[vertex], self.uncut_ends[vertex]):
            other = self.rows.neighbors[entry]
            if self.role[other] == SECOND_RING:
                if self.to_remainder[other] < 0:
                    self._weigh_second_ring(other)
                inward += self.to_ring[other]
                outward += self.to_remainder[other]
        return inward > self.alpha * outward

    def _weigh_second_ring(self, vertex: int) -> cython.void:
        """Set `to_ring` and `to_remainder`. At horizon 2, the second ring is not in the latter."""
        degree = self.uncut_ends[vertex] - self.rows.offsets[vertex]
        if self.horizon == 1 and not self.rows.is_weighted:
            # Counts subtract exactly, so the row need not be read. Weights would round.
            self.to_remainder[vertex] = degree - self.to_ring[vertex]
            return
        inward = outward = 0.0
        self.work += degree
        for entry in range(self.rows.offsets[vertex], self.uncut_ends[vertex]):
            role = self.role[self.rows.neighbors[entry]]
            weight = self.rows.weights[entry] if self.rows.is_weighted else 1.0
            if role == RING:
                inward += weight
            elif role == OUTSIDE or self.horizon == 1:
                outward += weight
        self.to_ring[vertex] = inward
        self.to_remainder[vertex] = outward

    def _cut(self, vertex: int, role: int) -> cython.void:
        """Drop from the vertex's row its edges to vertices in this role."""
        rows, kept = self.rows, self.rows.offsets[vertex]
        for entry in range(rows.offsets[vertex], self.uncut_ends[vertex]):
            other = rows.neighbors[entry]
            rows.neighbors[entry] = vertex
            if self.role[other] != role:
                rows.neighbors[kept] = other
                if rows.is_weighted:
                    rows.weights[kept] = rows.weights[entry]
                kept += 1
        self.uncut_ends[vertex] = kept
