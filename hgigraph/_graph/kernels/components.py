# cython: infer_types=True, annotation_typing=False
"""The connected components of each community, by union-find, and the weight between communities.

The method follows Afforest (Sutton, Ben-Nun and Barak, 2018). Two edges of each vertex already join
nearly all of a community, so only the vertices that are left over read their whole rows again.
Threads share one forest, without locks. Its shape depends on their timing, but its roots do not:
each is the smallest vertex of its tree.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..adjacency import Adjacency

if not cython.compiled:
    from ..._support.kernels.pool import Pool, Task
    from ..._support.pointers import Floats, Ints, ints_of, only_if, prefetch_int, swap_int
    from .csr import Rows, chunks_for, cost_of, cut, labels_of, look_ahead, rows_of

LINK_LOWEST = cython.declare(cython.int, 0)
JOIN_HIGHEST = cython.declare(cython.int, 1)
JOIN_REST = cython.declare(cython.int, 2)


class Splitter(Task):
    def __init__(self, pool: Pool) -> None:
        self.join_pool(pool)
        self.knows_inner = False

    def trust(self, marks: Floats) -> cython.void:
        """Let the next split assume that a vertex with a negative mark has only inner edges."""
        self.marks, self.knows_inner = marks, True

    def parts_of(self, graph: Adjacency, labels: np.ndarray) -> np.ndarray:
        parts = np.empty_like(labels)
        rows, found = rows_of(graph), ints_of(parts)
        given = labels_of(labels, rows.n, rows.n)
        self.pool.begin(cost_of(rows), 8 * len(labels), 0)
        with cython.nogil:
            self.split(rows, given, found)
        return parts

    def split(self, rows: Rows, labels: Ints, parts: Ints) -> int:
        """Number the parts by their smallest vertex, set `leaving`, and return their count."""
        mark, cost = self.arena.used, cost_of(rows)
        self.rows, self.labels, self.parts, self.chunks = rows, labels, parts, chunks_for(cost, 256)
        self.parents, self.anchors = self.arena.ints(rows.n), self.arena.ints(rows.n)
        self.leaving_by_chunk = self.arena.doubles(self.chunks)
        self.pool.each(self, LINK_LOWEST, self.chunks, cost)
        self.pool.each(self, JOIN_HIGHEST, self.chunks, cost // 2)
        self.pool.each(self, JOIN_REST, self.chunks, cost // 2)
        self.leaving = 0.0
        for chunk in range(self.chunks):
            self.leaving += self.leaving_by_chunk[chunk]
        count, parents = 0, self.parents
        # A parent is never above its child, so it has its number. A root reads back the new one.
        for vertex in range(rows.n):
            parts[vertex] = count
            parts[vertex] = parts[parents[vertex]]
            count += parents[vertex] == vertex
        self.arena.used, self.knows_inner = mark, False
        return count

    def run(self, step: int, part: int, thread: int) -> cython.void:
        first = cut(self.rows, part, self.chunks)
        last = cut(self.rows, part + 1, self.chunks)
        if step == LINK_LOWEST:
            self.leaving_by_chunk[part] = self._link(first, last)
        elif step == JOIN_HIGHEST:
            for vertex in range(first, last):
                # Prefetch where the two searches for a root will start, eight vertices on.
                prefetch_int(self.parents, self.parts[min(vertex + 8, last - 1)])
                prefetch_int(self.parents, self.parents[min(vertex + 8, last - 1)])
                self._unite(vertex, self.parts[vertex])
                if self.anchors[self.labels[vertex]] < 0:  # any member will do
                    self.anchors[self.labels[vertex]] = vertex
        else:
            self._join_rest(first, last)

    def _link(self, first: int, last: int) -> float:
        """Start the forest, and return the weight of these vertices' edges to other communities.

        Each vertex takes its first and its last neighbour in its own community. The lower becomes
        its parent, if it is below the vertex, and the higher waits in `parts` for the next step.
        """
        rows, labels, leaving = self.rows, self.labels, 0.0
        count = 0
        for vertex in range(first, last):
            own, start, end = labels[vertex], rows.offsets[vertex], rows.offsets[vertex + 1]
            ahead, is_inner = look_ahead(rows, vertex), self.knows_inner and self.marks[vertex] < 0
            if not is_inner:
                # Weigh the edges that leave, without a branch, and prefetch the labels to come.
                for entry in range(start, end):
                    prefetch_int(labels, rows.neighbors[entry + ahead])
                    leaves = labels[rows.neighbors[entry]] != own
                    if rows.is_weighted:
                        leaving += only_if(leaves, rows.weights[entry])
                    else:
                        count += leaves
                # Narrow the row until both its ends are inner edges.
                while start < end and labels[rows.neighbors[start]] != own:
                    start += 1
                while start < end and labels[rows.neighbors[end - 1]] != own:
                    end -= 1
            lowest = highest = vertex
            if start < end:
                one, other = rows.neighbors[start], rows.neighbors[end - 1]
                lowest, highest = min(vertex, one, other), max(one, other)
            self.parents[vertex], self.parts[vertex], self.anchors[vertex] = lowest, highest, -1
        return leaving + count

    def _join_rest(self, first: int, last: int) -> cython.void:
        """Follow all inner edges of each vertex that is not joined to its community's anchor."""
        rows, labels = self.rows, self.labels
        for vertex in range(first, last):
            own = labels[vertex]
            if self._root(vertex) != self._root(self.anchors[own]):
                for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                    if labels[rows.neighbors[entry]] == own:
                        self._unite(vertex, rows.neighbors[entry])

    def _root(self, vertex: int) -> int:
        """The find operation, with path splitting (Tarjan and van Leeuwen, 1984)."""
        parents = self.parents
        parent = parents[vertex]
        while parents[parent] != parent:
            grandparent = parents[parent]
            parents[vertex] = grandparent
            vertex, parent = parent, grandparent
        return parent

    def _unite(self, one: int, other: int) -> cython.void:
        """Hang the higher root on the lower. If another thread moved it first, try again."""
        while True:
            one, other = self._root(one), self._root(other)
            low, high = min(one, other), max(one, other)
            if low == high or swap_int(self.parents, high, high, low):
                return
