# cython: infer_types=True, annotation_typing=False
"""Seed expansion: grows small communities ring by ring, by their local modularity.

This is the growth of Rodrigues, Travieso and Costa (2006), made to take linear time. A community
starts as a seed and the free neighbour that is most tied to it. From then on, a candidate needs two
edges to it. A candidate's share is its weight to the community, divided by its own mass. It
qualifies if that share is above the community's own (inner weight over mass), and above what the
null model expects. A ring admits the qualifiers near the best, up to half the community's size.
Each row is read once, when its vertex joins.

Ranges of seeds grow in parallel, in rounds, and see only the claims of earlier rounds. The claims
are then committed in order: the first keeps a vertex, and communities that overlap much are merged.
"""

from __future__ import annotations

from types import SimpleNamespace

import cython

if not cython.compiled:
    from math import sqrt

    from ..._graph.kernels.csr import chunks_for, cost_of, cut, outgrows_cache, prefetch_row
    from ..._support.kernels.pool import Task
    from ..._support.pointers import (
        Ints,
        double_slice,
        int_slice,
        only_if,
        prefetch_double,
        prefetch_int,
    )
    from .communities import Communities
    from .randomness import drawn, shuffle

    Scratch = SimpleNamespace

ORDER_SEEDS = cython.declare(cython.int, 0)
CLEAR = cython.declare(cython.int, 1)
GROW = cython.declare(cython.int, 2)

ROUNDS = cython.declare(cython.int, 48)  # about
BAND = cython.declare(cython.double, 0.8)  # how near the best a ring's members are
# A vertex's number of edges to the growing community is its tally, less a base. So raising the base
# resets all of them at once.
CLAIMED = cython.declare(cython.int, 0x60000000)  # as a tally, until the claim is committed
HIGHEST_BASE = cython.declare(cython.int, 0x08000000)


class Grower(Task):
    def __init__(self, communities: Communities, salt: int) -> None:
        self.communities, self.salt = communities, salt
        self.join_pool(self.communities.pool)

    def grow(self, labels: Ints) -> int:
        """Fill the labels of the finest level, and return their count."""
        rows, threads = self.communities.finest.rows, self.pool.size
        mark, n, cost = self.arena.used, rows.n, cost_of(rows)
        self.rows, self.labels, self.salt = rows, labels, drawn(self.salt, 3)
        self.masses, self.null_factor = self.communities.finest.loads, self.communities.null_factor
        # Past modularity's resolution limit, a volume of √2m (Fortunato and Barthélemy, 2007), a
        # community has probably grown into its neighbours.
        self.max_volume = 1.5 * self.communities.volume / sqrt(max(rows.offsets[n], 1))

        self.ranges = chunks_for(cost // ROUNDS, 64)
        self.budget = cost // (self.ranges * ROUNDS) if self.ranges > 1 else cost
        self.room = 2 * (n // self.ranges) + 4  # for a range's claims in one round
        self.cuts, self.next_seeds = self.arena.ints(self.ranges + 1), self.arena.ints(self.ranges)
        self.seeds, self.claim_counts = self.arena.ints(n), self.arena.ints(self.ranges)
        self.claims = self.arena.ints(cython.cast(cython.Py_ssize_t, self.ranges) * self.room)
        self.tallies, self.bases = self.arena.ints(threads * n), self.arena.ints(32 * threads)
        self.candidates, self.shares = self.arena.ints(threads * n), self.arena.doubles(threads * n)
        self.weights = self.arena.doubles(threads * n * rows.is_weighted)
        for part in range(self.ranges + 1):
            self.cuts[part] = cut(rows, part, self.ranges)
        self.pool.each(self, ORDER_SEEDS, self.ranges, n)
        self.pool.each(self, CLEAR, threads, n)

        count, is_done = 0, False
        while not is_done:
            self.pool.each(self, GROW, self.ranges, self.ranges * self.budget)
            is_done = True
            for part in range(self.ranges):
                count = self._commit(part, count)
                is_done &= self.next_seeds[part] == self.cuts[part + 1]
        self.arena.used = mark
        return count

    def run(self, step: int, part: int, thread: int) -> cython.void:
        n = cython.cast(cython.Py_ssize_t, self.rows.n)
        if step == ORDER_SEEDS:
            self._order_seeds(part)
        elif step == CLEAR:
            self.bases[32 * part] = 0
            for place in range(part * n, (part + 1) * n):
                self.tallies[place] = 0
        else:
            if self.bases[32 * thread] > HIGHEST_BASE:
                self.run(CLEAR, thread, thread)
            self._grow_range(part, thread)

    def _order_seeds(self, part: int) -> cython.void:
        """Shuffle them. In a large graph, blocks that share cache lines stay together.

        Longer blocks would grow a lattice in strips.
        """
        first, count = self.cuts[part], self.cuts[part + 1] - self.cuts[part]
        seeds, length = int_slice(self.seeds, first, count), 4 if self.ranges > 1 else 1
        self.next_seeds[part] = first
        for place in range(count):
            self.labels[first + place], seeds[place] = -1, first + place
        shuffle(seeds, count // length, self.salt + part)
        for block in range(count // length - 1, -1, -1):
            start = first + (seeds[block] - first) * length
            for place in range(length):
                seeds[block * length + place] = start + place

    def _grow_range(self, part: int, thread: int) -> cython.void:
        """List the range's claims for this round. `~seed` marks the start of each community."""
        n, claims = self.rows.n, int_slice(self.claims, part * self.room, self.room)
        scratch = Scratch(
            tallies=int_slice(self.tallies, thread * n, n),
            candidates=int_slice(self.candidates, thread * n, n),
            weights=double_slice(
                self.weights, thread * n * self.rows.is_weighted, n * self.rows.is_weighted
            ),
            shares=double_slice(self.shares, thread * n, n),
        )
        count, place, last = 0, self.next_seeds[part], self.cuts[part + 1]
        base = first_base = self.bases[32 * thread]  # it rises by the work done
        while place < last and base - first_base < self.budget and 2 * count < self.room:
            seed = self.seeds[place]
            place += 1
            if outgrows_cache(self.rows) and place + 8 < last:
                self._prefetch(scratch, place)
            if self.labels[seed] < 0 and scratch.tallies[seed] < CLAIMED:
                claims[count], room = seed, self.room - count
                grown = self._grow(scratch, base, int_slice(claims, count, room), room)
                claims[count] = ~seed
                count += grown[0]
                base += grown[1]
        for claim in range(count):
            scratch.tallies[max(claims[claim], ~claims[claim])] = 0
        self.next_seeds[part], self.claim_counts[part], self.bases[32 * thread] = place, count, base

    def _prefetch(self, scratch: Scratch, place: int) -> cython.void:
        """Fetch for coming seeds in stages: their offsets, their rows, then their neighbours."""
        rows, seed = self.rows, self.seeds[place + 1]
        prefetch_int(rows.offsets, self.seeds[place + 8])
        prefetch_int(self.labels, self.seeds[place + 8])
        prefetch_int(scratch.tallies, self.seeds[place + 8])
        prefetch_row(rows, self.seeds[place + 4])
        for entry in range(rows.offsets[seed], rows.offsets[seed + (self.labels[seed] < 0)]):
            prefetch_int(self.labels, rows.neighbors[entry])
            prefetch_int(scratch.tallies, rows.neighbors[entry])
            prefetch_double(self.masses, rows.neighbors[entry])
            prefetch_int(rows.offsets, rows.neighbors[entry])

    def _partner(self, scratch: Scratch, seed: int) -> int:
        """The free neighbour that is most tied to the seed, or -1."""
        rows, labels, best, partner = (
            self.rows,
            self.labels,
            self.null_factor * self.masses[seed],
            -1,
        )
        for entry in range(rows.offsets[seed], rows.offsets[seed + 1]):
            other = rows.neighbors[entry]
            if labels[other] < 0:
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                share = only_if(scratch.tallies[other] < CLAIMED, weight) / self.masses[other]
                partner = other if share > best else partner
                best = max(best, share)
        return partner

    def _grow(self, scratch: Scratch, base: int, members: Ints, room: int) -> tuple[int, int]:
        """List the members after the seed. Returns how many there are, and the work done."""
        rows, seed = self.rows, members[0]
        members[1], scratch.tallies[seed] = self._partner(scratch, seed), CLAIMED
        size, listed, work = 0, 0, 4 + rows.offsets[seed + 1] - rows.offsets[seed]
        ring, volume, inside = 2 if members[1] >= 0 else 0, 0.0, 0.0
        while ring:
            for place in range(size, size + ring):
                prefetch_row(rows, members[place])
            if self.communities.is_constrained:
                ring = self.communities.admissible(members, size + ring) - size
            for place in range(size, size + ring):
                vertex = members[place]
                if place:
                    inside += (
                        scratch.weights[vertex]
                        if rows.is_weighted
                        else scratch.tallies[vertex] - base
                    )
                volume += self.masses[vertex]
                work += rows.offsets[vertex + 1] - rows.offsets[vertex]
                listed = self._admit(scratch, base, vertex, listed)
            size += ring
            if not ring or size < 2 or volume >= self.max_volume or work > HIGHEST_BASE:
                break
            bar, most = max(inside / volume, self.null_factor * volume), min(size // 2, room - size)
            chosen = self._choose_ring(
                scratch, base, listed, bar, int_slice(members, size, most), most
            )
            work += listed
            ring, listed = chosen[0], chosen[1]
        return max(size, 1), work

    def _admit(self, scratch: Scratch, base: int, vertex: int, listed: int) -> int:
        """Count its edges at its neighbours, and return the new number of candidates."""
        rows, tallies = self.rows, scratch.tallies
        tallies[vertex], known = CLAIMED, listed
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other = rows.neighbors[entry]
            tally = max(tallies[other], base) + 1
            tallies[other] = tally
            if rows.is_weighted:
                before = only_if(tally > base + 1, scratch.weights[other])
                scratch.weights[other] = before + rows.weights[entry]
            scratch.candidates[listed] = other  # it stays only if this is its second edge
            listed += tally == base + 2
        if outgrows_cache(rows):
            for entry in range(known, listed):
                prefetch_int(self.labels, scratch.candidates[entry])
                prefetch_double(self.masses, scratch.candidates[entry])
        return listed

    def _choose_ring(
        self, scratch: Scratch, base: int, listed: int, bar: float, ring_members: Ints, most: int
    ) -> tuple[int, int]:
        """Returns the size of the next ring, and the number of candidates that are still free."""
        best, kept, ring = 0.0, 0, 0
        for place in range(listed):
            vertex = scratch.candidates[place]
            tally = scratch.tallies[vertex]
            if (self.labels[vertex] < 0) & (tally < CLAIMED):
                prefetch_int(self.rows.offsets, vertex)
                weight = scratch.weights[vertex] if self.rows.is_weighted else tally - base
                scratch.candidates[kept], scratch.shares[kept] = (
                    vertex,
                    weight / self.masses[vertex],
                )
                best = max(best, scratch.shares[kept])
                kept += 1
        for place in range(kept if best > bar else 0):
            if scratch.shares[place] > max(bar, BAND * best) and ring < most:
                ring_members[ring] = scratch.candidates[place]
                ring += 1
        return ring, kept

    def _commit(self, part: int, count: int) -> int:
        """Label a range's claims, from `count` on, and return the new count."""
        claims, labels = int_slice(self.claims, part * self.room, self.room), self.labels
        end, total = 0, self.claim_counts[part]
        while end < total:
            start, rival, votes, lost = end, -1, 0, 0
            while end < total and (end == start or claims[end] >= 0):
                label = labels[max(claims[end], ~claims[end])]
                end += 1
                if label >= 0:  # Boyer and Moore's majority vote among the earlier claimants
                    rival = rival if votes else label
                    votes += 1 if label == rival else -1
                    lost += 1
            if 8 * votes < end - start or self.communities.is_constrained:
                rival = count
                count += lost < end - start
            for place in range(start, end):
                vertex = max(claims[place], ~claims[place])
                if labels[vertex] < 0:
                    labels[vertex] = rival
        return count
