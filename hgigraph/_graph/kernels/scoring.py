"""The sums that modularity is made of."""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

# Compilers turn a product with a truth value into a branch, which would be mispredicted.
ONE_IF = cython.declare(cython.double[2], [0.0, 1.0])


@cython.final
@cython.cclass
class LeavingWeigher(Task):
    """Fills `leaving` with each vertex's weight to other communities."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    labels: cython.int[::1]
    leaving: cython.double[::1]

    def __init__(self, links: tuple, labels: np.ndarray, leaving: np.ndarray) -> None:
        self.offsets, self.neighbors, self.weights = links
        self.labels, self.leaving = labels, leaving

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        for vertex in range(first, last):
            own: cython.int = self.labels[vertex]
            total: cython.double = 0.0
            count: cython.int = 0
            if self.weights.shape[0]:
                for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                    leaves: cython.int = self.labels[self.neighbors[entry]] != own
                    total += self.weights[entry] * ONE_IF[cython.cast(cython.int, leaves)]
            else:
                for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                    count += self.labels[self.neighbors[entry]] != own
            self.leaving[vertex] = total + count
