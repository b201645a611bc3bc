"""Whether a community stays connected without one of its vertices.

A search spreads from each of the vertex's neighbours in the community, and searches that meet
become one. If one runs dry before all have met, it was cut off. Both mostly happen close by.
"""

import cython
import numpy as np

# After so many links per neighbour, the answer is no: that is safe, and keeps a sweep linear.
PATIENCE = cython.declare(cython.Py_ssize_t, 400)


class Cohesion:
    """Its types are in the .pxd file, so that another kernel can call it without the GIL."""

    def __init__(self, offsets: np.ndarray, neighbors: np.ndarray, labels: np.ndarray) -> None:
        self.offsets, self.neighbors, self.labels = offsets, neighbors, labels
        self.search_of = np.full(len(labels), -1, np.int32)
        self.joined = np.empty(len(labels), np.int32)  # the search that each became part of
        self.waiting = np.empty(len(labels), np.int32)  # how many rows it has yet to read
        self.reached = np.empty(len(labels), np.int32)

    def spares(self, vertex: cython.int) -> cython.bint:
        own: cython.int = self.labels[vertex]
        entry: cython.Py_ssize_t
        other: cython.int
        count: cython.int = 0
        for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
            other = self.neighbors[entry]
            if self.labels[other] == own and self.search_of[other] < 0:
                self.search_of[other] = self.joined[count] = count
                self.reached[count], self.waiting[count] = other, 1
                count += 1
        searches: cython.int = count
        budget: cython.Py_ssize_t = PATIENCE * count
        done: cython.Py_ssize_t = 0
        while searches > 1 and budget > 0:
            member: cython.int = self.reached[done]
            search: cython.int = self._root(self.search_of[member])
            done += 1
            for entry in range(self.offsets[member], self.offsets[member + 1]):
                other = self.neighbors[entry]
                budget -= 1
                if searches == 1 or budget == 0:
                    break
                if self.labels[other] != own or other == vertex:
                    continue
                if self.search_of[other] < 0:
                    self.search_of[other], self.reached[count] = search, other
                    self.waiting[search] += 1
                    count += 1
                met: cython.int = self._root(self.search_of[other])
                if met != search:
                    self.joined[met] = search
                    self.waiting[search] += self.waiting[met]
                    searches -= 1
            self.waiting[search] -= 1
            if self.waiting[search] == 0:
                break
        for entry in range(count):
            self.search_of[self.reached[entry]] = -1
        return searches <= 1

    def _root(self, search: cython.int) -> cython.int:
        while self.joined[search] != search:
            self.joined[search] = self.joined[self.joined[search]]
            search = self.joined[search]
        return search
