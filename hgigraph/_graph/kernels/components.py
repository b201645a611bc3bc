"""The connected parts of each community, by union-find over the links inside it.

Where rows are long, most links need not be read (Sutton, Ben-Nun and Barak's Afforest): in a first
sweep two links per vertex already join nearly all of a community, and in a second only the rest
reads its rows. Communities have nothing in common, so two threads can take the even and the odd.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import outgrows_cache, prefetch_each
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

LONG_ROW = cython.declare(cython.int, 8)


@cython.final
@cython.cclass
class PartJoiner(Task):
    """Run it on all vertices in order, and again until it is done."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    labels: cython.int[::1]
    parent: cython.int[::1]  # never above its child
    anchors: cython.int[::1]  # one vertex per label
    share: cython.int
    share_mask: cython.int
    has_long_rows: cython.bint
    sweeps: cython.int

    def __init__(self, links: tuple, labels: np.ndarray, share: int, shares: int) -> None:
        self.offsets, self.neighbors, _ = links
        self.labels, self.share, self.share_mask, self.sweeps = labels, share, shares - 1, 0
        self.parent = np.arange(len(labels), dtype=np.int32)
        self.has_long_rows = self.neighbors.shape[0] > LONG_ROW * self.labels.shape[0]
        if self.has_long_rows:
            self.anchors = np.empty(len(labels), np.int32)

    @property
    def is_done(self) -> bool:
        return self.sweeps > self.has_long_rows

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        vertex: cython.int
        for vertex in range(first, last):
            if self.labels[vertex] & self.share_mask != self.share:
                continue
            if not self.has_long_rows:
                self._join_lower(vertex)
            elif self.sweeps == 0:
                self._join_two(vertex)
            else:
                self._join_stray(vertex)
        self.sweeps += first < last == self.labels.shape[0] or not self.labels.shape[0]

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _join_lower(self, vertex: cython.int) -> cython.void:
        entry: cython.Py_ssize_t
        own: cython.int = self.labels[vertex]
        root: cython.int = vertex
        for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
            other: cython.int = self.neighbors[entry]
            if other < vertex and self.labels[other] == own:
                root = self._unite(root, other)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _join_two(self, vertex: cython.int) -> cython.void:
        entry: cython.Py_ssize_t
        n: cython.Py_ssize_t = self.labels.shape[0]
        if cython.compiled and outgrows_cache(n) and vertex + 8 < n:
            start: cython.int = self.offsets[vertex + 8]
            end: cython.int = min(start + 3, self.offsets[n])
            prefetch_each(cython.address(self.labels[0]), 4, self.neighbors, start, end)
            prefetch_each(cython.address(self.parent[0]), 4, self.neighbors, start, end)
        own: cython.int = self.labels[vertex]
        self.anchors[own] = vertex
        wanted: cython.int = 2
        for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
            if self.labels[self.neighbors[entry]] == own:
                self._unite(self._root(vertex), self.neighbors[entry])
                wanted -= 1
                if wanted == 0:
                    break

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _join_stray(self, vertex: cython.int) -> cython.void:
        entry: cython.Py_ssize_t
        own: cython.int = self.labels[vertex]
        root: cython.int = self._root(vertex)
        if root != self._root(self.anchors[own]):
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                if self.labels[self.neighbors[entry]] == own:
                    root = self._unite(root, self.neighbors[entry])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _root(self, vertex: cython.int) -> cython.int:
        while self.parent[vertex] != vertex:
            self.parent[vertex] = self.parent[self.parent[vertex]]
            vertex = self.parent[vertex]
        return vertex

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _unite(self, root: cython.int, other: cython.int) -> cython.int:
        other = self._root(other)
        self.parent[max(root, other)] = min(root, other)
        return min(root, other)


def numbered_parts(even: PartJoiner, odd: PartJoiner) -> np.ndarray:
    """The parts in the order of their smallest vertex. Both may be the same."""
    parts_array = np.empty(even.parent.shape[0], np.int32)
    parts: cython.int[::1] = parts_array
    count: cython.int = 0
    vertex: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(parts.shape[0]):
            parent: cython.int = min(even.parent[vertex], odd.parent[vertex])
            parts[vertex] = count
            parts[vertex] = parts[parent]
            count += parent == vertex
    return parts_array
