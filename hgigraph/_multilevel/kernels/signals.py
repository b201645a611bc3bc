"""Spreads signals along walks that never turn straight back.

On a random graph such walks lose any signal, while large groups amplify one, down to the limit at
which they can be told from chance at all (Krzakala and others, 2013). Each vertex passes on the
sum of what it hears, less the echo of what it sent before. Weights are ignored.
"""

import cython

CHANNELS = 4


def listen(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    echoes: cython.double[::1],
    sent: cython.float[:, ::1],
    before: cython.float[:, ::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Replace a range of what was sent `before` by what is heard now."""
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    channel: cython.Py_ssize_t
    heard = cython.declare(cython.double[4])
    with cython.nogil:
        for vertex in range(first, last):
            for channel in range(4):
                heard[channel] = -echoes[vertex] * cython.cast(
                    cython.double, before[vertex, channel]
                )
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                for channel in range(4):
                    heard[channel] += cython.cast(cython.double, sent[neighbors[entry], channel])
            for channel in range(4):
                before[vertex, channel] = heard[channel]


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
