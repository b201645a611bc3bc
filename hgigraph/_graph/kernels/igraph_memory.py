# cython: infer_types=True, annotation_typing=False
"""Copies rows of edges, sorted by neighbour, straight out of an `igraph_t`.

This is the only code that knows igraph's private layout; `_graph/rows.py` decides whether it
may run. It needs compiling, and it keeps the GIL, so no thread can change the graph under it.

The struct is an indexed edge list. In 64-bit words it holds the vertex count, the directed flag,
and then six vectors of three pointers each (begin, end of capacity, end):

    word  2: each edge's tail                     word  5: each edge's head
    word  8: the edge ids sorted by (tail, head)  word 11: the edge ids sorted by (head, tail)
    word 14: where each vertex starts in word 8   word 17: where each vertex starts in word 11
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..links import Links

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Ints, doubles_of, ints_of
    from .csr import chunks_for, cut, rows_of

CHANGED = "the graph was changed while hgigraph was reading it"
COPY_OFFSETS = cython.declare(cython.int, 0)
COPY_ROWS = cython.declare(cython.int, 1)


def has_layout(address: int, n: int, m: int) -> bool:
    """Whether the struct looks like a graph of this size. No pointer in it is followed."""
    words = cython.cast(cython.p_longlong, address)
    for vector in range(6):
        if words[4 + 3 * vector] - words[2 + 3 * vector] != 8 * (m if vector < 4 else n + 1):
            return False
    return words[0] == n


class RowCopier(Task):
    """Copies all rows. Other threads read the graph only while the caller's holds the GIL.

    Python code may change the graph between batches, so each part checks what it relies on.
    """

    def copy(self, address: int, links: Links, weights: np.ndarray | None, at_head: float) -> None:
        """Fill `links`. A weight is multiplied by `at_head` in the row of its edge's head."""
        self.address, self.rows, self.at_head = address, rows_of(links), at_head
        self.edge_count, self.has_weights = len(links.neighbors) // 2, weights is not None
        if weights is not None:
            self.by_edge = doubles_of(weights)
        self.mark, self.is_stale = 0 if at_head == 1 else -1, False
        cost = 2 * self.edge_count + 4 * cython.cast(cython.longlong, self.rows.n)
        self.chunks, self.rows.offsets[0] = chunks_for(cost // 4, 1024), 0
        self.pool.begin(cost, 4 * self.edge_count, 0)
        self.end_sums = self.arena.ints(self.edge_count)
        self.pool.each(self, COPY_OFFSETS, self.chunks, cost // 4)
        if not self.is_stale:
            self.pool.each(self, COPY_ROWS, self.chunks, cost)
        if self.is_stale:
            raise RuntimeError(CHANGED)

    def run(self, step: int, part: int, thread: int) -> cython.void:
        address, rows, n, m = self.address, self.rows, self.rows.n, self.edge_count
        if _vertex_count(address) != n or _row_start(address, n) != 2 * m:
            self.is_stale = True
        elif step == COPY_OFFSETS:
            for vertex in range(n * part // self.chunks, n * (part + 1) // self.chunks):
                rows.offsets[vertex + 1] = _row_start(address, vertex + 1)
            for edge in range(m * part // self.chunks, m * (part + 1) // self.chunks):
                self.end_sums[edge] = _end_sum(address, edge)
        else:
            first, last = cut(rows, part, self.chunks), cut(rows, part + 1, self.chunks)
            for vertex in range(first, last + 1):
                if rows.offsets[vertex] != _row_start(address, vertex):
                    self.is_stale = True
                    return
            self._copy_rows(first, last)

    def _copy_rows(self, first: int, last: int) -> cython.void:
        """Each phase is a loop of its own, so that the processor can overlap its cache misses."""
        rows, end_sums = self.rows, self.end_sums
        start, end = rows.offsets[first], rows.offsets[last]

        # Write the edge ids where the neighbours will be.
        for vertex in range(first, last):
            _copy_row(self.address, vertex, rows.neighbors, rows.offsets[vertex], self.mark)

        # Look up the weights. A marked id is stored as ~id, which is negative.
        if rows.is_weighted:
            for entry in range(start, end):
                edge = rows.neighbors[entry]
                rows.neighbors[entry] = max(edge, ~edge)
                rows.weights[entry] = self.at_head if edge < 0 else 1.0
                if self.has_weights:
                    rows.weights[entry] *= self.by_edge[max(edge, ~edge)]

        # The neighbour is the sum of the edge's ends minus the row's vertex: one lookup, not two.
        for entry in range(start, end):
            rows.neighbors[entry] = end_sums[rows.neighbors[entry]]
        highest = 0  # unsigned, so that a negative neighbour also counts as too high
        for vertex in range(first, last):
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                rows.neighbors[entry] -= vertex
                highest = max(highest, cython.cast(cython.uint, rows.neighbors[entry]))
        if highest >= cython.cast(cython.uint, max(rows.n, 1)):
            self.is_stale = True


def copy_rows(address: int, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The offsets, neighbours and edge ids of these vertices' rows."""
    listed, count = ints_of(vertices), len(vertices)
    entries = _total_degree(address, listed, count)
    offset_array = np.zeros(count + 1, np.int32)
    neighbor_array, id_array = np.empty(entries, np.int32), np.empty(entries, np.int32)
    offsets, neighbors, edge_ids = ints_of(offset_array), ints_of(neighbor_array), ints_of(id_array)
    if entries != _total_degree(address, listed, count):  # NumPy may have let another thread run
        raise RuntimeError(CHANGED)
    for row in range(count):
        offsets[row + 1] = _copy_row(address, listed[row], edge_ids, offsets[row], 0)
        for entry in range(offsets[row], offsets[row + 1]):
            neighbors[entry] = _end_sum(address, edge_ids[entry]) - listed[row]
    return offset_array, neighbor_array, id_array


def _copy_row(address: int, vertex: int, edge_ids: Ints, entry: int, mark: int) -> int:
    """Write the vertex's edge ids from `entry` on, sorted by neighbour, and return where they end.

    A `mark` of -1 flips the bits of the ids of arriving edges, and one of 0 leaves them.
    """
    vectors = cython.cast(cython.pp_longlong, address)
    tails, heads, by_tail, by_head = vectors[2], vectors[5], vectors[8], vectors[11]
    leaving, leaving_end = vectors[14][vertex], vectors[14][vertex + 1]
    arriving, arriving_end = vectors[17][vertex], vectors[17][vertex + 1]
    # Merge the two sorted lists. An undirected edge has tail >= head, so those never interleave.
    is_directed = cython.cast(cython.p_char, address)[8] != 0
    while is_directed and leaving < leaving_end and arriving < arriving_end:
        leaves = heads[by_tail[leaving]] <= tails[by_head[arriving]]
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


def _vertex_count(address: int) -> int:
    return cython.cast(cython.p_longlong, address)[0]


def _row_start(address: int, vertex: int) -> int:
    """The length of all rows before this vertex's."""
    vectors = cython.cast(cython.pp_longlong, address)
    return vectors[14][vertex] + vectors[17][vertex]


def _end_sum(address: int, edge: int) -> int:
    """The edge's tail plus its head."""
    vectors = cython.cast(cython.pp_longlong, address)
    return vectors[2][edge] + vectors[5][edge]


def _total_degree(address: int, vertices: Ints, count: int) -> int:
    total = 0
    for row in range(count):
        if not 0 <= vertices[row] < _vertex_count(address):
            raise RuntimeError(CHANGED)
        total += _row_start(address, vertices[row] + 1) - _row_start(address, vertices[row])
    return total
