"""Spreads signals along walks that never turn straight back.

On a random graph such walks lose any signal, while large groups amplify one, down to the limit at
which they can be told from chance at all (Krzakala and others, 2013). Each vertex passes on the
sum of what it hears, less the echo of what it sent before. Weights are ignored.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task

CHANNELS = 4


@cython.final
@cython.cclass
class Listener(Task):
    """Replaces what was sent `before` by what is heard now."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    echoes: cython.double[::1]
    sent: cython.float[:, ::1]
    before: cython.float[:, ::1]

    def __init__(
        self, links: tuple, echoes: np.ndarray, sent: np.ndarray, before: np.ndarray
    ) -> None:
        self.offsets, self.neighbors, _ = links
        self.echoes, self.sent, self.before = echoes, sent, before

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        vertex: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        channel: cython.Py_ssize_t
        heard = cython.declare(cython.double[4])
        for vertex in range(first, last):
            for channel in range(4):
                heard[channel] = cython.cast(cython.double, self.before[vertex, channel])
                heard[channel] *= -self.echoes[vertex]
            for entry in range(self.offsets[vertex], self.offsets[vertex + 1]):
                other: cython.int = self.neighbors[entry]
                for channel in range(4):
                    heard[channel] += cython.cast(cython.double, self.sent[other, channel])
            for channel in range(4):
                self.before[vertex, channel] = heard[channel]


def answer(
    offsets: cython.int[::1], damping: cython.double[::1], heard: cython.float[:, ::1]
) -> None:
    """Turn what is heard into what is sent. What all vertices agree on tells no group apart."""
    vertex: cython.Py_ssize_t
    channel: cython.Py_ssize_t
    common = cython.declare(cython.double[4], [0.0, 0.0, 0.0, 0.0])
    links: cython.double = offsets[heard.shape[0]]
    with cython.nogil:
        for vertex in range(heard.shape[0]):
            for channel in range(4):
                common[channel] += cython.cast(cython.double, heard[vertex, channel])
        for vertex in range(heard.shape[0]):
            share: cython.double = (offsets[vertex + 1] - offsets[vertex]) / links
            for channel in range(4):
                value: cython.double = cython.cast(cython.double, heard[vertex, channel])
                heard[vertex, channel] = damping[vertex] * (value - share * common[channel])
