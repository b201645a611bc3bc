# cython: infer_types=True, annotation_typing=False
"""Refinement: cuts communities into small connected subcommunities, the next level's vertices.

A subcommunity can later leave its community as a whole, where no single vertex would gain by that.
The idea is that of the Leiden algorithm (Traag, Waltman and van Eck, 2019), with a cheaper rule.
Each vertex picks a partner: the neighbour in its community that gives it the largest share of that
neighbour's own strength. Then, in order, each vertex that nobody has joined yet joins its partner.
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
# No community is cut if subcommunities would do less than this share of the merging that is left.
LEAST_MERGING = cython.declare(cython.double, 0.1)


class Refiner(Task):
    def __init__(self, communities: Communities, salt: int, explores: bool) -> None:
        self.communities, self.salt, self.explores = communities, salt, explores
        self.join_pool(self.communities.pool)

    def cut(self, subcommunities: Ints, coarse_labels: Ints) -> int:
        """Number the subcommunities and their communities from 0, and return the first count."""
        n, labels = self.communities.level.rows.n, self.communities.labels
        mark, label_count = self.arena.used, self.communities.label_count
        partners, numbers = self.arena.ints(n), self.arena.ints(label_count)
        self.choose_partners(partners)
        count = _join(n, partners, subcommunities)
        self.community_count = _label(
            n, labels, label_count, subcommunities, count, coarse_labels, numbers
        )
        self.arena.used = mark
        if n - count < LEAST_MERGING * (n - self.community_count):
            return self.keep_whole(subcommunities, coarse_labels)
        return count

    def keep_whole(self, subcommunities: Ints, coarse_labels: Ints) -> int:
        """The same, where each community is one subcommunity."""
        labels, mark, count = self.communities.labels, self.arena.used, 0
        numbers = self.arena.ints(self.communities.label_count)
        for label in range(self.communities.label_count):
            numbers[label] = -1
        for vertex in range(self.communities.level.rows.n):
            if numbers[labels[vertex]] < 0:
                numbers[labels[vertex]] = count
                count += 1
            subcommunities[vertex] = numbers[labels[vertex]]
        for subcommunity in range(count):
            coarse_labels[subcommunity] = subcommunity
        self.community_count, self.arena.used = count, mark
        return count

    def choose_partners(self, partners: Ints) -> int:
        rows, mark = self.communities.level.rows, self.arena.used
        self.partners, self.inverse_strengths = partners, self.arena.doubles(rows.n)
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
            self.inverse_strengths[vertex] = 1 / max(noise * strengths[vertex], 1e-300)

    def _choose(self, first: int, last: int) -> cython.void:
        """A vertex without an edge that is heavier than expected is its own partner."""
        level, labels, inverse_strengths = (
            self.communities.level,
            self.communities.labels,
            self.inverse_strengths,
        )
        rows = level.rows
        null_factor = 0.0 if self.communities.strengths_row else self.communities.null_factor
        for vertex in range(first, last):
            own, best, partner = labels[vertex], null_factor * level.loads[vertex], vertex
            ahead = look_ahead(rows, vertex)
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                other = rows.neighbors[entry]
                if outgrows_cache(rows):
                    prefetch_int(labels, rows.neighbors[entry + ahead])
                    prefetch_double(inverse_strengths, rows.neighbors[entry + ahead])
                share = inverse_strengths[other] * (
                    rows.weights[entry] if rows.is_weighted else 1.0
                )
                share = only_if(labels[other] == own, share)
                partner = other if share > best else partner
                best = max(best, share)
            self.partners[vertex] = partner


def joined_with_partners(
    labels: np.ndarray, label_count: int, partners: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's subcommunity, and the label of each, for partners chosen elsewhere."""
    arrays = np.empty_like(labels), np.empty_like(labels), np.empty(label_count, np.int32)
    subcommunities, coarse_labels, numbers = (
        ints_of(arrays[0]),
        ints_of(arrays[1]),
        ints_of(arrays[2]),
    )
    n, given = len(labels), labels_of(labels, len(labels), label_count)
    count = _join(n, labels_of(partners, n, n), subcommunities)
    _label(n, given, label_count, subcommunities, count, coarse_labels, numbers)
    return arrays[0], arrays[1][:count]


def _join(n: int, partners: Ints, subcommunities: Ints) -> int:
    """Put each vertex with its partner, and return the number of subcommunities."""
    for vertex in range(n):
        subcommunities[vertex] = -1
    count = 0
    for vertex in range(n):
        prefetch_int(subcommunities, partners[min(vertex + 16, n - 1)])
        partner, subcommunity = partners[vertex], subcommunities[vertex]
        theirs = subcommunities[partner]
        # Without a branch: if neither has a subcommunity, `theirs` becomes a new one.
        is_new = (subcommunity & theirs) >> 31  # -1 if both are -1, and otherwise 0
        theirs ^= (theirs ^ count) & is_new
        subcommunities[vertex], subcommunities[partner] = (
            theirs if subcommunity < 0 else subcommunity,
            theirs,
        )
        count -= is_new
    return count


def _label(
    n: int,
    labels: Ints,
    label_count: int,
    subcommunities: Ints,
    count: int,
    coarse_labels: Ints,
    numbers: Ints,
) -> int:
    """Give the subcommunities their labels, without gaps, and return the number of labels."""
    for vertex in range(n):
        coarse_labels[subcommunities[vertex]] = labels[vertex]
    for label in range(label_count):
        numbers[label] = 0
    for subcommunity in range(count):
        numbers[coarse_labels[subcommunity]] = 1
    communities = 0
    for label in range(label_count):
        communities, numbers[label] = communities + numbers[label], communities
    for subcommunity in range(count):
        coarse_labels[subcommunity] = numbers[coarse_labels[subcommunity]]
    return communities
