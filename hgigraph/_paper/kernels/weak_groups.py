"""Step 4 of the paper's algorithm: merge groups with no more inner than outer connections.

Inner is twice the weight inside a group, and outer is the weight that leaves it. The weakest
group goes first, into the neighbour to which it has most weight.
"""

from heapq import heappop, heappush

import cython
import numpy as np


@cython.final
@cython.cclass
class WeakGroupMerger:
    """Merges in `labels`, in place. They must be numbered by their smallest vertex."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    weighted: cython.bint
    labels: cython.int[::1]

    inner: cython.double[::1]
    outer: cython.double[::1]
    smallest: cython.int[::1]
    first: cython.int[::1]  # each group's members are a linked list
    following: cython.int[::1]
    version: cython.int[::1]  # tells a group's newest heap entry from outdated ones
    link: cython.double[::1]
    touched: cython.int[::1]
    heap: list

    def __init__(
        self, offsets: np.ndarray, neighbors: np.ndarray, weights: np.ndarray, labels: np.ndarray
    ) -> None:
        count: cython.int = labels.max(initial=-1) + 1
        self.offsets = offsets
        self.neighbors = neighbors
        self.weights = weights
        self.weighted = len(weights) > 0
        self.labels = labels
        self.inner = np.zeros(count)
        self.outer = np.zeros(count)
        self.smallest = np.arange(count, dtype=np.int32)
        self.first = np.full(count, -1, np.int32)
        self.following = np.empty(len(labels), np.int32)
        self.version = np.zeros(count, np.int32)
        self.link = np.zeros(count)
        self.touched = np.empty(count, np.int32)
        self.heap = []

        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        group: cython.int
        with cython.nogil:
            for vertex in range(self.labels.shape[0]):
                group = self.labels[vertex]
                self.following[vertex] = self.first[group]
                self.first[group] = vertex
                for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                    weight: cython.double = self.weights[entry] if self.weighted else 1.0
                    if self.labels[self.neighbors[entry]] == group:
                        self.inner[group] += weight
                    else:
                        self.outer[group] += weight
        for group in range(count):
            self._queue_if_weak(group)

    def advance(self, budget: cython.longlong) -> bool:
        """Read about `budget` links, and return whether weak groups may be left."""
        while self.heap and budget > 0:
            _, _, _, group, version = heappop(self.heap)
            budget -= 200  # a heap step costs about as much as reading this many links
            if version == self.version[group]:
                budget -= self._merge_away(group)
        return bool(self.heap)

    @cython.cfunc
    def _queue_if_weak(self, group: cython.int) -> cython.void:
        inner: cython.double = self.inner[group]
        outer: cython.double = self.outer[group]
        if outer > 0 and inner <= outer:
            entry = (inner / outer, inner + outer, self.smallest[group], group, self.version[group])
            heappush(self.heap, entry)

    @cython.cfunc
    def _merge_away(self, group: cython.int) -> cython.longlong:
        """Returns how many links it read."""
        entry: cython.Py_ssize_t
        other: cython.int
        count: cython.Py_ssize_t = 0
        work: cython.longlong = 0
        vertex: cython.int = self.first[group]
        while vertex >= 0:
            work += self.offsets[vertex + 1] - self.offsets[vertex]
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                other = self.labels[self.neighbors[entry]]
                if other != group:
                    if self.link[other] == 0:
                        self.touched[count] = other
                        count += 1
                    self.link[other] += self.weights[entry] if self.weighted else 1.0
            vertex = self.following[vertex]
        if count == 0:  # its outer weight was a rounding error
            return work

        target: cython.int = self.touched[0]
        shared: cython.double = 0.0
        for entry in range(count):
            other = self.touched[entry]
            if self.link[other] > shared or (
                self.link[other] == shared and self.smallest[other] < self.smallest[target]
            ):
                target, shared = other, self.link[other]
            self.link[other] = 0.0

        while self.first[group] >= 0:
            vertex = self.first[group]
            self.first[group] = self.following[vertex]
            self.following[vertex] = self.first[target]
            self.first[target] = vertex
            self.labels[vertex] = target
        self.inner[target] += self.inner[group] + 2 * shared
        self.outer[target] += self.outer[group] - 2 * shared
        self.smallest[target] = min(self.smallest[target], self.smallest[group])
        self.version[target] += 1
        self._queue_if_weak(target)
        return work
