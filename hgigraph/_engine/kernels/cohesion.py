# cython: infer_types=True, annotation_typing=False
"""Whether a community stays connected without one of its vertices.

A search spreads from each of the vertex's neighbours in the community, and searches that meet
become one. If one runs dry before all have met, it was cut off. Both mostly happen close by.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import Rows
    from ..._support.kernels.arena import Arena
    from ..._support.pointers import Ints

# After so many links per neighbour, the answer is no: that is safe, and keeps a sweep linear.
PATIENCE = cython.declare(cython.Py_ssize_t, 400)


class Cohesion:
    def __init__(self) -> None:
        self.unreported = 0  # links read

    def allocate(self, arena: Arena, n: int) -> int:
        self.search_of, self.reached = arena.ints(n), arena.ints(n)
        self.joined = arena.ints(n)  # the search that each became part of
        self.waiting = arena.ints(n)  # how many rows it has yet to read
        for vertex in range(n):
            self.search_of[vertex] = -1
        return 0

    def spares(self, rows: Rows, labels: Ints, vertex: int) -> bool:
        own = labels[vertex]
        count = 0
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other = rows.neighbors[entry]
            if labels[other] == own and self.search_of[other] < 0:
                self.search_of[other] = self.joined[count] = count
                self.reached[count], self.waiting[count] = other, 1
                count += 1
        searches = starts = count
        budget = PATIENCE * count
        done = 0
        while searches > 1 and budget > 0:
            member = self.reached[done]
            search = self._root(self.search_of[member])
            done += 1
            for entry in range(rows.offsets[member], rows.offsets[member + 1]):
                other = rows.neighbors[entry]
                budget -= 1
                if searches == 1 or budget == 0:
                    break
                if labels[other] != own or other == vertex:
                    continue
                if self.search_of[other] < 0:
                    self.search_of[other], self.reached[count] = search, other
                    self.waiting[search] += 1
                    count += 1
                met = self._root(self.search_of[other])
                if met != search:
                    self.joined[met] = search
                    self.waiting[search] += self.waiting[met]
                    searches -= 1
            self.waiting[search] -= 1
            if self.waiting[search] == 0:
                break
        self.unreported += PATIENCE * starts - budget
        for entry in range(count):
            self.search_of[self.reached[entry]] = -1
        return searches <= 1

    def _root(self, search: int) -> int:
        while self.joined[search] != search:
            self.joined[search] = self.joined[self.joined[search]]
            search = self.joined[search]
        return search
