"""Cuts communities into small connected pieces, which become the next level's vertices.

Each vertex picks a partner: the neighbour in its community that gives it the largest share of
its own mass. Then, in order, each vertex that nobody has joined yet joins its partner's
piece. A piece can later leave its community as a whole, which single vertices cannot.
"""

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
class Cutter(Task):
    """Run it on all vertices, then `join`. A community marked whole is one piece."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    masses: cython.double[::1]
    labels: cython.int[::1]
    is_whole: cython.uchar[::1]
    chance: cython.double
    partners = cython.declare(cython.int[::1], visibility="readonly")

    def __init__(
        self,
        links: tuple,
        masses: np.ndarray,
        chance: float,
        labels: np.ndarray,
        is_whole: np.ndarray,
    ) -> None:
        self.offsets, self.neighbors, self.weights = links
        self.masses, self.chance, self.labels, self.is_whole = masses, chance, labels, is_whole
        self.partners = np.empty(len(labels), np.int32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        """With no link above chance, a vertex is its own partner."""
        weighted: cython.bint = self.weights.shape[0] > 0
        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        for vertex in range(first, last):
            own: cython.int = self.labels[vertex]
            if self.is_whole[own]:
                self.partners[vertex] = vertex
                continue
            best: cython.double = self.chance * self.masses[vertex]
            partner: cython.int = vertex
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                other: cython.int = self.neighbors[entry]
                weight: cython.double = self.weights[entry] if weighted else 1.0
                weight *= ONE_IF[cython.cast(cython.int, self.labels[other] == own)]
                share: cython.double = weight / self.masses[other]
                partner = other if share > best else partner
                best = max(best, share)
            self.partners[vertex] = partner

    def join(self) -> tuple[np.ndarray, np.ndarray]:
        """Each vertex's piece and each piece's community, both numbered from 0."""
        n: cython.Py_ssize_t = self.labels.shape[0]
        arrays = np.empty(n, np.int32), np.empty(n, np.int32)
        pieces: cython.int[::1] = arrays[0]
        piece_labels: cython.int[::1] = arrays[1]
        firsts: cython.int[::1] = np.zeros(n, np.int32)  # by label: 1 + its first piece
        count: cython.int = 0
        communities: cython.int = 0
        vertex: cython.Py_ssize_t
        with cython.nogil:
            for vertex in range(n):
                pieces[vertex] = -1
            for vertex in range(n):
                if pieces[vertex] >= 0:
                    continue
                own: cython.int = self.labels[vertex]
                first: cython.int = firsts[own] - 1
                partner: cython.int = self.partners[vertex]
                piece: cython.int = first if self.is_whole[own] else pieces[partner]
                piece_labels[count] = communities
                piece_labels[count] = piece_labels[count if first < 0 else first]
                firsts[own] = 1 + (count if first < 0 else first)
                pieces[vertex] = pieces[partner] = count if piece < 0 else piece
                communities += first < 0
                count += piece < 0
        return arrays[0], arrays[1][:count]
