# cython: infer_types=True, annotation_typing=False
"""One multilevel pass, or V-cycle: move and contract on the way up, and move again on the way down.

The way up is that of Louvain (Blondel et al., 2008), with a refinement before each contraction, as
in Leiden (Traag et al., 2019). The way down is multilevel refinement (Rotta and Noack, 2011).

A pass from growth has a short first level. Its communities are grown and moved at a raised
resolution, which keeps them small, and are contracted whole, without refinement.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.components import Splitter
    from ..._graph.kernels.contraction import Contraction
    from ..._graph.kernels.csr import cost_of, labels_of
    from ..._support.pointers import Ints, ints_of
    from .communities import Communities, Level
    from .growth import Grower
    from .moving import Mover
    from .refinement import Refiner

if TYPE_CHECKING:
    from ..problem import Problem
    from ..run import Run


# A climb keeps all its levels, so this bounds its time and memory. A billion vertices need 25.
MOST_LEVELS = 40
# Most of what a sweep gains on the way up, the next level would gain anyway. So it must gain more.
STRICTER_UPWARD = cython.declare(cython.double, 4)
# A short first level ends with the first sweep that has a smaller share in all gains so far.
LEAST_SHARE_OF_GAIN = cython.declare(cython.double, 0.2)
# Levels are cheap enough to climb twice from this share of the finest one's cost.
CHEAP_SHARE = cython.declare(cython.double, 0.15)
# Below this cost a pass takes milliseconds. A second climb then starts on a short first level, and
# makes up for the refinement that was left out there.
QUICK_COST = cython.declare(cython.double, 300_000)
SWEEPS_PER_CLIMB = cython.declare(cython.double, 5)  # in time
BYTES_PER_EDGE = 24  # about what all levels take


class Engine:
    """A problem's communities, from given labels or else from growth, and what changes them.

    It holds the arena of its run's workers, so it is of no use once they have run another kernel.
    Moves stop when they gain less than `least_gain` for each edge that they read.
    A `boost` makes the first level a short one, at that multiple of the resolution.
    """

    def __init__(
        self,
        problem: Problem,
        run: Run,
        labels: np.ndarray | None,
        least_gain: float = 0.0,
        boost: float = 0.0,
    ) -> None:
        pool, salt, explores = run.workers, run.salt, run.explores
        self.arena, self.communities = pool.arena, Communities(problem, pool)
        self.grower = Grower(self.communities, salt)
        self.mover = Mover(self.communities, salt, explores or problem.objective.counts_vertices)
        self.refiner = Refiner(self.communities, salt, explores)
        self.contraction, self.splitter = Contraction(self.communities.tables), Splitter(pool)
        self.least_gain, self.total = least_gain, problem.objective.total
        self.most_levels = MOST_LEVELS
        rows = self.communities.finest.rows
        self.communities.pool.begin(cost_of(rows), BYTES_PER_EDGE * cost_of(rows), 24 * rows.n)
        self.start(labels, boost)

    def start(self, labels: np.ndarray | None, boost: float = 0.0) -> None:
        """Begin anew. The random stream goes on, so growth gives other communities each time."""
        self.arena.used, self.is_grown = 0, labels is None
        self.gain = self.last_gain = self.descent_gain = 0.0
        n = self.communities.capacity
        self.labels = np.empty(n, np.int32) if labels is None else labels.copy()
        start = ints_of(self.labels) if labels is None else labels_of(self.labels, n, n)
        self.is_short, self.is_fresh = boost > 0, labels is None or boost > 0
        self.communities.boost_resolution(boost or 1.0)
        with cython.nogil:
            self._start(start)

    def move_locally(self) -> None:
        """Move single vertices, until that gains too little."""
        with cython.nogil:
            self._move_on_the_way_up(not self.is_fresh)

    def anneal(self, temperature: float, salt: int) -> None:
        """Let each vertex choose once, with noise of up to `temperature` on its scores."""
        self.communities.temperature, self.communities.salt = temperature, salt
        self.communities.is_plain = False
        with cython.nogil:
            self.mover.move_locally(0.0, False, 2.0)  # a share that no sweep reaches

    def climb(self, twice: bool) -> cython.void:
        """After local moving, go up the levels and down again. Cheap levels may go twice."""
        cost = cost_of(self.communities.finest.rows)
        refines_finest = twice and self.is_short and cost < QUICK_COST
        cheap = CHEAP_SHARE * cost if twice and not refines_finest else 0.0
        with cython.nogil:
            self._climb(self.is_fresh, 0, cheap)
            if refines_finest and self.descent_gain > SWEEPS_PER_CLIMB * self.least_gain * cost:
                last_gain = self.last_gain  # that of the first climb says more about the graph
                self._climb(False, 0, 0.0)
                self.last_gain = last_gain
        self.splitter.trust(self.mover.slack)

    def coarsened(self, cost: float) -> tuple[np.ndarray, np.ndarray]:
        """Go up to a level of at most this cost. Returns each vertex's vertex there, and labels."""
        array = np.arange(self.communities.capacity, dtype=np.int32)
        groups, floor = ints_of(array), cython.declare(cython.double, cost)
        with cython.nogil:
            for _ in range(self.most_levels):
                if cost_of(self.communities.level.rows) <= floor:
                    break
                subcommunities = self.arena.ints(self.communities.level.rows.n)
                if not self._coarsen(True, subcommunities):
                    break
                for vertex in range(self.communities.capacity):
                    groups[vertex] = subcommunities[groups[vertex]]
        labels = np.empty(self.communities.level.rows.n, np.int32)
        listed = ints_of(labels)
        for vertex in range(self.communities.level.rows.n):
            listed[vertex] = self.communities.labels[vertex]
        return array, labels

    def partners(self) -> np.ndarray:
        """The partner that each vertex would join in refinement."""
        partners = np.empty(self.communities.capacity, np.int32)
        self.refiner.choose_partners(ints_of(partners))
        return partners

    def split(self) -> tuple[np.ndarray, float, float, float]:
        """The connected parts of the communities, as the fields of a `Partition`."""
        level, array = self.communities.finest, np.empty(self.communities.capacity, np.int32)
        parts = ints_of(array)
        with cython.nogil:
            count = self.splitter.split(level.rows, self.communities.labels, parts)
            self.communities.add_up(level, parts, count)
        self.labels, leaving = array, self.splitter.leaving / self.total
        score = 1 - leaving - self.communities.expected_inside() / self.total
        return array, score, leaving, 2 * self.last_gain / self.total

    def _start(self, labels: Ints) -> int:
        level, count = self.communities.finest, 0
        if not self.is_grown:
            for vertex in range(level.rows.n):
                count = max(count, labels[vertex] + 1)
        elif self.communities.strengths_row:
            # Growth needs masses that tell hubs apart. Single moves in random order do better here.
            count = level.rows.n
            for vertex in range(level.rows.n):
                labels[vertex] = vertex
        else:
            count = self.grower.grow(labels)
        self.communities.allocate()
        self.communities.add_up(level, labels, count)
        return self.mover.allocate()

    def _move_on_the_way_up(self, is_nearly_stable: bool) -> int:
        least_share = LEAST_SHARE_OF_GAIN if self.is_short else 0.0
        self.gain += self.mover.move_locally(
            STRICTER_UPWARD * self.least_gain, is_nearly_stable, least_share
        )
        self.communities.boost_resolution(1.0)
        return 0

    def _climb(self, is_first: bool, height: int, cheap: float) -> int:
        """Improve the communities of the current level by way of all the levels above it."""
        level, labels, slack = self.communities.level, self.communities.labels, self.mover.slack
        mark, gain, descent_gain = self.arena.used, self.gain, self.descent_gain
        subcommunities = self.arena.ints(level.rows.n)
        is_short = self.is_short
        if height < self.most_levels and self._coarsen(is_first, subcommunities):
            cost = cost_of(self.communities.level.rows)
            self._climb(is_first, height + 1, cheap)
            # A second climb gains about as much as the way down has so far.
            is_worthwhile = self.descent_gain - descent_gain > self.least_gain * cost
            if cost < cheap <= cost_of(level.rows) and is_worthwhile:
                self._climb(False, height + 1, 0.0)
            self.mover.descend(level, labels, slack, subcommunities)
        self.arena.used = mark
        if self.gain > gain or is_short:  # or else nothing has moved since the way up
            self.last_gain = self.mover.move_active(self.least_gain, True, 0.0)
            self.gain += self.last_gain
            self.descent_gain += self.last_gain
        return 0

    def _coarsen(self, is_first: bool, subcommunities: Ints) -> int:
        """Go up one level and move vertices there. Returns 0 if the level would not shrink."""
        level = self.communities.level
        labels = self.arena.ints(level.rows.n)
        if self.is_short:  # even if all are alone: at the true resolution, they may not stay so
            count = self.refiner.keep_whole(subcommunities, labels)
        else:
            count = self.refiner.cut(subcommunities, labels)
            if count == level.rows.n:
                return 0
        masses, width = level.masses, self.communities.width
        if self.communities.is_layered:
            self.contraction.contract(masses, level.loads, 0, subcommunities, count, False)
            masses = self.contraction.coarse
        self.contraction.contract(level.rows, level.loads, width, subcommunities, count, True)
        rows, loads = self.contraction.coarse, self.contraction.coarse_loads
        coarse = Level(rows=rows, loads=loads, masses=masses)
        self.communities.add_up(coarse, labels, self.refiner.community_count)
        self.mover.ascend()
        self.is_short = False
        self._move_on_the_way_up(not is_first)
        return 1
