"""Cuts communities into small connected pieces, which become the next level's vertices.

Each vertex picks a partner: the neighbour in its community that gives it the largest share of
its own mass. Then, in order, each vertex that nobody has joined yet joins its partner's
piece. A piece can later leave its community as a whole, which single vertices cannot.
"""

import cython
import numpy as np

# Compilers turn a product with a truth value into a branch, which would be mispredicted.
ONE_IF = cython.declare(cython.double[2], [0.0, 1.0])


def choose_partners(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    masses: cython.double[::1],
    labels: cython.int[::1],
    is_whole: cython.uchar[::1],
    chance: cython.double,
    partners: cython.int[::1],
    first: cython.Py_ssize_t,
    last: cython.Py_ssize_t,
) -> None:
    """Fill a range of `partners`. With no link above chance, a vertex is its own partner."""
    weighted: cython.bint = weights.shape[0] > 0
    vertex: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    with cython.nogil:
        for vertex in range(first, last):
            own: cython.int = labels[vertex]
            if is_whole[own]:
                continue
            best: cython.double = chance * masses[vertex]
            partner: cython.int = vertex
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                other: cython.int = neighbors[entry]
                weight: cython.double = weights[entry] if weighted else 1.0
                weight *= ONE_IF[cython.cast(cython.int, labels[other] == own)]
                share: cython.double = weight / masses[other]
                partner = other if share > best else partner
                best = max(best, share)
            partners[vertex] = partner


def join_partners(
    partners: cython.int[::1], labels: cython.int[::1], is_whole: cython.uchar[::1]
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's piece, numbered from 0, and each piece's label.

    A community marked whole is one piece.
    """
    pieces_array = np.full(labels.shape[0], -1, np.int32)
    piece_labels_array = np.empty(labels.shape[0], np.int32)
    pieces: cython.int[::1] = pieces_array
    piece_labels: cython.int[::1] = piece_labels_array
    leaders: cython.int[::1] = np.full(is_whole.shape[0], -1, np.int32)
    count: cython.int = 0
    vertex: cython.Py_ssize_t
    partner: cython.int
    with cython.nogil:
        for vertex in range(labels.shape[0]):
            if pieces[vertex] >= 0:
                continue
            own: cython.int = labels[vertex]
            if is_whole[own] and leaders[own] < 0:
                leaders[own] = vertex
            partner = leaders[own] if is_whole[own] else partners[vertex]
            piece: cython.int = pieces[partner]
            piece_labels[count] = own
            pieces[vertex] = pieces[partner] = count if piece < 0 else piece
            count += piece < 0
    return pieces_array, piece_labels_array[:count]
