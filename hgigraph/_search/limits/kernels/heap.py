# cython: infer_types=True, annotation_typing=False
"""A heap of vertices whose keys can rise. Of equal keys, the one that was set first comes first."""

from __future__ import annotations

import cython

if not cython.compiled:
    from ...._support.kernels.arena import Arena


class Heap:
    def allocate(self, arena: Arena, n: int) -> int:
        self.vertices, self.places = arena.ints(n), arena.ints(n)
        self.keys, self.times = arena.doubles(n), arena.doubles(n)
        self.count, self.time = 0, 0.0
        for vertex in range(n):
            self.places[vertex] = -1
        return 0

    def offer(self, vertex: int, key: float) -> cython.void:
        """Add the vertex, or raise its key."""
        place = self.places[vertex]
        if place < 0:
            place = self.count
            self.count += 1
        self.time += 1
        while place and self.keys[(place - 1) // 2] < key:
            self._copy((place - 1) // 2, place)
            place = (place - 1) // 2
        self.vertices[place], self.places[vertex] = vertex, place
        self.keys[place], self.times[place] = key, self.time

    def pop(self) -> int:
        top, place = self.vertices[0], 0
        self.count -= 1
        while 2 * place + 1 < self.count:
            child = 2 * place + 1
            child += self._precedes(child + 1, child)
            if not self._precedes(child, self.count):
                break
            self._copy(child, place)
            place = child
        self._copy(self.count, place)
        self.places[top] = -1
        return top

    def clear(self) -> cython.void:
        for place in range(self.count):
            self.places[self.vertices[place]] = -1
        self.count = 0

    def _precedes(self, one: int, other: int) -> bool:
        if self.keys[one] == self.keys[other]:
            return self.times[one] < self.times[other]
        return self.keys[one] > self.keys[other]

    def _copy(self, source: int, place: int) -> cython.void:
        self.vertices[place], self.places[self.vertices[source]] = self.vertices[source], place
        self.keys[place], self.times[place] = self.keys[source], self.times[source]
