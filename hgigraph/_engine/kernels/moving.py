# cython: infer_types=True, annotation_typing=False
"""Parallel local moving: single vertices go to the community that `choosing.py` finds best.

The vertices are cut into chunks. A sweep has 16 rounds, and chunk c belongs to round c mod 16.
A round has three steps:

1. Its chunks judge their active vertices in parallel. A chunk sees its own moves at once, and
   everything else as it was when the round began. So no result depends on the threads.
2. The moves are committed in order, each only if it still gains on the true totals.
3. In parallel again, each move activates the neighbours whose slack it may have used up.

A small level is a single chunk, whose vertices take these steps one after another.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import chunks_for, cost_of, cut, prefetch_row
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Floats, Ints, int_slice, lowest_bit, only_if
    from .choosing import Chooser
    from .communities import Communities, Level
    from .connectivity import ConnectivityCheck
    from .randomness import drawn, shuffle

ACTIVATE_ALL = cython.declare(cython.int, 0)
INHERIT = cython.declare(cython.int, 1)
DIVIDE = cython.declare(cython.int, 2)
JUDGE = cython.declare(cython.int, 3)
ACTIVATE = cython.declare(cython.int, 4)

MOST_SWEEPS = cython.declare(cython.int, 100)  # so that moving ends whatever rounding does
ROUNDS = cython.declare(cython.int, 16)
ROUNDS_FROM = cython.declare(cython.longlong, 20_000)  # in `cost_of`
ACTIVE = cython.declare(cython.float, 2.0**127)  # as a slack
# The slack that a neighbour's move takes, per unit of weight, if it goes between two other
# communities, out of the vertex's own, or into it. The worst case is 1, 2 and 0, but the mover
# seldom joins the runner-up, and the next level catches what this misses.
SLACK_LOST = cython.declare(cython.double[4], [0.4, 1.1, 0.0, 0.0])
# Two vertices could swap places for ever, so a move is void if its target has lost this share of
# its volume in the round. Later sweeps have few real gains, and allow less.
MOST_VOLUME_LOST = cython.declare(cython.double, 0.3)
# On a nearly stable level, a sweep ends if its first two rounds gain less than this share of what
# would be worthwhile.
LEAST_EARLY_GAIN = cython.declare(cython.double, 0.3)


class Mover(Task):
    def __init__(self, communities: Communities, salt: int, shuffles: bool) -> None:
        self.communities, self.salt, self.shuffles = communities, salt, shuffles
        self.chooser, self.connectivity = Chooser(communities), ConnectivityCheck()
        self.join_pool(self.communities.pool)

    def allocate(self) -> int:
        if self.communities.keeps_communities:
            self.connectivity.allocate(self.arena, self.communities.capacity)
        self.chooser.allocate()
        return self.ascend()

    def ascend(self) -> int:
        """Follow the communities to their new, coarser level."""
        self.rows = self.communities.level.rows
        self.slack = self.arena.floats(self.rows.n)
        return 0

    def descend(self, level: Level, labels: Ints, slack: Floats, subcommunities: Ints) -> int:
        """Go back to a finer level, whose vertices take the labels of their subcommunities."""
        self.coarse_labels, self.coarse_slack = self.communities.labels, self.slack
        self.communities.level, self.communities.labels = level, labels
        self.rows, self.slack, self.subcommunities = level.rows, slack, subcommunities
        return self.pool.each(self, INHERIT, chunks_for(level.rows.n, 128), 2 * level.rows.n)

    def move_locally(self, least_gain: float, is_nearly_stable: bool, least_share: float) -> float:
        self.pool.each(self, ACTIVATE_ALL, chunks_for(self.rows.n, 128), self.rows.n // 4)
        return self.move_active(least_gain, is_nearly_stable, least_share)

    def move_active(self, least_gain: float, is_nearly_stable: bool, least_share: float) -> float:
        """Sweep over the active vertices again and again, and return the gain.

        The last sweep is one that gains less than `least_gain` for each edge read, or less than
        `least_share` of all gains so far.
        """
        mark, cost = self.arena.used, cost_of(self.rows)
        self._divide()
        self.edge_cost = self.chooser.edge_cost()
        self.are_most_alone = self.communities.label_count > 0.75 * self.rows.n
        total, work = 0.0, cython.cast(cython.double, cost)
        for sweep in range(MOST_SWEEPS):
            self.gain, self.edges_read, self.salt = 0.0, 0.0, drawn(self.salt, 1)
            self.are_all_active = sweep == 0 and not is_nearly_stable
            self.is_nearly_stable = is_nearly_stable and sweep == 0 and self.communities.is_bounded
            age = 1.0 + sweep + 2 * is_nearly_stable
            self.least_volume_kept, self.least_gain = 1 - MOST_VOLUME_LOST / age / age, least_gain
            if self.chunks == 1:
                self._sweep_in_turn()
            else:
                self._sweep_in_rounds(work)
            total += self.gain
            if self.gain <= least_gain * (self.edges_read + cost / 20.0):
                break
            if self.gain < least_share * total:
                break
            work = self.edges_read / 2 + self.rows.n / 4.0
        self.arena.used = mark
        return total

    def run(self, step: int, part: int, thread: int) -> cython.void:
        n, labels = cython.cast(cython.longlong, self.rows.n), self.communities.labels
        chunk, parts = part * ROUNDS + self.round if step >= JUDGE else 0, chunks_for(n, 128)
        first, last = n * part // parts, n * (part + 1) // parts
        if step == JUDGE:
            self._judge(chunk, thread)
        elif step == ACTIVATE:
            end = self.starts[chunk] + self.counts[chunk]
            # Early in a sweep of all vertices, most neighbours still await their turn.
            activates = not self.are_all_active or self.round >= ROUNDS // 4
            for place in range(self.starts[chunk], end):
                prefetch_row(self.rows, self.movers[min(place + 3, end - 1)])
                vertex = self.movers[place]
                for helper in range(1, self.pool.size):
                    self._labels_of(helper)[vertex] = labels[vertex]
                if activates:  # even after a void move, since its chunk has seen it
                    self._activate_neighbors(vertex, self.sources[place])
        elif step == ACTIVATE_ALL:
            for vertex in range(first, last):
                self.slack[vertex] = ACTIVE
        elif step == INHERIT:
            for vertex in range(first, last):
                labels[vertex] = self.coarse_labels[self.subcommunities[vertex]]
            self.chooser.inherit(first, last, self.slack, self.coarse_slack, self.subcommunities)
        else:
            for chunk in range(self.chunks * part // parts, self.chunks * (part + 1) // parts):
                self.cuts[chunk + 1] = cut(self.rows, chunk + 1, self.chunks)
            for helper in range(1, self.pool.size if self.chunks > 1 else 1):
                copy = self._labels_of(helper)
                for vertex in range(first, last):
                    copy[vertex] = labels[vertex]

    def _labels_of(self, thread: int) -> Ints:
        """The thread's own copy of the labels. The first has the original."""
        n = cython.cast(cython.Py_ssize_t, self.rows.n)
        return (
            int_slice(self.label_copies, (thread - 1) * n, n) if thread else self.communities.labels
        )

    def _divide(self) -> int:
        """Cut the level into chunks. All rounds keep their moves in the same place."""
        n, cost = self.rows.n, cost_of(self.rows)
        self.chunks = chunks_for(cost, 2048) if cost >= ROUNDS_FROM else 1
        self.cuts, self.starts = self.arena.ints(self.chunks + 1), self.arena.ints(self.chunks)
        self.counts, self.work = self.arena.ints(self.chunks), self.arena.doubles(self.chunks)
        self.label_copies = self.arena.ints(cython.cast(cython.Py_ssize_t, self.pool.size - 1) * n)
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

    def _list_active(self, chunk: int, listed: Ints) -> int:
        """List the chunk's active vertices, note their work, and return their count."""
        count, slack, offsets, work = 0, self.slack, self.rows.offsets, 0
        first, last = self.cuts[chunk], self.cuts[chunk + 1]
        for vertex in range(first, last):
            listed[count] = vertex  # it stays only if it is active
            count += slack[vertex] >= ACTIVE
        for place in range(count):
            work += 4 + offsets[listed[place] + 1] - offsets[listed[place]]
        # In a fixed order, vertices that are alone can each follow the next, as on a path with
        # rising weights, so that the level hardly shrinks.
        if self.shuffles or self.are_most_alone:
            shuffle(listed, count, self.salt + chunk)
        self.work[chunk] = work
        return count

    def _sweep_in_turn(self) -> int:
        count = self._list_active(0, self.movers)
        view = self.chooser.view(0, self._labels_of(0), self.least_gain, self.is_nearly_stable)
        choice = self.chooser.next_move(self.movers, 0, count, self.slack, view)
        while choice.place < count:
            vertex = self.movers[choice.place]
            source = self.communities.labels[vertex]
            if self._make(vertex, choice.target, choice.gain):
                self._activate_neighbors(vertex, source)
            choice = self.chooser.next_move(self.movers, choice.place + 1, count, self.slack, view)
        self.edges_read += self.work[0]
        return self._report(self.work[0])

    def _sweep_in_rounds(self, work: float) -> int:
        for round in range(min(ROUNDS, self.chunks)):
            self._run_round(round, cython.cast(cython.longlong, work * self.edge_cost / ROUNDS))
            is_sampled = self.is_nearly_stable and round == 1 and self.chunks >= 4 * ROUNDS
            if is_sampled and self.gain < LEAST_EARLY_GAIN * self.least_gain * self.edges_read:
                break
        return 0

    def _report(self, edges: float) -> int:
        """Tell the pool of work outside its steps: judged edges, and checks of connectivity."""
        work = cython.cast(cython.longlong, edges * self.edge_cost) + self.connectivity.unreported
        self.connectivity.unreported = 0
        return self.pool.report(work)

    def _run_round(self, round: int, work: int) -> int:
        self.round, parts = round, (self.chunks - round + ROUNDS - 1) // ROUNDS
        self.pool.each(self, JUDGE, parts, work)
        moved = 0
        for part in range(parts):
            chunk = part * ROUNDS + round
            self.edges_read += self.work[chunk]
            moved += self.counts[chunk]
            for place in range(self.starts[chunk], self.starts[chunk] + self.counts[chunk]):
                self._commit(place)
            self._report(self.work[chunk] if self.communities.needs_fresh_choices else 0)
        return self.pool.each(self, ACTIVATE, parts, moved * cost_of(self.rows) // self.rows.n)

    def _judge(self, chunk: int, thread: int) -> cython.void:
        """List the chunk's moves. They are tried on the thread's labels, and then undone."""
        first, last, end = self.cuts[chunk], self.cuts[chunk + 1], self.starts[chunk]
        listed = int_slice(self.movers, end, last - first)
        count = self._list_active(chunk, listed)
        view = self.chooser.view(
            thread, self._labels_of(thread), self.least_gain, self.is_nearly_stable
        )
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
        """Make a listed move if it still gains, and return whether it was made."""
        vertex, source, target = self.movers[place], self.sources[place], self.targets[place]
        if self.communities.needs_fresh_choices:
            view = self.chooser.view(0, self._labels_of(0), self.least_gain, False)
            choice = self.chooser.next_move(self.movers, place, place + 1, self.slack, view)
            return choice.place == place and self._make(vertex, choice.target, choice.gain)
        if (
            target >= 0
            and self.communities.totals[target] < self.least_volume_kept * self.seen[place]
        ):
            self.slack[vertex] = ACTIVE
            return False
        gain = self.communities.gain_of(vertex, source, target, self.leads[place])
        return (gain > 0 or self.communities.temperature > 0) and self._make(vertex, target, gain)

    def _make(self, vertex: int, target: int, gain: float) -> bool:
        """Returns whether the vertex could move."""
        must_connect = self.communities.keeps_communities
        if must_connect and not self.connectivity.stays_connected(
            self.rows, self.communities.labels, vertex
        ):
            return False
        has_moved = self.communities.move(vertex, target)
        self.gain += only_if(has_moved, gain)
        return has_moved

    def _activate_neighbors(self, vertex: int, source: int) -> cython.void:
        """Activate each neighbour with a probability: the share of its slack that this move took.

        That needs no running sums, and activating twice is the same as once. So threads need no
        order among them.
        """
        rows, labels, slack = self.rows, self.communities.labels, self.slack
        target, reach = labels[vertex], 2147483648.0 / (1 + drawn(self.salt, vertex))
        end, most = rows.offsets[vertex + 1], reach * SLACK_LOST[1]
        for start in range(rows.offsets[vertex], end, 60):
            # First mark, without branches, those that the worst case would activate. They are few.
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
                    slack[other] = ACTIVE
                bits &= bits - 1
