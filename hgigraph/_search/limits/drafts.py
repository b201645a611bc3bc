"""Drafts, or candidate partitions: small parts, merged up to the count and the sizes asked for.

No one scale suits all requests. The best answer may have even parts, or the graph's own communities
beside a few small ones that cost little. So the scales are drawn at random.
"""

import math
import random
from collections.abc import Callable, Iterator

import numpy as np

from ..._engine import Problem, Run, improved, locally_moved, uniform
from ..._graph import renumbered, split_apart
from .fitting import Fit
from .kernels.packing import Packer
from .merging import Merger
from .request import Request

_SMALL = 64  # as the size of a community
_ABOVE_MIN_SIZE = 1.5  # parts aim at this multiple of `min_size`, so that they can lose members
_FIRST_CAP, _FIRST_SPARE = 1.2, 0.8  # for the first fresh draft; see `_merged`
_PARTS_AT_RESOLUTION_1 = 4  # about; so k times as many need k times the resolution
_SHARES_TO_REWORK = (0.15, 0.3, 1)  # of the communities; one is drawn
_LOOSE_PER_COMMUNITY = 1.5  # blocks that are split off, for each community that is asked for
_FILLING, _LEAST_FILLING = 1.1, 1.02  # times `min_size`: what it takes to fill a community

# Random factors, each as the range of its logarithm to base 2. Caps multiply the typical size.
_BOOST_OF_FRESH_PARTS = (-1, 1)
_CAP_OF_FRESH_PARTS = (-2, 1.5)
_BOOST_OF_BROKEN_PARTS = (0, 2)
_CAP_OF_BROKEN_PARTS = (-4, 0)
_CAP_OF_MERGES = (0.3, 2)
_SPARE = (-0.7, 0.7)


class Drafter:
    """`free` is what a search finds without the request."""

    def __init__(self, problem: Problem, request: Request, run: Run, free: np.ndarray) -> None:
        self._problem, self._request = problem.sized(request.sizes), request
        self._run, self._own, self._rng = run, free, random.Random(run.seed)
        self._count = request.n_communities or 0
        # Components too small to divide say nothing of the sizes in the others.
        sizes, count = np.bincount(request.components, request.sizes), self._count or free.max() + 1
        is_small = (sizes <= sizes.sum() / count) & (sizes < sizes.max())
        self._whole = sizes[~is_small].sum()
        typical = self._whole / max(count - np.count_nonzero(is_small), 1)
        if not self._count:
            typical = max(typical, _ABOVE_MIN_SIZE * request.min_size)
        self._typical = min(typical, request.max_size)

    @property
    def is_fine_grained(self) -> bool:
        """Whether `max_size` makes all communities small, so that no level shrinks much."""
        return self._request.max_size <= min(_SMALL, 2 * self._typical)

    def _plain(self) -> np.ndarray:
        """The graph's own communities, as far as the request lets them be."""
        request = self._request
        if np.bincount(self._own, request.sizes).max() > request.max_size:
            self._own = self._parts(self._problem, 1, request.max_size)
        return self._merged(self._own)

    def nearest(self) -> np.ndarray:
        """As `_plain`, but communities that are not too large are never cut."""
        is_large = np.bincount(self._own, self._request.sizes) > self._request.max_size
        labels = self._own
        return self._merged(
            self._broken(labels, is_large, 1, math.inf) if is_large.any() else labels
        )

    def absorbed(self, labels: np.ndarray) -> np.ndarray:
        """Merge away all that is too small. If only `min_size` is set, that meets the request."""
        merger = Merger(self._problem, labels, self._run.workers)
        merger.max_size = self._request.max_size
        merger.absorb_smaller_than(self._request.min_size, self._count or 1)
        return merger.labels

    def _packed(self) -> np.ndarray:
        """Full blocks. Between two limits, they leave room for the fragments."""
        min_size, max_size = self._request.min_size, self._request.max_size
        size = math.ceil(self._typical)
        if not self._count and min_size > 1:
            size = min(size, (min_size + max_size) // 2)
        blocks = self._problem.constraints._replace(max_size=size)
        return self._merged(
            Packer(self._run.workers).packed(self._problem._replace(constraints=blocks))
        )

    def drafts(self, best: Callable[[], Fit]) -> Iterator[np.ndarray]:
        """An endless series, with the most promising first. Some rework the best so far."""
        if self.is_fine_grained:
            yield from sorted([self._plain(), self._packed()], key=self._promise, reverse=True)
        else:
            yield self._plain()
            if best().violations:
                yield self._packed()
        for draft in self._fresh():
            yield draft
            if best().violations < math.inf:
                yield self._reworked(best().found.labels)

    def _promise(self, draft: np.ndarray) -> float:
        """Its score once single vertices have moved, less about an edge for each in excess."""
        capped = self._problem.capped(self._request.max_size)
        strays = self._request.size_violations(draft).sum() / self._request.sizes.sum()
        return locally_moved(capped, draft, self._run, stops_early=True).score - strays

    def _fresh(self) -> Iterator[np.ndarray]:
        yield self._merged(self._own, _FIRST_CAP * self._typical, _FIRST_SPARE)
        while True:
            boost = max(1, self._whole / self._typical / _PARTS_AT_RESOLUTION_1)
            boost *= self._factor(_BOOST_OF_FRESH_PARTS)
            yield self._merged_at_random(self._parts(self._problem, boost, math.inf))
            cap = self._typical * self._factor(_CAP_OF_FRESH_PARTS)
            yield self._merged_at_random(self._parts(self._problem, 1, cap))
            yield self._remade(self._own, np.ones(self._own.max() + 1, bool))

    def _reworked(self, labels: np.ndarray) -> np.ndarray:
        """Break up some communities, and the largest for each that does not fit."""
        sizes, size_violations = (
            np.bincount(labels, self._request.sizes),
            self._request.size_violations(labels) > 0,
        )
        share = self._rng.choice(_SHARES_TO_REWORK)
        is_chosen = uniform(len(sizes), self._rng.getrandbits(31), 0, 1) < share
        is_chosen[(-sizes).argsort(kind="stable")[: 1 + np.count_nonzero(size_violations)]] |= (
            size_violations.any()
        )
        is_chosen[self._rng.randrange(len(sizes))] = True
        return self._remade(labels, is_chosen | size_violations)

    def _remade(self, labels: np.ndarray, is_chosen: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([0, self._typical * self._factor(_CAP_OF_BROKEN_PARTS)])
        cap = max(cap, _ABOVE_MIN_SIZE * self._request.min_size)
        return self._merged_at_random(
            self._broken(labels, is_chosen, self._factor(_BOOST_OF_BROKEN_PARTS), cap)
        )

    def _broken(
        self, labels: np.ndarray, is_chosen: np.ndarray, boost: float, cap: float
    ) -> np.ndarray:
        """The chosen communities in smaller parts."""
        members = np.flatnonzero(is_chosen[labels]).astype(np.int32)
        labels = labels.copy()
        inside = self._problem.within(labels, members)
        labels[members] = len(is_chosen) + self._parts(inside, boost, cap)
        return renumbered(labels)

    def _parts(self, problem: Problem, boost: float, cap: float) -> np.ndarray:
        cap = min(cap, self._request.max_size)
        if cap < 2:
            return np.arange(problem.graph.n, dtype=np.int32)
        problem = problem.at(boost * problem.objective.resolution).capped(int(cap))
        run = self._run._replace(seed=self._rng.getrandbits(31))
        return improved(problem, None, run, stops_early=True).labels

    def _peeled(self, parts: np.ndarray, count: int) -> np.ndarray:
        """Split off the `count` loosest among the smallest blocks that the request allows."""
        workers = self._run.workers
        blocks = self._parts(
            self._problem.within(parts), 1, _ABOVE_MIN_SIZE * self._request.min_size
        )
        if blocks.max() + 1 < self._count:
            return np.arange(len(parts), dtype=np.int32)
        shares = np.bincount(blocks, self._problem.shares(parts, workers))
        is_loose = np.zeros(len(shares), bool)
        is_loose[shares.argsort(kind="stable")[:count]] = True
        parts = renumbered(np.where(is_loose[blocks], len(parts) + blocks, parts))
        return split_apart(self._problem.graph, parts, workers)

    def _merged_at_random(self, parts: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([math.inf, self._typical * self._factor(_CAP_OF_MERGES)])
        return self._merged(parts, cap, self._factor(_SPARE))

    def _merged(self, parts: np.ndarray, cap: float = math.inf, spare: float = 1.0) -> np.ndarray:
        """Merge away what is too small, and merge down to the count, past `cap` only if needed.

        `spare` scales how much is kept in hand: loose blocks to choose from, and size to lose.
        """
        count, min_size = self._count, self._request.min_size
        if parts.max() + 1 < count:
            parts = self._peeled(parts, int(_LOOSE_PER_COMMUNITY * spare * count))
        merger = Merger(self._problem, parts, self._run.workers)
        merger.max_size = min(cap, self._request.max_size)
        fewest = count or 1
        if not count and min_size > 1:  # moves can fill up as many as the small parts suffice for
            is_small = (merger.sizes < min_size) & (np.diff(merger.graph.offsets) > 0)
            filled = merger.sizes[is_small].sum() / (
                max(_FILLING * spare, _LEAST_FILLING) * min_size
            )
            fewest = max(int(np.count_nonzero(~is_small)) + int(filled), 1)
        merger.absorb_smaller_than(min_size // 2, fewest)
        if count:
            merger.reduce_to(count)
        else:
            merger.merge_while_it_gains()
        merger.max_size = math.inf
        merger.absorb_smaller_than(max(min_size, 2 if count else 0), fewest)
        merger.reduce_to(count or len(parts))
        return merger.labels

    def _factor(self, exponents: tuple[float, float]) -> float:
        """A random power of 2. It is rounded, as platforms' powers differ in the last bit."""
        return round(2 ** self._rng.uniform(*exponents), 3)
