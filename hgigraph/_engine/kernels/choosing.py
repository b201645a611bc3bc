# cython: infer_types=True, annotation_typing=False
"""The heart of local moving (Blondel et al., 2008): the best community for a single vertex.

Vertex v's score for community c is its weight to c, less the weight that the null model expects:

    score(v, c) = weight(v, c) - null_factor * mass(v) * (total mass of c without v)

A move gains the difference of two scores, and a vertex that is alone scores 0. That is the plain
case. With layers, constraints or annealing, `Communities.base_score` replaces the second term.

A vertex that has been judged becomes inactive, and keeps a slack: the margin by which its choice
won. It is judged again only once moves nearby may have used up that margin. This refines the
pruning of Ozaki, Tezuka and Inaba (2016), which revisits all neighbours of a vertex that moves.
"""

from __future__ import annotations

from types import SimpleNamespace

import cython

if not cython.compiled:
    from ..._graph.kernels.csr import Rows, ahead_of, outgrows_cache
    from ..._support.pointers import (
        Doubles,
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
    Neighborhood = SimpleNamespace
    Rival = SimpleNamespace
    Choice = SimpleNamespace

ALONE = cython.declare(cython.int, -1)  # as a target: a new community of its own
# Two slacks have a special meaning. An active vertex awaits its turn. An inner one has no edge that
# leaves its community, so any move next to it activates it.
ACTIVE = cython.declare(cython.float, 2.0**127)
INNER = cython.declare(cython.float, -1.0)
MOST_SLACK = cython.declare(cython.double, 1e30)  # below ACTIVE
# A long row takes long to read, so its slack rises by this many times what reading it should gain.
SLACK_PER_COST = cython.declare(cython.double, 20)
TERMS_PER_EDGE = cython.declare(cython.longlong, 16)  # see `_best_by_exact_score`
# A move must gain this share of the terms that are compared, so that rounding moves nothing.
ROUNDING = cython.declare(cython.double, 1e-10)


class Chooser:
    def __init__(self, communities: Communities) -> None:
        self.communities = communities

    def allocate(self) -> int:
        rows, threads = self.communities.finest.rows, self.communities.pool.size
        longest = rows.n
        for vertex in range(rows.n):  # parallel edges can make a row longer than that
            longest = max(longest, rows.offsets[vertex + 1] - rows.offsets[vertex])
        self.longest = longest + 16  # `_clear` pads the list
        self.rivals = self.communities.pool.arena.ints(threads * self.longest)
        self.rival_weights = self.communities.pool.arena.doubles(threads * self.longest)
        return 0

    def view(self, thread: int, labels: Ints, least_gain: float, is_nearly_stable: bool) -> View:
        """What one thread works with. Reading an edge should gain at least `least_gain`.

        On a nearly stable level, most vertices stay by so much that a lower bound serves as slack.
        """
        return View(
            weight_to=self.communities.tables.of(thread),
            rivals=int_slice(self.rivals, thread * self.longest, self.longest),
            weights=double_slice(self.rival_weights, thread * self.longest, self.longest),
            labels=labels,
            slack_per_edge=SLACK_PER_COST * least_gain,
            is_nearly_stable=is_nearly_stable,
        )

    def edge_cost(self) -> float:
        """The time to judge an edge of this level, as a multiple of the time in the plain case."""
        masses = self.communities.level.masses
        if not self.communities.is_layered:
            return 1.0
        return 1 + min(masses.offsets[masses.n] / (masses.n + 1.0), TERMS_PER_EDGE)

    def next_move(self, listed: Ints, first: int, count: int, slack: Floats, view: View) -> Choice:
        """Judge the listed vertices from `first` on, and stop at the first one that would move.

        On a tie a vertex stays. This sets their slacks, and only reads the communities.
        """
        rows, is_plain = self.communities.level.rows, self.communities.is_plain
        masses, totals = self.communities.level.loads, self.communities.totals
        null_factor, score_alone = self.communities.null_factor, self.communities.score_alone
        for place in range(first, count):
            vertex = listed[place]
            own, degree = view.labels[vertex], rows.offsets[vertex + 1] - rows.offsets[vertex]

            # 1. Split its edges into those inside its community and those that leave.
            ahead = ahead_of(rows, listed, place, count) if outgrows_cache(rows) else 0
            edges = _neighborhood(rows, vertex, view, totals, ahead)

            # 2. Score its own community. No other can score above `edges.outside + max_base`.
            expected_per_mass = null_factor * masses[vertex]
            stay, max_base = edges.inside - expected_per_mass * (totals[own] - masses[vertex]), 0.0
            if not is_plain:
                stay = edges.inside + self.communities.base_score(vertex, own, own)
                max_base = self.communities.max_base_score(vertex) if edges.leaving else 0.0
            if view.is_nearly_stable and stay >= edges.outside + max_base:
                margin = min(stay - edges.outside - max_base, MOST_SLACK)
                slack[vertex] = margin if edges.leaving else INNER
                continue

            # 3. Find the best other community.
            best = _best_by_plain_score(
                view, edges.leaving, rows.is_weighted, totals, expected_per_mass, score_alone
            )
            if not is_plain:
                best = self._best_by_exact_score(
                    vertex, view, edges.leaving, best.label, stay, max_base
                )
            _clear(view, edges.leaving, own)

            # 4. Move if that gains. A vertex without edges may stand for others, as on a shard.
            slack[vertex] = min(abs(best.score - stay) + view.slack_per_edge * degree, MOST_SLACK)
            expected = expected_per_mass * totals[own if best.label == ALONE else best.label]
            if best.score > stay + ROUNDING * (abs(edges.inside) + expected) and degree > 0:
                gain, lead = best.score - stay, best.weight - edges.inside
                return Choice(place=place, target=best.label, gain=gain, lead=lead)
        return Choice(place=count, target=ALONE, gain=0.0, lead=0.0)

    def _best_by_exact_score(
        self, vertex: int, view: View, leaving: int, likeliest: int, stay: float, max_base: float
    ) -> Rival:
        """The best other community when the plain score is not the whole score.

        An exact score has a term for each of the vertex's layers, so at a hub all of them would
        take quadratic time. Only so many terms are worked out, starting with the `likeliest`
        community, which is the best by the plain score.
        """
        own, layers = view.labels[vertex], self.communities.layers_of(vertex)
        best = Rival(label=ALONE, score=self.communities.score_alone, weight=0.0)
        terms_left = TERMS_PER_EDGE * (leaving + layers)
        for entry in range(0 if likeliest == ALONE else -1, leaving):
            label = likeliest if entry < 0 else view.rivals[entry]
            weight = view.weight_to[label]
            view.weight_to[label] = -0.0  # so that each community is scored once
            score = weight + max_base  # an upper bound, which will do unless it beats staying
            if score <= best.score or is_unset(weight):
                continue
            if score > stay:
                terms_left -= layers
                if terms_left < 0:
                    break
                score = weight + self.communities.base_score(vertex, label, own)
            if score > best.score:
                best = Rival(label=label, score=score, weight=weight)
        return best

    def inherit(
        self, first: int, last: int, slack: Floats, coarse_slack: Floats, subcommunities: Ints
    ) -> int:
        """Activate these vertices, on the way down from a coarser level.

        A member of an inner subcommunity is inner too, so it stays inactive unless it would rather
        be alone.
        """
        rows, labels = self.communities.level.rows, self.communities.labels
        masses, totals = self.communities.level.loads, self.communities.totals
        for vertex in range(first, last):
            slack[vertex] = ACTIVE
            if coarse_slack[subcommunities[vertex]] == INNER:
                start, end = rows.offsets[vertex], rows.offsets[vertex + 1]
                stay = 0.0 if rows.is_weighted else end - start
                if rows.is_weighted:
                    for entry in range(start, end):
                        stay += rows.weights[entry]
                if self.communities.is_plain:
                    expected_per_mass = self.communities.null_factor * masses[vertex]
                    stay -= expected_per_mass * (totals[labels[vertex]] - masses[vertex])
                else:
                    stay += self.communities.base_score(vertex, labels[vertex], labels[vertex])
                slack[vertex] = INNER if stay >= 0 else ACTIVE
        return 0


def _neighborhood(rows: Rows, vertex: int, view: View, totals: Doubles, ahead: int) -> Neighborhood:
    """Weigh the vertex's edges, and list those that leave in `view.rivals` and `view.weights`."""
    own, start, end = view.labels[vertex], rows.offsets[vertex], rows.offsets[vertex + 1]
    leaving, inside, strength = 0, 0.0, 0.0
    for entry in range(start, end):
        # Every edge is written to the end of the list, which grows only if the edge leaves. A
        # branch here would be mispredicted at every border.
        view.rivals[leaving] = label = view.labels[rows.neighbors[entry]]
        if outgrows_cache(rows):  # fetch a later neighbour's label, and what scoring will read
            prefetch_int(view.labels, rows.neighbors[entry + ahead])
            prefetch_double(view.weight_to, label)
            prefetch_double(totals, label)
        if rows.is_weighted:
            view.weights[leaving] = rows.weights[entry]
            inside += only_if(label == own, rows.weights[entry])
            strength += rows.weights[entry]
        leaving += label != own
    if rows.is_weighted:
        return Neighborhood(leaving=leaving, inside=inside, outside=strength - inside)
    return Neighborhood(leaving=leaving, inside=end - start - leaving, outside=leaving)


def _best_by_plain_score(
    view: View,
    leaving: int,
    is_weighted: bool,
    totals: Doubles,
    expected_per_mass: float,
    score_alone: float,
) -> Rival:
    """Add up the weight to each community in `view.weight_to`, and find the best of them.

    A score only rises as more of its edges are added, so one loop does both.
    """
    best, target = score_alone, ALONE
    for entry in range(leaving):
        label = view.rivals[entry]
        view.weight_to[label] += view.weights[entry] if is_weighted else 1.0
        score = view.weight_to[label] - expected_per_mass * totals[label]
        target = label if score > best else target
        best = max(best, score)
    return Rival(
        label=target, score=best, weight=0.0 if target == ALONE else view.weight_to[target]
    )


def _clear(view: View, leaving: int, own: int) -> cython.void:
    """Reset the slots of `view.weight_to` that were used.

    An unused slot holds -0.0. That adds like 0, but no sum gives it, so it needs no separate flag.
    Slots are reset four at a time, so the list is padded with a label whose slot is unused.
    """
    rivals, weight_to = view.rivals, view.weight_to
    rivals[leaving] = rivals[leaving + 1] = rivals[leaving + 2] = own
    for entry in range(0, leaving, 4):
        one, two = rivals[entry], rivals[entry + 1]
        three, four = rivals[entry + 2], rivals[entry + 3]
        weight_to[one] = weight_to[two] = weight_to[three] = weight_to[four] = -0.0
