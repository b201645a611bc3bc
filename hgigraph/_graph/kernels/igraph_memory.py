"""Copies rows of edges, sorted by neighbour, straight out of an `igraph_t`.

This is the only code that knows igraph's private layout; `_graph/rows.py` decides whether it
may run. It needs compiling, and it keeps the GIL, so no thread can change the graph under it.

In 64-bit words the struct is: the vertex count, the directed flag, then six vectors of three
pointers each (begin, end of capacity, end). Two list the edges' tails and heads, two list the
edge ids sorted by (tail, head) and by (head, tail), and two say where each vertex starts in those.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._graph.kernels.csr import Rows, chunks_for, cut, rows_of
    from cython.cimports.hgigraph._support.kernels.pool import Task
    from cython.cimports.hgigraph._support.pointers import (
        Doubles,
        Ints,
        doubles_of,
        ints_of,
    )
else:
    from ..._support.kernels.pool import Task

CHANGED = "the graph was changed while hgigraph was reading it"
COPY_OFFSETS = cython.declare(cython.int, 0)
COPY_ROWS = cython.declare(cython.int, 1)


def has_layout(address: cython.size_t, n: cython.longlong, m: cython.longlong) -> bool:
    """Whether the struct looks like a graph of this size. No pointer in it is followed."""
    words: cython.p_longlong = cython.cast(cython.p_longlong, address)
    vector: cython.int
    for vector in range(6):
        if words[4 + 3 * vector] - words[2 + 3 * vector] != 8 * (m if vector < 4 else n + 1):
            return False
    return words[0] == n


@cython.final
@cython.cclass
class RowCopier(Task):
    """Copies all rows. Helpers read the graph only while the caller's thread holds the GIL.

    Another thread may change it between batches, so each part checks what it relies on.
    """

    address: cython.size_t
    rows: Rows
    by_edge: Doubles
    end_sums: Ints
    marks: cython.int
    has_weights: cython.bint
    at_head: cython.double
    chunks: cython.int
    edge_count: cython.Py_ssize_t
    is_stale: cython.bint

    def copy(
        self, address: cython.size_t, links: Any, weights: np.ndarray | None, at_head: float
    ) -> None:
        """Fill `links`. A weight is multiplied by `at_head` in the row of its edge's head."""
        self.address, self.rows, self.at_head = address, rows_of(links), at_head
        self.edge_count, self.has_weights = len(links.neighbors) // 2, weights is not None
        if self.has_weights:
            self.by_edge = doubles_of(weights)
        cost: cython.longlong = 2 * self.edge_count + 4 * cython.cast(cython.longlong, self.rows.n)
        self.chunks, self.rows.offsets[0] = chunks_for(cost // 4, 1024), 0
        self.pool.begin(cost, 4 * self.edge_count, 0)
        self.end_sums, self.marks = self.arena.ints(self.edge_count), -(at_head != 1)
        self.pool.each(self, COPY_OFFSETS, self.chunks, cost // 4)
        if not self.is_stale:
            self.pool.each(self, COPY_ROWS, self.chunks, cost)
        if self.is_stale:
            raise RuntimeError(CHANGED)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, step: cython.int, part: cython.int, thread: cython.int) -> cython.void:
        address: cython.size_t = self.address
        rows: Rows = self.rows
        n: cython.longlong = rows.n
        vertex: cython.Py_ssize_t
        if _vertex_count(address) != n or _start(address, n) != 2 * self.edge_count:
            self.is_stale = True
        elif step == COPY_OFFSETS:
            for vertex in range(n * part // self.chunks, n * (part + 1) // self.chunks):
                rows.offsets[vertex + 1] = _start(address, vertex + 1)
            m: cython.longlong = self.edge_count
            for vertex in range(m * part // self.chunks, m * (part + 1) // self.chunks):
                self.end_sums[vertex] = _end_sum(address, vertex)
        else:
            first: cython.int = cut(rows, part, self.chunks)
            last: cython.int = cut(rows, part + 1, self.chunks)
            for vertex in range(first, last + 1):
                if rows.offsets[vertex] != _start(address, vertex):
                    self.is_stale = True
                    return
            self._copy_rows(first, last)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _copy_rows(self, first: cython.int, last: cython.int) -> cython.void:
        """First the edge ids, then what they lead to, which misses the cache."""
        rows: Rows = self.rows
        sums: Ints = self.end_sums
        vertex: cython.int
        entry: cython.Py_ssize_t
        for vertex in range(first, last):
            _copy_row(self.address, vertex, rows.neighbors, rows.offsets[vertex], self.marks)
        end: cython.Py_ssize_t = rows.offsets[last]
        if rows.is_weighted:
            for entry in range(rows.offsets[first], end):
                edge: cython.int = rows.neighbors[entry]
                rows.neighbors[entry] = max(edge, ~edge)
                rows.weights[entry] = self.at_head if edge < 0 else 1.0
                if self.has_weights:
                    rows.weights[entry] *= self.by_edge[max(edge, ~edge)]
        for entry in range(rows.offsets[first], end):
            rows.neighbors[entry] = sums[rows.neighbors[entry]]
        highest: cython.uint = 0
        for vertex in range(first, last):
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                rows.neighbors[entry] -= vertex
                highest = max(highest, cython.cast(cython.uint, rows.neighbors[entry]))
        if highest >= cython.cast(cython.uint, max(rows.n, 1)):
            self.is_stale = True


def copy_rows(
    address: cython.size_t, vertices: cython.int[::1]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The offsets, neighbours and edge ids of these vertices' rows."""
    row: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    entries: cython.Py_ssize_t = _total_degree(address, vertices)
    arrays = (
        np.zeros(vertices.shape[0] + 1, np.int32),
        np.empty(max(entries, 0), np.int32),
        np.empty(max(entries, 0), np.int32),
    )
    offsets: cython.int[::1] = arrays[0]
    neighbors: cython.int[::1] = arrays[1]
    edge_ids: Ints = ints_of(arrays[2])
    if entries < 0 or entries != _total_degree(address, vertices):
        raise RuntimeError(CHANGED)
    for row in range(vertices.shape[0]):
        offsets[row + 1] = _copy_row(address, vertices[row], edge_ids, offsets[row], 0)
        for entry in range(offsets[row], offsets[row + 1]):
            neighbors[entry] = _end_sum(address, edge_ids[entry]) - vertices[row]
    return arrays


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _copy_row(
    address: cython.size_t,
    vertex: cython.Py_ssize_t,
    edge_ids: Ints,
    entry: cython.Py_ssize_t,
    mark: cython.int,
) -> cython.Py_ssize_t:
    """Write its edge ids from `entry` on, and return where they end. `mark` flips arriving ones."""
    vectors: cython.pp_longlong = cython.cast(cython.pp_longlong, address)
    tails: cython.p_longlong = vectors[2]
    heads: cython.p_longlong = vectors[5]
    by_tail: cython.p_longlong = vectors[8]
    by_head: cython.p_longlong = vectors[11]
    leaving: cython.Py_ssize_t = vectors[14][vertex]
    leaving_end: cython.Py_ssize_t = vectors[14][vertex + 1]
    arriving: cython.Py_ssize_t = vectors[17][vertex]
    arriving_end: cython.Py_ssize_t = vectors[17][vertex + 1]
    place: cython.Py_ssize_t
    # An undirected edge is stored with tail >= head, so only directed runs interleave.
    directed: cython.bint = cython.cast(cython.p_char, address)[8] != 0
    while directed and leaving < leaving_end and arriving < arriving_end:
        leaves: cython.bint = heads[by_tail[leaving]] <= tails[by_head[arriving]]
        edge_ids[entry] = by_tail[leaving] if leaves else by_head[arriving] ^ mark
        leaving += leaves
        arriving += not leaves
        entry += 1
    for place in range(leaving, leaving_end):
        edge_ids[entry] = by_tail[place]
        entry += 1
    for place in range(arriving, arriving_end):
        edge_ids[entry] = by_head[place] ^ mark
        entry += 1
    return entry


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _vertex_count(address: cython.size_t) -> cython.Py_ssize_t:
    return cython.cast(cython.p_longlong, address)[0]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _start(address: cython.size_t, vertex: cython.Py_ssize_t) -> cython.Py_ssize_t:
    """The length of all rows before it."""
    vectors: cython.pp_longlong = cython.cast(cython.pp_longlong, address)
    return vectors[14][vertex] + vectors[17][vertex]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _end_sum(address: cython.size_t, edge: cython.Py_ssize_t) -> cython.Py_ssize_t:
    vectors: cython.pp_longlong = cython.cast(cython.pp_longlong, address)
    return vectors[2][edge] + vectors[5][edge]


@cython.cfunc
@cython.exceptval(check=False)
def _total_degree(address: cython.size_t, vertices: cython.int[::1]) -> cython.Py_ssize_t:
    """-1 if one of them is no vertex."""
    row: cython.Py_ssize_t
    total: cython.Py_ssize_t = 0
    for row in range(vertices.shape[0]):
        if vertices[row] >= _vertex_count(address):
            return -1
        total += _start(address, vertices[row] + 1) - _start(address, vertices[row])
    return total
