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
    from ..._graph.kernels.csr import chunks_for, cost_of, cut, prefetch_row
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Floats, Ints, int_slice, lowest_bit, only_if
    from .choosing import Chooser
    from .cohesion import Cohesion
    from .communities import Communities, Level
    from .randomness import drawn, shuffle

WAKE_ALL = cython.declare(cython.int, 0)
INHERIT = cython.declare(cython.int, 1)
DIVIDE = cython.declare(cython.int, 2)
JUDGE = cython.declare(cython.int, 3)
WAKE = cython.declare(cython.int, 4)

MOST_SWEEPS = cython.declare(cython.int, 100)  # so that settling ends whatever rounding does
ROUNDS = cython.declare(cython.int, 16)
ROUNDS_FROM = cython.declare(cython.longlong, 20_000)  # in `cost_of`
AWAKE = cython.declare(cython.float, 2.0**127)  # as a slack
# The slack that a neighbour's move takes, per unit of link: between two other communities, out of
# the vertex's own, or into it. The worst case is 1, 2 and 0, but the mover seldom joins the
# runner-up, and the next level catches what this misses.
SLACK_LOST = cython.declare(cython.double[4], [0.4, 1.1, 0.0, 0.0])
# Two vertices could swap places for ever, so a move is void if its target has lost this share of
# its volume in the round. Later sweeps have few honest moves, and allow less.
DESERTION = cython.declare(cython.double, 0.3)
# A calm sweep is given up if its first two rounds gain less than this share of what is worthwhile.
HOPELESS = cython.declare(cython.double, 0.3)


class Mover(Task):
    def __init__(self, communities: Communities, salt: int, shuffles: bool) -> None:
        self.communities, self.salt, self.shuffles = communities, salt, shuffles
        self.chooser, self.cohesion = Chooser(communities), Cohesion()
        self.join_pool(self.communities.pool)

    def allocate(self) -> int:
        if self.communities.keeps_communities:
            self.cohesion.allocate(self.arena, self.communities.capacity)
        self.chooser.allocate()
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

    def settle(self, least_gain: float, is_calm: bool, fading: float) -> float:
        self.pool.each(self, WAKE_ALL, chunks_for(self.rows.n, 128), self.rows.n // 4)
        return self.settle_woken(least_gain, is_calm, fading)

    def settle_woken(self, least_gain: float, is_calm: bool, fading: float) -> float:
        """Sweep again and again, and return the gain. On a calm level few will move.

        The last sweep is one that gains less than `least_gain` for each link read, or less than
        the share `fading` of all gains so far.
        """
        mark, cost = self.arena.used, cost_of(self.rows)
        self._divide()
        self.link_cost = self.chooser.link_cost()
        self.are_most_alone = self.communities.label_count > 0.75 * self.rows.n
        total, work = 0.0, cython.cast(cython.double, cost)
        for sweep in range(MOST_SWEEPS):
            self.gain, self.links_read, self.salt = 0.0, 0.0, drawn(self.salt, 1)
            self.are_all_awake = sweep == 0 and not is_calm
            self.is_calm = is_calm and sweep == 0 and self.communities.is_bounded
            age = 1.0 + sweep + 2 * is_calm
            self.deserted, self.least_gain = 1 - DESERTION / age / age, least_gain
            if self.chunks == 1:
                self._sweep_in_turn()
            for round in range(min(ROUNDS, self.chunks) if self.chunks > 1 else 0):
                self._run_round(round, cython.cast(cython.longlong, work * self.link_cost / ROUNDS))
                is_sampled = self.is_calm and round == 1 and self.chunks >= 4 * ROUNDS
                if is_sampled and self.gain < HOPELESS * least_gain * self.links_read:
                    break
            total += self.gain
            if self.gain <= least_gain * (self.links_read + cost / 20.0):
                break
            if self.gain < fading * total:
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
            # Early in a sweep of all vertices, most neighbours still await their turn.
            wakes = not self.are_all_awake or self.round >= ROUNDS // 4
            for place in range(self.starts[chunk], end):
                prefetch_row(self.rows, self.movers[min(place + 3, end - 1)])
                vertex = self.movers[place]
                for helper in range(1, self.pool.size):
                    self._draft(helper)[vertex] = labels[vertex]
                if wakes:  # its chunk has seen even a void move
                    self._wake(vertex, self.sources[place])
        elif step == WAKE_ALL:
            for vertex in range(first, last):
                self.slack[vertex] = AWAKE
        elif step == INHERIT:
            for vertex in range(first, last):
                labels[vertex] = self.coarse_labels[self.pieces[vertex]]
            self.chooser.inherit(first, last, self.slack, self.coarse_slack, self.pieces)
        else:
            for chunk in range(self.chunks * part // parts, self.chunks * (part + 1) // parts):
                self.cuts[chunk + 1] = cut(self.rows, chunk + 1, self.chunks)
            for helper in range(1, self.pool.size if self.chunks > 1 else 1):
                draft = self._draft(helper)
                for vertex in range(first, last):
                    draft[vertex] = labels[vertex]

    def _draft(self, thread: int) -> Ints:
        """The thread's own copy of the labels. The first has the original."""
        n = cython.cast(cython.Py_ssize_t, self.rows.n)
        return int_slice(self.drafts, (thread - 1) * n, n) if thread else self.communities.labels

    def _divide(self) -> int:
        """Cut the level into chunks. All rounds keep their moves in the same place."""
        n, cost = self.rows.n, cost_of(self.rows)
        self.chunks = chunks_for(cost, 2048) if cost >= ROUNDS_FROM else 1
        self.cuts, self.starts = self.arena.ints(self.chunks + 1), self.arena.ints(self.chunks)
        self.counts, self.work = self.arena.ints(self.chunks), self.arena.doubles(self.chunks)
        self.drafts = self.arena.ints(cython.cast(cython.Py_ssize_t, self.pool.size - 1) * n)
        self.cuts[0] = room = 0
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
        """It also counts their work."""
        count, slack, offsets, work = 0, self.slack, self.rows.offsets, 0
        first, last = self.cuts[chunk], self.cuts[chunk + 1]
        for vertex in range(first, last):
            listed[count] = vertex  # it stays only if it is awake
            count += slack[vertex] >= AWAKE
        for place in range(count):
            work += 4 + offsets[listed[place] + 1] - offsets[listed[place]]
        # In a fixed order, vertices that are alone can each follow the next, as on a path with
        # rising weights, so that the level hardly shrinks.
        if self.shuffles or self.are_most_alone:
            shuffle(listed, count, self.salt + chunk)
        self.work[chunk] = work
        return count

    def _sweep_in_turn(self) -> int:
        count = self._list_awake(0, self.movers)
        view = self.chooser.view(0, self._draft(0), self.least_gain, self.is_calm)
        choice = self.chooser.next_move(self.movers, 0, count, self.slack, view)
        while choice.place < count:
            vertex = self.movers[choice.place]
            source = self.communities.labels[vertex]
            if self._make(vertex, choice.target, choice.gain):
                self._wake(vertex, source)
            choice = self.chooser.next_move(self.movers, choice.place + 1, count, self.slack, view)
        self.links_read += self.work[0]
        return self._report(self.work[0])

    def _report(self, links: float) -> int:
        """Of work on this thread alone: so many links judged, and any checks of cohesion."""
        work = cython.cast(cython.longlong, links * self.link_cost) + self.cohesion.unreported
        self.cohesion.unreported = 0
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
                self._commit(place)
            self._report(self.work[chunk] if self.communities.needs_fresh_choices else 0)
        return self.pool.each(self, WAKE, parts, moved * cost_of(self.rows) // self.rows.n)

    def _judge(self, chunk: int, thread: int) -> cython.void:
        first, last, end = self.cuts[chunk], self.cuts[chunk + 1], self.starts[chunk]
        listed = int_slice(self.movers, end, last - first)
        count = self._list_awake(chunk, listed)
        view = self.chooser.view(thread, self._draft(thread), self.least_gain, self.is_calm)
        choice = self.chooser.next_move(listed, 0, count, self.slack, view)
        while choice.place < count:
            self.movers[end] = vertex = listed[choice.place]
            self.sources[end], self.targets[end] = view.labels[vertex], choice.target
            self.leads[end] = choice.lead
            if choice.target >= 0:
                view.labels[vertex] = choice.target
                self.seen[end] = self.communities.totals[choice.target]
            end += 1
            choice = self.chooser.next_move(listed, choice.place + 1, count, self.slack, view)
        self.counts[chunk] = end - self.starts[chunk]
        for place in range(self.starts[chunk], end):
            view.labels[self.movers[place]] = self.sources[place]

    def _commit(self, place: int) -> bool:
        vertex, source, target = self.movers[place], self.sources[place], self.targets[place]
        if self.communities.needs_fresh_choices:
            view = self.chooser.view(0, self._draft(0), self.least_gain, False)
            choice = self.chooser.next_move(self.movers, place, place + 1, self.slack, view)
            return choice.place == place and self._make(vertex, choice.target, choice.gain)
        if target >= 0 and self.communities.totals[target] < self.deserted * self.seen[place]:
            self.slack[vertex] = AWAKE
            return False
        gain = self.communities.gain_of(vertex, source, target, self.leads[place])
        return (gain > 0 or self.communities.heat > 0) and self._make(vertex, target, gain)

    def _make(self, vertex: int, target: int, gain: float) -> bool:
        """Returns whether the vertex could move."""
        is_held = self.communities.keeps_communities
        if is_held and not self.cohesion.spares(self.rows, self.communities.labels, vertex):
            return False
        has_moved = self.communities.move(vertex, target)
        self.gain += only_if(has_moved, gain)
        return has_moved

    def _wake(self, vertex: int, source: int) -> cython.void:
        """Wake each neighbour with a chance: the share of its slack that this move has taken.

        Waking twice is waking once, so threads need no order among them.
        """
        rows, labels, slack = self.rows, self.communities.labels, self.slack
        target, reach = labels[vertex], 2147483648.0 / (1 + drawn(self.salt, vertex))
        end, most = rows.offsets[vertex + 1], reach * SLACK_LOST[1]
        for start in range(rows.offsets[vertex], end, 60):
            bits = 0
            for entry in range(min(end, start + 60) - 1, start - 1, -1):
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                bits = 2 * bits + (most * weight > slack[rows.neighbors[entry]])
            while bits:
                entry = start + lowest_bit(bits)
                other = rows.neighbors[entry]
                weight = rows.weights[entry] if rows.is_weighted else 1.0
                case = (labels[other] == source) + 2 * (labels[other] == target)
                if reach * weight * SLACK_LOST[case] > slack[other]:
                    slack[other] = AWAKE
                bits &= bits - 1
