"""Spreads signals along walks that never turn straight back.

On a random graph such walks lose any signal, while large groups amplify one, down to the limit at
which they can be told from chance at all (Krzakala and others, 2013). Each vertex passes on the
sum of what it hears, less the echo of what it sent before. Weights are ignored.
"""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import chunks_for, cost_of, cut, rows_of
    from ..._support.kernels.pool import Task
    from ..._support.pointers import doubles_of

CHANNELS = 4


class Listener(Task):
    def listen(self, graph: Any, echoes: np.ndarray, sent: np.ndarray, before: np.ndarray) -> None:
        """Replace what was sent `before` by what is heard now."""
        self.rows, self.echoes, self.sent, self.before = (
            rows_of(graph),
            doubles_of(echoes),
            sent,
            before,
        )
        self.chunks = chunks_for(cost_of(self.rows), 256)
        self.run_all(0, self.chunks, cost_of(self.rows))

    def run(self, step: cython.int, part: cython.int, thread: cython.int) -> cython.void:
        first: cython.int = cut(self.rows, part, self.chunks)
        last: cython.int = cut(self.rows, part + 1, self.chunks)
        vertex: cython.Py_ssize_t
        channel: cython.Py_ssize_t
        heard = cython.declare(cython.double[4])
        for vertex in range(first, last):
            for channel in range(4):
                heard[channel] = cython.cast(cython.double, self.before[vertex, channel])
                heard[channel] *= -self.echoes[vertex]
            for entry in range(self.rows.offsets[vertex], self.rows.offsets[vertex + 1]):
                other: cython.int = self.rows.neighbors[entry]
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
