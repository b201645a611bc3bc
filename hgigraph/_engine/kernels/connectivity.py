# cython: infer_types=True, annotation_typing=False
"""Whether a community stays connected without one of its vertices.

A breadth-first search spreads from each of the vertex's neighbours in the community, and searches
that meet are joined by union-find. If one ends before all have met, its part would be cut off.
Either outcome is usually known after a few steps.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import Rows
    from ..._support.kernels.arena import Arena
    from ..._support.pointers import Ints

# After so many edges for each neighbour, the answer is no. That is safe, and keeps a sweep linear.
EDGES_PER_NEIGHBOR = cython.declare(cython.Py_ssize_t, 400)


class ConnectivityCheck:
    def __init__(self) -> None:
        self.unreported = 0  # edges read

    def allocate(self, arena: Arena, n: int) -> int:
        self.search_of, self.reached = arena.ints(n), arena.ints(n)
        self.joined = arena.ints(n)  # the search that each became part of
        self.waiting = arena.ints(n)  # how many rows it has yet to read
        for vertex in range(n):
            self.search_of[vertex] = -1
        return 0

    def stays_connected(self, rows: Rows, labels: Ints, vertex: int) -> bool:
        own = labels[vertex]
        count = 0
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other = rows.neighbors[entry]
            if labels[other] == own and self.search_of[other] < 0:
                self.search_of[other] = self.joined[count] = count
                self.reached[count], self.waiting[count] = other, 1
                count += 1
        searches = starts = count
        budget = EDGES_PER_NEIGHBOR * count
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
        self.unreported += EDGES_PER_NEIGHBOR * starts - budget
        for entry in range(count):
            self.search_of[self.reached[entry]] = -1
        return searches <= 1

    def _root(self, search: int) -> int:
        while self.joined[search] != search:
            self.joined[search] = self.joined[self.joined[search]]
            search = self.joined[search]
        return search
