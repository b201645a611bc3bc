"""The connected parts of each community, by union-find over the links inside it.

Where rows are long, most links need not be read (Sutton, Ben-Nun and Barak's Afforest): two
links per vertex already join nearly all of a community, and only the rest reads its rows.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import outgrows_cache, prefetch_each

LONG_ROW = cython.declare(cython.int, 8)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _root(parent: cython.int[::1], vertex: cython.int) -> cython.int:
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _unite(parent: cython.int[::1], root: cython.int, other: cython.int) -> cython.int:
    other = _root(parent, other)
    parent[max(root, other)] = min(root, other)
    return min(root, other)


def connected_parts(
    offsets: cython.int[::1], neighbors: cython.int[::1], labels: cython.int[::1]
) -> np.ndarray:
    """Number the parts from 0, in the order of their smallest vertex.

    Every label must be below the length of `labels`.
    """
    n: cython.Py_ssize_t = labels.shape[0]
    parts = np.arange(n, dtype=np.int32)
    parent: cython.int[::1] = parts
    vertex: cython.int
    other: cython.int
    root: cython.int
    entry: cython.Py_ssize_t
    if neighbors.shape[0] <= LONG_ROW * n:
        with cython.nogil:
            for vertex in range(n):
                root = vertex
                for entry in range(offsets[vertex], offsets[vertex + 1]):
                    other = neighbors[entry]
                    if other < vertex and labels[other] == labels[vertex]:
                        root = _unite(parent, root, other)
    else:
        anchors: cython.int[::1] = np.empty(n, np.int32)  # one vertex per label
        with cython.nogil:
            for vertex in range(n):
                if cython.compiled and outgrows_cache(n) and vertex + 8 < n:
                    start: cython.int = offsets[vertex + 8]
                    end: cython.int = min(start + 3, offsets[n])
                    prefetch_each(cython.address(labels[0]), 4, neighbors, start, end)
                    prefetch_each(cython.address(parent[0]), 4, neighbors, start, end)
                anchors[labels[vertex]] = vertex
                wanted: cython.int = 2
                for entry in range(offsets[vertex], offsets[vertex + 1]):
                    if labels[neighbors[entry]] == labels[vertex]:
                        _unite(parent, _root(parent, vertex), neighbors[entry])
                        wanted -= 1
                        if wanted == 0:
                            break
            for vertex in range(n):
                root = _root(parent, vertex)
                if root != _root(parent, anchors[labels[vertex]]):
                    for entry in range(offsets[vertex], offsets[vertex + 1]):
                        if labels[neighbors[entry]] == labels[vertex]:
                            root = _unite(parent, root, neighbors[entry])
    count: cython.int = 0
    with cython.nogil:
        # A parent is never above its child, so it has its number by the time the child asks.
        for vertex in range(n):
            if parent[vertex] == vertex:
                parent[vertex] = count
                count += 1
            else:
                parent[vertex] = parent[parent[vertex]]
    return parts
