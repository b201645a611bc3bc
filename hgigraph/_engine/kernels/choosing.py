# cython: infer_types=True, annotation_typing=False
"""The community to which a single vertex belongs best, and its slack: by how much that one wins.

A vertex with a slack is asleep. It is judged again only once it has been woken.
"""

from __future__ import annotations

from types import SimpleNamespace

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import ahead_of, outgrows_cache
    from ..._support.pointers import (
        Floats,
        Ints,
        double_slice,
        int_slice,
        is_unset,
        only_if,
        prefetch_double,
        prefetch_int,
    )
    from .communities import Communities

    View = SimpleNamespace
    Choice = SimpleNamespace

ALONE = cython.declare(cython.int, -1)
# As slacks. An inner vertex has no link that leaves its community, so any move next to it wakes it.
AWAKE = cython.declare(cython.float, 2.0**127)
INNER = cython.declare(cython.float, -1.0)
# A long row is dear to read, so its slack rises by this many times what that should gain.
RELUCTANCE = cython.declare(cython.double, 20)
TERMS_PER_LINK = cython.declare(cython.longlong, 16)
# A move must gain this share of the terms that are compared, so that rounding moves nothing.
ROUNDING = cython.declare(cython.double, 1e-10)


class Chooser:
    def __init__(self, communities: Communities) -> None:
        self.communities = communities

    def allocate(self) -> int:
        rows, threads = self.communities.finest.rows, self.communities.pool.size
        longest = rows.n
        for vertex in range(rows.n):  # repeats can make a row longer than that
            longest = max(longest, rows.offsets[vertex + 1] - rows.offsets[vertex])
        self.longest = longest + 16
        self.rivals = self.communities.pool.arena.ints(threads * self.longest)
        self.rival_weights = self.communities.pool.arena.doubles(threads * self.longest)
        return 0

    def view(self, thread: int, labels: Ints, least_gain: float, is_calm: bool) -> View:
        """For a thread that sees these labels, where reading a link should gain so much.

        Where it is calm, most vertices stay by so much that a lower bound will do as their slack.
        """
        return View(
            link=self.communities.tables.of(thread),
            rivals=int_slice(self.rivals, thread * self.longest, self.longest),
            weights=double_slice(self.rival_weights, thread * self.longest, self.longest),
            labels=labels,
            bonus=RELUCTANCE * least_gain,
            is_calm=is_calm,
        )

    def link_cost(self) -> float:
        """About how many plain links take as long to judge as one of this level."""
        masses = self.communities.level.masses
        if not self.communities.is_layered:
            return 1.0
        return 1 + min(masses.offsets[masses.n] / (masses.n + 1.0), TERMS_PER_LINK)

    def next_move(self, listed: Ints, place: int, count: int, slack: Floats, view: View) -> Choice:
        """Judge the listed vertices from `place` on, up to the first that would move.

        On a tie a vertex stays. The communities are only read.
        """
        rows, labels = self.communities.level.rows, view.labels
        masses, totals = self.communities.level.loads, self.communities.totals
        link, rivals, weights, is_large = view.link, view.rivals, view.weights, outgrows_cache(rows)
        chance, is_plain = self.communities.chance, self.communities.is_plain
        while place < count:
            vertex, ahead = listed[place], ahead_of(rows, listed, place, count) if is_large else 0
            own, start, end = labels[vertex], rows.offsets[vertex], rows.offsets[vertex + 1]
            leaving, inside, outside = 0, 0.0, 0.0
            for entry in range(start, end):
                rivals[leaving] = label = labels[rows.neighbors[entry]]
                if is_large:
                    prefetch_int(labels, rows.neighbors[entry + ahead])
                    prefetch_double(link, label)
                    prefetch_double(totals, label)
                if rows.is_weighted:
                    weights[leaving] = rows.weights[entry]
                    inside += only_if(label == own, rows.weights[entry])
                    outside += rows.weights[entry]
                leaving += label != own
            inside = inside if rows.is_weighted else end - start - leaving
            outside = outside - inside if rows.is_weighted else leaving
            pull = chance * masses[vertex]
            stay, most_appeal = inside - pull * (totals[own] - masses[vertex]), 0.0
            if not is_plain:
                stay = inside + self.communities.appeal(vertex, own, own)
                most_appeal = self.communities.most_appeal(vertex) if leaving else 0.0
            place += 1
            if view.is_calm and stay >= outside + most_appeal:
                slack[vertex] = min(stay - outside - most_appeal, 1e30) if leaving else INNER
                continue

            best, target = self.communities.appeal_of_none, ALONE
            for entry in range(leaving):  # a plain score only rises as links add up
                label = rivals[entry]
                link[label] += weights[entry] if rows.is_weighted else 1.0
                score = link[label] - pull * totals[label]
                target = label if score > best else target
                best = max(best, score)
            lead = link[own if target == ALONE else target] - inside
            if not is_plain:
                exact = self._best_exactly(vertex, view, leaving, target, stay, most_appeal)
                best, target, lead = exact.gain, exact.target, exact.lead - inside
            label = own if target == ALONE else target
            rivals[leaving] = rivals[leaving + 1] = rivals[leaving + 2] = own
            for entry in range(0, leaving, 4):
                one, two = rivals[entry], rivals[entry + 1]
                three, four = rivals[entry + 2], rivals[entry + 3]
                link[one] = link[two] = link[three] = link[four] = -0.0
            slack[vertex] = min(abs(best - stay) + view.bonus * (end - start), 1e30)
            # A vertex without a row never moves: it may stand for others, as on a shard.
            if best > stay + ROUNDING * (abs(inside) + pull * totals[label]) and start < end:
                return Choice(place=place - 1, target=target, gain=best - stay, lead=lead)
        return Choice(place=count, target=ALONE, gain=0.0, lead=0.0)

    def _best_exactly(
        self, vertex: int, view: View, leaving: int, likeliest: int, stay: float, most_appeal: float
    ) -> Choice:
        """The rival with the best true score, as the `gain`, and the weight to it, as the `lead`.

        A true score has a term for each of the vertex's layers, which at a hub would take quadratic
        time. So only so many are worked out, starting with the `likeliest` by the plain score.
        """
        own, link, layers = view.labels[vertex], view.link, self.communities.layers_of(vertex)
        choice = Choice(place=0, target=ALONE, gain=self.communities.appeal_of_none, lead=0.0)
        terms_left = TERMS_PER_LINK * (leaving + layers)
        for entry in range(0 if likeliest == ALONE else -1, leaving):
            label = likeliest if entry < 0 else view.rivals[entry]
            total, link[label] = link[label], -0.0
            score = total + most_appeal  # an upper bound, which will do unless it beats staying
            if score <= choice.gain or is_unset(total):
                continue
            if score > stay:
                terms_left -= layers
                if terms_left < 0:
                    break
                score = total + self.communities.appeal(vertex, label, own)
            if score > choice.gain:
                choice.gain, choice.target, choice.lead = score, label, total
        return choice

    def inherit(self, first: int, last: int, slack: Floats, above: Floats, pieces: Ints) -> int:
        """Wake these vertices, but for members of inner pieces that would not rather be alone."""
        rows, labels = self.communities.level.rows, self.communities.labels
        masses, totals = self.communities.level.loads, self.communities.totals
        for vertex in range(first, last):
            slack[vertex] = AWAKE
            if above[pieces[vertex]] == INNER:
                start, end = rows.offsets[vertex], rows.offsets[vertex + 1]
                stay = 0.0 if rows.is_weighted else end - start
                for entry in range(start, end if rows.is_weighted else start):
                    stay += rows.weights[entry]
                if self.communities.is_plain:
                    pull = self.communities.chance * masses[vertex]
                    stay -= pull * (totals[labels[vertex]] - masses[vertex])
                else:
                    stay += self.communities.appeal(vertex, labels[vertex], labels[vertex])
                slack[vertex] = INNER if stay >= 0 else AWAKE
        return 0
