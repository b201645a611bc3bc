"""Copies rows of edges, sorted by neighbour, straight out of an `igraph_t`.

This is the only code that knows igraph's private layout; `_graph/rows.py` decides whether it
may run. It needs compiling, and it keeps the GIL, so no thread can change the graph under it.

In 64-bit words the struct is: the vertex count, the directed flag, then six vectors of three
pointers each (begin, end of capacity, end). Two list the edges' tails and heads, two list the
edge ids sorted by (tail, head) and by (head, tail), and two say where each vertex starts in those.
"""

import cython
import numpy as np

CHANGED = "the graph was changed while hgigraph was reading it"


def has_layout(address: cython.size_t, n: cython.longlong, m: cython.longlong) -> bool:
    """Whether the struct looks like a graph of this size. No pointer in it is followed."""
    words: cython.p_longlong = cython.cast(cython.p_longlong, address)
    vector: cython.int
    for vector in range(6):
        if words[4 + 3 * vector] - words[2 + 3 * vector] != 8 * (m if vector < 4 else n + 1):
            return False
    return words[0] == n


def copy_edges(
    address: cython.size_t, vertices: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The offsets and edge ids of these vertices' rows, or of all if `None`, and sums of ends.

    The sums are by edge id for all rows, and otherwise run beside the ids. Allocating can run a
    finalizer, and so let another thread change the graph: no pointer is read before it is done.
    """
    chosen: cython.int[::1] = vertices
    count: cython.Py_ssize_t = _vertex_count(address) if vertices is None else chosen.shape[0]
    row: cython.Py_ssize_t
    vertex: cython.Py_ssize_t
    entries: cython.Py_ssize_t = 0
    for row in range(count):
        entries += _degree(address, row if vertices is None else chosen[row])
    arrays = (
        np.empty(count + 1, np.int32),
        np.empty(entries, np.int32),
        np.empty(entries // 2 if vertices is None else entries, np.int32),
    )
    offsets: cython.int[::1] = arrays[0]
    edge_ids: cython.int[::1] = arrays[1]
    sums: cython.int[::1] = arrays[2]

    n: cython.Py_ssize_t = _vertex_count(address)
    if vertices is None and n != count:
        raise RuntimeError(CHANGED)
    vectors: cython.pp_longlong = cython.cast(cython.pp_longlong, address)
    tails: cython.p_longlong = vectors[2]
    heads: cython.p_longlong = vectors[5]
    by_tail: cython.p_longlong = vectors[8]
    by_head: cython.p_longlong = vectors[11]
    tail_starts: cython.p_longlong = vectors[14]
    head_starts: cython.p_longlong = vectors[17]
    directed: cython.bint = cython.cast(cython.p_char, address)[8] != 0

    offsets[0] = 0
    entry: cython.Py_ssize_t = 0
    place: cython.Py_ssize_t
    for row in range(count):
        vertex = row if vertices is None else chosen[row]
        if vertex >= n or entry + _degree(address, vertex) > entries:
            raise RuntimeError(CHANGED)
        leaving: cython.Py_ssize_t = tail_starts[vertex]
        arriving: cython.Py_ssize_t = head_starts[vertex]
        leaving_end: cython.Py_ssize_t = tail_starts[vertex + 1]
        arriving_end: cython.Py_ssize_t = head_starts[vertex + 1]
        # An undirected edge is stored with tail >= head, so only directed runs interleave.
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
        offsets[row + 1] = entry
    if entry != entries:
        raise RuntimeError(CHANGED)
    for place in range(sums.shape[0]):
        edge: cython.Py_ssize_t = place if vertices is None else edge_ids[place]
        sums[place] = tails[edge] + heads[edge]
    return arrays


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _vertex_count(address: cython.size_t) -> cython.Py_ssize_t:
    return cython.cast(cython.p_longlong, address)[0]


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _degree(address: cython.size_t, vertex: cython.Py_ssize_t) -> cython.Py_ssize_t:
    if vertex >= _vertex_count(address):
        return 0
    tail_starts: cython.p_longlong = cython.cast(cython.pp_longlong, address)[14] + vertex
    head_starts: cython.p_longlong = cython.cast(cython.pp_longlong, address)[17] + vertex
    return tail_starts[1] - tail_starts[0] + head_starts[1] - head_starts[0]
