# cython: infer_types=True, annotation_typing=False
"""Local moving: single vertices go to the community that they choose, in rounds.

A sweep has 16 rounds, and chunk c belongs to round c mod 16. A round has three steps:

1. Its chunks judge their vertices side by side. A chunk sees its own moves at once, and the rest
   as the round found it. So no result depends on the threads.
2. The moves are committed in order, each if it still gains on the true totals.
3. Side by side again, each move wakes the neighbours whose slack it may have used up. A vertex's
   slack is by how much its choice beat the next best.

A small level is a single chunk, whose vertices take these steps one after another.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import chunks_for, cost_of, cut, outgrows_cache, prefetch_row
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Floats, Ints, int_slice, lowest_bit, only_if
    from .chance import drawn, shuffle
    from .cohesion import Cohesion
    from .communities import Choice, Communities, Level, View

WAKE_ALL = cython.declare(cython.int, 0)
INHERIT = cython.declare(cython.int, 1)
DIVIDE = cython.declare(cython.int, 2)
JUDGE = cython.declare(cython.int, 3)
WAKE = cython.declare(cython.int, 4)

ROUNDS = cython.declare(cython.int, 16)
ROUNDS_FROM = cython.declare(cython.longlong, 20_000)  # in `cost_of`
# As slacks. An inner vertex has no link that leaves its community, so any move next to it wakes it.
AWAKE = cython.declare(cython.float, 2.0**127)
INNER = cython.declare(cython.float, -1.0)
# The slack that a neighbour's move takes, per unit of link. The worst case is 2, but the mover
# seldom goes from home to the runner-up, and the next level catches what this misses.
SLACK_LOST = cython.declare(cython.double, 0.8)
# Two vertices could swap places for ever, so a move is void if its target has shrunk to this.
DESERTED = cython.declare(cython.double, 0.7)
# A calm sweep is given up if its first two rounds gain less than this share of what is worthwhile.
HOPELESS = cython.declare(cython.double, 0.3)


class Mover(Task):
    def __init__(self, communities: Communities, salt: int, shuffles: bool) -> None:
        self.communities, self.salt, self.shuffles = communities, salt, shuffles
        self.cohesion = Cohesion()
        self.join_pool(self.communities.pool)

    def allocate(self) -> int:
        if self.communities.keeps_communities:
            self.cohesion.allocate(self.arena, self.communities.capacity)
        return self.ascend()

    def ascend(self) -> int:
        """Take on the new level that the communities have."""
        self.rows = self.communities.level.rows
        self.slack = self.arena.floats(self.rows.n)
        return 0

    def descend(self, level: Level, labels: Ints, slack: Floats, pieces: Ints) -> int:
        """Go back to a finer level, whose vertices take the labels of their pieces.

        All wake, but for the members of inner pieces.
        """
        self.coarse_labels, self.coarse_slack = self.communities.labels, self.slack
        self.communities.level, self.communities.labels = level, labels
        self.rows, self.slack, self.pieces = level.rows, slack, pieces
        return self.pool.each(self, INHERIT, chunks_for(level.rows.n, 128), 2 * level.rows.n)

    def settle(self, least_gain: float, is_calm: bool, sweeps: int) -> float:
        self.pool.each(self, WAKE_ALL, chunks_for(self.rows.n, 128), self.rows.n // 4)
        return self.settle_woken(least_gain, is_calm, sweeps)

    def settle_woken(self, least_gain: float, is_calm: bool, sweeps: int) -> float:
        """Sweep while that gains `least_gain` for each link read, and return the gain.

        On a calm level few will move, so a cheap check first clears most vertices.
        """
        mark, cost = self.arena.used, cost_of(self.rows)
        self._divide()
        total, work = 0.0, cython.cast(cython.double, cost)
        for sweep in range(sweeps):
            self.gain, self.links_read, self.salt = 0.0, 0.0, drawn(self.salt, 1)
            self.checks_first = is_calm and sweep == 0 and self.communities.is_bounded
            if self.chunks == 1:
                self._sweep_in_turn()
            for round in range(min(ROUNDS, self.chunks) if self.chunks > 1 else 0):
                self._run_round(round, cython.cast(cython.longlong, work / ROUNDS))
                is_sampled = self.checks_first and round == 1 and self.chunks >= 4 * ROUNDS
                if is_sampled and self.gain < HOPELESS * least_gain * self.links_read:
                    break
            total += self.gain
            if self.gain <= least_gain * (self.links_read + cost / 20.0):
                break
            work = self.links_read / 2 + self.rows.n / 4.0
        self.arena.used = mark
        return total

    def run(self, step: int, part: int, thread: int) -> cython.void:
        n, labels = cython.cast(cython.longlong, self.rows.n), self.communities.labels
        chunk, parts = part * ROUNDS + self.round if step >= JUDGE else 0, chunks_for(n, 128)
        first, last = n * part // parts, n * (part + 1) // parts
        if step == JUDGE:
            self._judge(chunk, thread)
        elif step == WAKE:
            end = self.starts[chunk] + self.counts[chunk]
            for place in range(self.starts[chunk], end):
                prefetch_row(self.rows, self.movers[min(place + 3, end - 1)])
                if self.targets[place] != self.sources[place]:
                    self._wake(self.movers[place])
        elif step == WAKE_ALL:
            for vertex in range(first, last):
                self.slack[vertex] = AWAKE
        elif step == INHERIT:
            for vertex in range(first, last):
                labels[vertex] = self.coarse_labels[self.pieces[vertex]]
                is_inner = self.coarse_slack[self.pieces[vertex]] == INNER
                self.slack[vertex] = INNER if is_inner and self.communities.holds(vertex) else AWAKE
        else:
            for chunk in range(self.chunks * part // parts, self.chunks * (part + 1) // parts):
                self.cuts[chunk + 1] = cut(self.rows, chunk + 1, self.chunks)
            for vertex in range(first, last):
                self.draft[vertex] = labels[vertex]

    def _divide(self) -> int:
        """Cut the level into chunks. All rounds keep their moves in the same place."""
        n, cost = self.rows.n, cost_of(self.rows)
        self.chunks = chunks_for(cost, 2048) if cost >= ROUNDS_FROM else 1
        self.cuts, self.starts = self.arena.ints(self.chunks + 1), self.arena.ints(self.chunks)
        self.counts, self.work = self.arena.ints(self.chunks), self.arena.doubles(self.chunks)
        self.draft, self.cuts[0], room = self.arena.ints(n), 0, 0
        self.pool.each(self, DIVIDE, chunks_for(n, 128), n)
        for chunk in range(self.chunks):
            before, start = chunk - ROUNDS, 0
            if before >= 0:
                start = self.starts[before] + self.cuts[before + 1] - self.cuts[before]
            self.starts[chunk] = start
            room = max(room, self.starts[chunk] + self.cuts[chunk + 1] - self.cuts[chunk])
        self.movers, self.sources = self.arena.ints(room), self.arena.ints(room)
        self.targets = self.arena.ints(room)
        self.leads, self.seen = self.arena.doubles(room), self.arena.doubles(room)
        return 0

    def _list_awake(self, chunk: int, listed: Ints) -> int:
        count, slack, last = 0, self.slack, self.cuts[chunk + 1]
        for start in range(self.cuts[chunk], last, 32):
            bits = 0
            for place in range(min(last - start, 32)):
                bits |= cython.cast(cython.longlong, slack[start + place] == AWAKE) << place
            while bits:
                listed[count] = start + lowest_bit(bits)
                count += 1
                bits &= bits - 1
        if self.shuffles:
            shuffle(listed, count, self.salt + chunk)
        return count

    def _sweep_in_turn(self) -> int:
        work, view = 0, self.communities.view(0, self.draft, 0, 0)
        for place in range(self._list_awake(0, self.movers)):
            vertex = self.movers[place]
            work += 4 + self.rows.offsets[vertex + 1] - self.rows.offsets[vertex]
            source, choice = self.communities.labels[vertex], self._choice(vertex, view)
            if choice.target != source and self._make(vertex, choice.target, choice.gain) != source:
                self._wake(vertex)
        self.links_read += work
        return self.pool.report(work)

    def _run_round(self, round: int, work: int) -> int:
        self.round, parts = round, (self.chunks - round + ROUNDS - 1) // ROUNDS
        self.pool.each(self, JUDGE, parts, work)
        moved = 0
        for part in range(parts):
            chunk = part * ROUNDS + round
            self.links_read += self.work[chunk]
            moved += self.counts[chunk]
            for place in range(self.starts[chunk], self.starts[chunk] + self.counts[chunk]):
                target = self._commit(place)
                if target != self.targets[place]:
                    self.draft[self.movers[place]] = self.targets[place] = target
        return self.pool.each(self, WAKE, parts, moved * cost_of(self.rows) // self.rows.n)

    def _judge(self, chunk: int, thread: int) -> cython.void:
        first, last, start = self.cuts[chunk], self.cuts[chunk + 1], self.starts[chunk]
        rows, listed = self.rows, int_slice(self.movers, start, last - first)
        count, end, work = self._list_awake(chunk, listed), start, 0
        view = self.communities.view(thread, self.draft, first, last)
        looks_ahead = outgrows_cache(rows) and not self.checks_first
        for place in range(count):
            vertex = listed[place]
            if 4 * count > 3 * (last - first):  # the rows follow each other
                if looks_ahead:
                    view.near, view.far = rows.offsets[vertex] + 16, rows.offsets[vertex] + 40
            elif place + 2 < count:
                prefetch_row(rows, listed[min(place + 5, count - 1)])
                if looks_ahead:
                    view.near = rows.offsets[listed[place + 1]]
                    view.far = rows.offsets[listed[place + 2]]
            work += 4 + rows.offsets[vertex + 1] - rows.offsets[vertex]
            source, choice = self.draft[vertex], self._choice(vertex, view)
            if choice.target != source:
                self.movers[end], self.sources[end] = vertex, source
                self.targets[end], self.leads[end] = choice.target, choice.lead
                if choice.target >= 0:
                    self.draft[vertex] = choice.target
                    self.seen[end] = self.communities.totals[choice.target]
                end += 1
        self.counts[chunk], self.work[chunk] = end - start, work

    def _choice(self, vertex: int, view: View) -> Choice:
        """It also sets the slack, and so puts the vertex to sleep."""
        if self.checks_first:
            slack = self.communities.least_slack(vertex)
            if slack >= 0:
                self.slack[vertex] = INNER if slack >= 1e300 else min(slack, 1e30)
                return Choice(target=self.communities.labels[vertex], gain=0.0, lead=0.0)
        choice = self.communities.choose(vertex, view)
        # Where fines dwarf links, any neighbour's move is worth a look.
        slack = 0.0 if self.communities.keeps_communities else abs(choice.gain)
        self.slack[vertex] = min(slack, 1e30)
        return choice

    def _commit(self, place: int) -> int:
        """Returns the vertex's label."""
        vertex, source, target = self.movers[place], self.sources[place], self.targets[place]
        if self.communities.is_constrained:  # these must hold exactly, so it chooses again
            choice = self._choice(vertex, self.communities.view(0, self.draft, 0, 0))
            return self._make(vertex, choice.target, choice.gain)
        gain = self.communities.gain_of(vertex, source, target, self.leads[place])
        if target >= 0 and self.communities.totals[target] < DESERTED * self.seen[place]:
            self.slack[vertex] = AWAKE
        elif gain > 0 or self.communities.heat:
            return self._make(vertex, target, gain)
        return source

    def _make(self, vertex: int, target: int, gain: float) -> int:
        """Returns the vertex's label."""
        labels, source = self.communities.labels, self.communities.labels[vertex]
        is_held = self.communities.keeps_communities
        if target == source or (is_held and not self.cohesion.spares(self.rows, labels, vertex)):
            return source
        target = self.communities.move(vertex, target)
        self.gain += only_if(target != source, gain)
        return target

    def _wake(self, vertex: int) -> cython.void:
        """Wake each neighbour with a chance: the share of its slack that this move has taken.

        Waking twice is waking once, so threads need no order among them.
        """
        rows, labels, slack = self.rows, self.communities.labels, self.slack
        target, reach = labels[vertex], SLACK_LOST * 2147483648.0 / (1 + drawn(self.salt, vertex))
        for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
            other = rows.neighbors[entry]
            loss = reach * rows.weights[entry] if rows.is_weighted else reach
            if only_if(labels[other] != target, loss) > slack[other]:
                slack[other] = AWAKE
