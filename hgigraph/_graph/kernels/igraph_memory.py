"""Copies rows of edges, sorted by neighbour, straight out of an `igraph_t`.

This is the only code that knows igraph's private layout; `_graph/rows.py` decides whether it
may run. It needs compiling, and it keeps the GIL, so no thread can change the graph under it.

In 64-bit words the struct is: the vertex count, the directed flag, then six vectors of three
pointers each (begin, end of capacity, end). Two list the edges' tails and heads, two list the
edge ids sorted by (tail, head) and by (head, tail), and two say where each vertex starts in those.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

CHANGED = "the graph was changed while hgigraph was reading it"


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
    """Fills the offsets and edge ids of rows, and the sums of the edges' ends by edge id.

    Allocating can run a finalizer, and so let another thread change the graph. So pointers are
    read only in `run`, and all ranges must run before the GIL is next released.
    """

    address: cython.size_t
    offsets: cython.int[::1]
    edge_ids: cython.int[::1]
    sums: cython.int[::1]
    arrays: tuple
    is_stale: cython.bint

    def __init__(self, address: cython.size_t) -> None:
        self.address, self.keeps_gil = address, True
        n: cython.Py_ssize_t = _vertex_count(address)
        m: cython.Py_ssize_t = _start(address, n) // 2
        self.arrays = np.zeros(n + 1, np.int32), np.empty(2 * m, np.int32), np.empty(m, np.int32)
        self.offsets, self.edge_ids, self.sums = self.arrays

    def result(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        if self.is_stale:
            raise RuntimeError(CHANGED)
        return self.arrays

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        """Here a range is part `first` of `last`."""
        n: cython.longlong = self.offsets.shape[0] - 1
        m: cython.longlong = self.sums.shape[0]
        if _vertex_count(self.address) != n or _start(self.address, n) != 2 * m:
            self.is_stale = True
            return
        place: cython.Py_ssize_t
        for place in range(n * first // last, n * (first + 1) // last):
            self.offsets[place + 1] = _copy_row(
                self.address, place, self.edge_ids, _start(self.address, place)
            )
        for place in range(m * first // last, m * (first + 1) // last):
            self.sums[place] = _end_sum(self.address, place)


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
    edge_ids: cython.int[::1] = arrays[2]
    if entries < 0 or entries != _total_degree(address, vertices):
        raise RuntimeError(CHANGED)
    for row in range(vertices.shape[0]):
        offsets[row + 1] = _copy_row(address, vertices[row], edge_ids, offsets[row])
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
    edge_ids: cython.int[::1],
    entry: cython.Py_ssize_t,
) -> cython.Py_ssize_t:
    """Write its edge ids from `entry` on, and return where they end."""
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
        edge_ids[entry] = by_tail[leaving] if leaves else by_head[arriving]
        leaving += leaves
        arriving += not leaves
        entry += 1
    for place in range(leaving, leaving_end):
        edge_ids[entry] = by_tail[place]
        entry += 1
    for place in range(arriving, arriving_end):
        edge_ids[entry] = by_head[place]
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
