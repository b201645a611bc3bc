# cython: infer_types=True, annotation_typing=False
"""Refinement: cuts communities into small connected pieces, the next level's vertices.

Each vertex picks a partner: the neighbour in its community that gives it the largest share of
its own mass. Then, in order, each vertex that nobody has joined yet joins its partner's
piece. A piece can later leave its community as a whole, which single vertices cannot.
"""

from __future__ import annotations

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import (
        chunks_for,
        cost_of,
        cut,
        labels_of,
        look_ahead,
        outgrows_cache,
    )
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Ints, ints_of, only_if, prefetch_double, prefetch_int
    from .communities import Communities
    from .randomness import drawn

WEIGH = cython.declare(cython.int, 0)
CHOOSE = cython.declare(cython.int, 1)
# If the pieces would do less than this share of the merging that is left, no community is cut.
LEAST_MERGING = cython.declare(cython.double, 0.1)


class Refiner(Task):
    def __init__(self, communities: Communities, salt: int, explores: bool) -> None:
        self.communities, self.salt, self.explores = communities, salt, explores
        self.join_pool(self.communities.pool)

    def cut(self, pieces: Ints, piece_labels: Ints) -> int:
        """Number each vertex's piece and each piece's community from 0. Returns the piece count."""
        n, labels = self.communities.level.rows.n, self.communities.labels
        mark, label_count = self.arena.used, self.communities.label_count
        partners, numbers = self.arena.ints(n), self.arena.ints(label_count)
        self.choose_partners(partners)
        count = _join(n, partners, pieces)
        self.community_count = _label(n, labels, label_count, pieces, count, piece_labels, numbers)
        self.arena.used = mark
        if n - count < LEAST_MERGING * (n - self.community_count):
            return self.keep_whole(pieces, piece_labels)
        return count

    def keep_whole(self, pieces: Ints, piece_labels: Ints) -> int:
        """The same, where each community is one piece."""
        labels, mark, count = self.communities.labels, self.arena.used, 0
        numbers = self.arena.ints(self.communities.label_count)
        for label in range(self.communities.label_count):
            numbers[label] = -1
        for vertex in range(self.communities.level.rows.n):
            if numbers[labels[vertex]] < 0:
                numbers[labels[vertex]] = count
                count += 1
            pieces[vertex] = numbers[labels[vertex]]
        for piece in range(count):
            piece_labels[piece] = piece
        self.community_count, self.arena.used = count, mark
        return count

    def choose_partners(self, partners: Ints) -> int:
        rows, mark = self.communities.level.rows, self.arena.used
        self.partners, self.appeals = partners, self.arena.doubles(rows.n)
        self.chunks, self.salt = chunks_for(cost_of(rows), 512), drawn(self.salt, 2)
        self.pool.each(self, WEIGH, self.chunks, rows.n)
        self.pool.each(self, CHOOSE, self.chunks, cost_of(rows))
        self.arena.used = mark
        return 0

    def run(self, step: int, part: int, thread: int) -> cython.void:
        level = self.communities.level
        if step == CHOOSE:
            self._choose(cut(level.rows, part, self.chunks), cut(level.rows, part + 1, self.chunks))
            return
        strengths = self.communities.load(level, self.communities.strengths_row)
        n = cython.cast(cython.longlong, level.rows.n)
        for vertex in range(n * part // self.chunks, n * (part + 1) // self.chunks):
            noise = 0.25 + 1.5 / 2147483648.0 * drawn(self.salt, vertex) if self.explores else 1.0
            self.appeals[vertex] = 1 / max(noise * strengths[vertex], 1e-300)

    def _choose(self, first: int, last: int) -> cython.void:
        """With no link above chance, a vertex is its own partner."""
        level, labels, appeals = self.communities.level, self.communities.labels, self.appeals
        rows = level.rows
        chance = 0.0 if self.communities.strengths_row else self.communities.chance
        for vertex in range(first, last):
            own, best, partner = labels[vertex], chance * level.loads[vertex], vertex
            ahead = look_ahead(rows, vertex)
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                other = rows.neighbors[entry]
                if outgrows_cache(rows):
                    prefetch_int(labels, rows.neighbors[entry + ahead])
                    prefetch_double(appeals, rows.neighbors[entry + ahead])
                share = appeals[other] * (rows.weights[entry] if rows.is_weighted else 1.0)
                share = only_if(labels[other] == own, share)
                partner = other if share > best else partner
                best = max(best, share)
            self.partners[vertex] = partner


def joined(labels: np.ndarray, label_count: int, partners: np.ndarray) -> tuple:
    """Each vertex's piece and each piece's community, for partners that were chosen elsewhere."""
    arrays = np.empty_like(labels), np.empty_like(labels), np.empty(label_count, np.int32)
    pieces, piece_labels, numbers = ints_of(arrays[0]), ints_of(arrays[1]), ints_of(arrays[2])
    n, given = len(labels), labels_of(labels, len(labels), label_count)
    count = _join(n, labels_of(partners, n, n), pieces)
    _label(n, given, label_count, pieces, count, piece_labels, numbers)
    return arrays[0], arrays[1][:count]


def _join(n: int, partners: Ints, pieces: Ints) -> int:
    """Returns the count of pieces."""
    for vertex in range(n):
        pieces[vertex] = -1
    count = 0
    for vertex in range(n):
        prefetch_int(pieces, partners[min(vertex + 16, n - 1)])
        partner, piece = partners[vertex], pieces[vertex]
        theirs = pieces[partner]
        is_new = (piece & theirs) >> 31  # all bits if neither has a piece, or else none
        theirs ^= (theirs ^ count) & is_new
        pieces[vertex], pieces[partner] = theirs if piece < 0 else piece, theirs
        count -= is_new
    return count


def _label(
    n: int,
    labels: Ints,
    label_count: int,
    pieces: Ints,
    count: int,
    piece_labels: Ints,
    numbers: Ints,
) -> int:
    """Give the pieces their communities' labels, without gaps, and return how many those are."""
    for vertex in range(n):
        piece_labels[pieces[vertex]] = labels[vertex]
    for label in range(label_count):
        numbers[label] = 0
    for piece in range(count):
        numbers[piece_labels[piece]] = 1
    communities = 0
    for label in range(label_count):
        communities, numbers[label] = communities + numbers[label], communities
    for piece in range(count):
        piece_labels[piece] = numbers[piece_labels[piece]]
    return communities
