"""Drafts for a request: small parts, merged up to the count and the sizes that it asks for.

No one scale suits all requests. The best may be even parts, or the graph's own communities beside
a few small ones that cost little. So scales are drawn at random.
"""

import math
import random
from collections.abc import Callable, Iterator

import numpy as np

from ..._engine import Problem, Run, improved, settled, uniform
from ..._graph import renumbered, split_apart
from .fitting import Fit
from .kernels.packing import Packer
from .merging import Merger
from .request import Request

_SMALL = 64  # as the size of a community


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
            typical = max(typical, 1.5 * request.min_size)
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
        """The same, but communities that are not too large are never cut."""
        is_large = np.bincount(self._own, self._request.sizes) > self._request.max_size
        labels = self._own
        return self._merged(
            self._broken(labels, is_large, 1, math.inf) if is_large.any() else labels
        )

    def absorbed(self, labels: np.ndarray) -> np.ndarray:
        """With all that is too small merged away. If only `min_size` is set, that meets it."""
        merger = Merger(self._problem, labels, self._run.workers)
        merger.max_size = self._request.max_size
        merger.absorb_smaller_than(self._request.min_size, self._count or 1)
        return merger.labels

    def _packed(self) -> np.ndarray:
        """Full blocks. Between two limits, they leave room for the fragments."""
        _, min_size, max_size, *_ = self._request
        size = math.ceil(self._typical)
        if not self._count and min_size > 1:
            size = min(size, (min_size + max_size) // 2)
        blocks = self._problem.constraints._replace(max_size=size)
        return self._merged(
            Packer(self._run.workers).packed(self._problem._replace(constraints=blocks))
        )

    def drafts(self, best: Callable[[], Fit]) -> Iterator[np.ndarray]:
        """Without end, the most promising first. Some rework the best so far."""
        if self.is_fine_grained:
            yield from sorted([self._plain(), self._packed()], key=self._promise, reverse=True)
        else:
            yield self._plain()
            yield from [self._packed()] if best().faults else []
        for draft in self._fresh():
            yield draft
            if best().faults < math.inf:
                yield self._reworked(best().found.labels)

    def _promise(self, draft: np.ndarray) -> float:
        """Its score once single vertices have moved, less about a link for each that is astray."""
        capped = self._problem.capped(self._request.max_size)
        strays = self._request.misfits(draft).sum() / self._request.sizes.sum()
        return settled(capped, draft, self._run, hasty=True).score - strays

    def _fresh(self) -> Iterator[np.ndarray]:
        yield self._merged(self._own, 1.2 * self._typical, 0.8)
        while True:
            zoom = max(1, self._whole / self._typical / 4) * self._factor(-1, 1)
            yield self._merged_at_random(self._parts(self._problem, zoom, math.inf))
            cap = self._typical * self._factor(-2, 1.5)
            yield self._merged_at_random(self._parts(self._problem, 1, cap))
            yield self._remade(self._own, np.ones(self._own.max() + 1, bool))

    def _reworked(self, labels: np.ndarray) -> np.ndarray:
        """Break up some communities, and the largest for each that does not fit."""
        sizes, misfits = np.bincount(labels, self._request.sizes), self._request.misfits(labels) > 0
        share = self._rng.choice([0.15, 0.3, 1])
        is_chosen = uniform(len(sizes), self._rng.getrandbits(31), 0, 1) < share
        is_chosen[(-sizes).argsort(kind="stable")[: 1 + np.count_nonzero(misfits)]] |= misfits.any()
        is_chosen[self._rng.randrange(len(sizes))] = True
        return self._remade(labels, is_chosen | misfits)

    def _remade(self, labels: np.ndarray, is_chosen: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([0, self._typical * self._factor(-4, 0)])
        cap = max(cap, 1.5 * self._request.min_size)
        return self._merged_at_random(self._broken(labels, is_chosen, self._factor(0, 2), cap))

    def _broken(
        self, labels: np.ndarray, is_chosen: np.ndarray, zoom: float, cap: float
    ) -> np.ndarray:
        """The chosen communities in smaller parts."""
        members = np.flatnonzero(is_chosen[labels]).astype(np.int32)
        labels = labels.copy()
        inside = self._problem.within(labels, members)
        labels[members] = len(is_chosen) + self._parts(inside, zoom, cap)
        return renumbered(labels)

    def _parts(self, problem: Problem, zoom: float, cap: float) -> np.ndarray:
        cap = min(cap, self._request.max_size)
        if cap < 2:
            return np.arange(problem.graph.n, dtype=np.int32)
        problem = problem.at(zoom * problem.objective.resolution).capped(int(cap))
        run = self._run._replace(seed=self._rng.getrandbits(31))
        return improved(problem, None, run, hasty=True).labels

    def _peeled(self, parts: np.ndarray, count: int) -> np.ndarray:
        """So many of the smallest blocks that the request allows stand alone: the loosest."""
        workers = self._run.workers
        blocks = self._parts(self._problem.within(parts), 1, 1.5 * self._request.min_size)
        if blocks.max() + 1 < self._count:
            return np.arange(len(parts), dtype=np.int32)
        shares = np.bincount(blocks, self._problem.shares(parts, workers))
        is_loose = np.zeros(len(shares), bool)
        is_loose[shares.argsort(kind="stable")[:count]] = True
        parts = renumbered(np.where(is_loose[blocks], len(parts) + blocks, parts))
        return split_apart(self._problem.graph, parts, workers)

    def _merged_at_random(self, parts: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([math.inf, self._typical * self._factor(0.3, 2)])
        return self._merged(parts, cap, self._factor(-0.7, 0.7))

    def _merged(self, parts: np.ndarray, cap: float = math.inf, spare: float = 1.0) -> np.ndarray:
        """Merge away what is too small, and down to the count; past `cap` only if it must."""
        count, min_size = self._count, self._request.min_size
        if parts.max() + 1 < count:
            parts = self._peeled(parts, int(1.5 * spare * count))
        merger = Merger(self._problem, parts, self._run.workers)
        merger.max_size = min(cap, self._request.max_size)
        fewest = count or 1
        if not count and min_size > 1:  # moves can fill up as many as the small parts suffice for
            is_small = (merger.sizes < min_size) & (np.diff(merger.graph.offsets) > 0)
            filled = merger.sizes[is_small].sum() / (max(1.1 * spare, 1.02) * min_size)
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

    def _factor(self, low: float, high: float) -> float:
        """Between these powers of 2. It is rounded, as platforms' powers differ in the last bit."""
        return round(2 ** self._rng.uniform(low, high), 3)
