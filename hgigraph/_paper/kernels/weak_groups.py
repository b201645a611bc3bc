# cython: infer_types=True, annotation_typing=False
"""Step 4 of hierarchical growth: greedily merges the groups that are too weak to be communities.

A group's inner strength is twice the weight inside it, and its outer strength is the weight that
leaves it. It is a community in the weak sense (Radicchi et al., 2004) if the inner is larger. Of
the other groups, the one with the lowest ratio goes first, into the neighbour to which it has most
weight. They wait in a binary heap with lazy deletion.
"""

from heapq import heappop, heappush

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import labels_of, rows_from
    from ..._support.pointers import doubles_of, ints_of

HEAP_STEP_COST = cython.declare(cython.longlong, 200)  # it takes as long as reading so many edges


class WeakGroupMerger:
    """Merges in `labels`, in place. They must be numbered by their smallest vertex."""

    def __init__(
        self, offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, labels: np.ndarray
    ) -> None:
        self.arrays = [offsets, neighbors, weights, labels]
        self.rows = rows_from(offsets, neighbors, weights)
        self.labels = labels_of(labels, self.rows.n, self.rows.n)
        count = cython.declare(cython.int, labels.max(initial=-1) + 1)
        self.inner = doubles_of(self._kept(np.zeros(count)))
        self.outer = doubles_of(self._kept(np.zeros(count)))
        self.smallest = ints_of(self._kept(np.arange(count, dtype=np.int32)))
        self.first = ints_of(self._kept(np.full(count, -1, np.int32)))
        self.following = ints_of(self._kept(np.empty(self.rows.n, np.int32)))
        self.version = ints_of(self._kept(np.zeros(count, np.int32)))
        self.weight_to = doubles_of(self._kept(np.zeros(count)))
        self.touched = ints_of(self._kept(np.empty(count, np.int32)))
        self.heap: list[tuple[float, float, int, int, int]] = []
        with cython.nogil:
            self._list_and_weigh_groups()
        for group in range(count):
            self._queue_if_weak(group)

    def _kept(self, array: np.ndarray) -> np.ndarray:
        """Keep the array alive, which a pointer to it does not."""
        self.arrays.append(array)
        return array

    def advance(self, budget: int) -> bool:
        """Read about `budget` edges, and return whether weak groups may be left."""
        while self.heap and budget > 0:
            _ratio, _strength, _smallest, group, version = heappop(self.heap)
            budget -= HEAP_STEP_COST
            if version == self.version[group]:
                budget -= self._merge_away(group)
        return bool(self.heap)

    def _list_and_weigh_groups(self) -> cython.void:
        rows, labels = self.rows, self.labels
        for vertex in range(rows.n):
            group = labels[vertex]
            self.following[vertex] = self.first[group]
            self.first[group] = vertex
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                if labels[rows.neighbors[entry]] == group:
                    self.inner[group] += weight
                else:
                    self.outer[group] += weight

    def _queue_if_weak(self, group: int) -> None:
        """Ties go to the group with less strength, and then to that with the smallest vertex."""
        inner, outer = self.inner[group], self.outer[group]
        if outer > 0 and inner <= outer:
            heappush(
                self.heap,
                (inner / outer, inner + outer, self.smallest[group], group, self.version[group]),
            )

    def _merge_away(self, group: int) -> int:
        """Merge the group into its best neighbour, and return how many edges that read."""
        rows, labels, weight_to = self.rows, self.labels, self.weight_to

        # Add up its weight to each neighbouring group.
        vertex, count, work = self.first[group], 0, 0
        while vertex >= 0:
            work += rows.offsets[vertex + 1] - rows.offsets[vertex]
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                other = labels[rows.neighbors[entry]]
                if other != group:
                    if weight_to[other] == 0:
                        self.touched[count] = other
                        count += 1
                    weight_to[other] += rows.weights[entry] if rows.is_weighted else 1.0
            vertex = self.following[vertex]
        if count == 0:  # its outer strength was a rounding error
            return work

        # Choose the heaviest, with ties by smallest vertex, and clear the table.
        target, shared = self.touched[0], 0.0
        for place in range(count):
            other = self.touched[place]
            if weight_to[other] > shared or (
                weight_to[other] == shared and self.smallest[other] < self.smallest[target]
            ):
                target, shared = other, weight_to[other]
            weight_to[other] = 0.0

        # Move its members to the target's list.
        while self.first[group] >= 0:
            vertex = self.first[group]
            self.first[group] = self.following[vertex]
            self.following[vertex] = self.first[target]
            self.first[target] = vertex
            labels[vertex] = target
        self.inner[target] += self.inner[group] + 2 * shared
        self.outer[target] += self.outer[group] - 2 * shared
        self.smallest[target] = min(self.smallest[target], self.smallest[group])
        self.version[target] += 1
        self._queue_if_weak(target)
        return work
