"""The connected parts of each community, by union-find over the links inside it."""

import cython
import numpy as np


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _root(parent: cython.int[::1], vertex: cython.int) -> cython.int:
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex


def connected_parts(
    offsets: cython.int[::1], neighbors: cython.int[::1], labels: cython.int[::1]
) -> np.ndarray:
    """Number the parts from 0, in the order of their smallest vertex."""
    parts = np.arange(labels.shape[0], dtype=np.int32)
    parent: cython.int[::1] = parts
    vertex: cython.int
    entry: cython.Py_ssize_t
    count: cython.int = 0
    with cython.nogil:
        for vertex in range(labels.shape[0]):
            root: cython.int = vertex
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                other: cython.int = neighbors[entry]
                if other < vertex and labels[other] == labels[vertex]:
                    other = _root(parent, other)
                    parent[max(root, other)] = min(root, other)
                    root = min(root, other)
        # A parent is never above its child, so it has its number by the time the child asks.
        for vertex in range(labels.shape[0]):
            if parent[vertex] == vertex:
                parent[vertex] = count
                count += 1
            else:
                parent[vertex] = parent[parent[vertex]]
    return parts
