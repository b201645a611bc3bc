"""Drafts for a request: small parts, merged up to the count and the sizes that it asks for.

No one scale suits all requests. The best may be even parts, or the graph's own communities beside
a few small ones that cost little. So scales are drawn at random.
"""

import math
import random
from collections.abc import Iterator

import numpy as np

from ..._engine import Problem, Run, improved, uniform
from ..._graph import renumbered
from .kernels.packing import Packer
from .merging import Merger
from .request import Request


class Drafter:
    """`free` is what a search finds without the request."""

    def __init__(self, problem: Problem, request: Request, run: Run, free: np.ndarray) -> None:
        constraints = problem.constraints._replace(sizes=request.sizes)
        self._problem, self._request = problem._replace(constraints=constraints), request
        self._run, self._free, self._rng = run, free, random.Random(run.seed)
        self._count = request.n_communities or 0
        # Components too small to divide say nothing of the sizes in the others.
        sizes, count = np.bincount(request.components, request.sizes), self._count or free.max() + 1
        is_small = (sizes <= sizes.sum() / count) & (sizes < sizes.max())
        self._whole = sizes[~is_small].sum()
        typical = self._whole / max(count - np.count_nonzero(is_small), 1)
        if not self._count:
            typical = max(typical, 1.5 * request.min_size)
        self._typical = min(typical, request.max_size)

    def plain(self) -> np.ndarray:
        """The graph's own communities, as far as the request lets them be."""
        parts, request = self._free, self._request
        if np.bincount(parts, request.sizes).max() > request.max_size:
            parts = self._parts(self._problem, 1, request.max_size)
        if parts.max() + 1 < self._count:
            parts = self._parts(self._problem.within(parts), 2, self._typical / 2)
        return self._merged(parts)

    def packed(self) -> np.ndarray:
        """Full blocks. Between two limits, they leave room for the fragments."""
        _, min_size, max_size, *_ = self._request
        size = math.ceil(self._typical)
        if not self._count and min_size > 1:
            size = min(size, (min_size + max_size) // 2)
        blocks = self._problem.constraints._replace(max_size=size)
        return self._merged(Packer(self._run.workers).packed(self._problem._replace(constraints=blocks)))

    def fresh(self) -> Iterator[np.ndarray]:
        while True:
            zoom = max(1, self._whole / self._typical / 4) * self._factor(-1, 1)
            yield self._merged_at_random(self._parts(self._problem, zoom, math.inf))
            cap = self._typical * self._factor(-2, 1.5)
            yield self._merged_at_random(self._parts(self._problem, 1, cap))
            yield self._merged_at_random(self._broken(self._free, np.ones(len(self._free), bool)))

    def reworked(self, labels: np.ndarray) -> np.ndarray:
        """Break up some communities, and the largest for each that does not fit."""
        sizes, misfits = np.bincount(labels, self._request.sizes), self._request.misfits(labels) > 0
        share = self._rng.choice([0.15, 0.3, 1])
        is_chosen = uniform(len(sizes), self._rng.getrandbits(31), 0, 1) < share
        is_chosen[(-sizes).argsort(kind="stable")[: 1 + np.count_nonzero(misfits)]] |= misfits.any()
        is_chosen[self._rng.randrange(len(sizes))] = True
        return self._merged_at_random(self._broken(labels, is_chosen | misfits))

    def _broken(self, labels: np.ndarray, is_chosen: np.ndarray) -> np.ndarray:
        """The chosen communities in small parts."""
        members = np.flatnonzero(is_chosen[labels]).astype(np.int32)
        cap = max(self._rng.choice([0, self._typical * self._factor(-4, 0)]), 1.5 * self._request.min_size)
        labels = labels.copy()
        inside = self._problem.within(labels, members)
        labels[members] = len(is_chosen) + self._parts(inside, self._factor(0, 2), cap)
        return renumbered(labels)

    def _parts(self, problem: Problem, zoom: float, cap: float) -> np.ndarray:
        cap = min(cap, self._request.max_size)
        if cap < 2:
            return np.arange(problem.graph.n, dtype=np.int32)
        problem = problem.at(zoom * problem.objective.resolution).capped(int(cap))
        run = self._run._replace(seed=self._rng.getrandbits(31))
        return improved(problem, None, run, hasty=True).labels

    def _merged_at_random(self, parts: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([math.inf, self._typical * self._factor(0.3, 2)])
        return self._merged(parts, cap, self._rng.choice([1, 1, 2]))

    def _merged(self, parts: np.ndarray, cap: float = math.inf, leniency: int = 1) -> np.ndarray:
        """Merge away what is too small, and down to the count; past `cap` only if it must."""
        count, min_size = self._count, self._request.min_size
        if parts.max() + 1 < count:
            parts = np.arange(len(parts), dtype=np.int32)
        merger = Merger(self._problem, parts, self._run.workers)
        merger.max_size = min(cap, self._request.max_size)
        merger.absorb_smaller_than(min_size // leniency, count or 1)
        if count:
            merger.reduce_to(count)
        else:
            merger.merge_while_it_gains()
        merger.max_size = math.inf
        merger.absorb_smaller_than(max(min_size, 2 if count else 0), count or 1)
        merger.reduce_to(count or len(parts))
        return merger.labels

    def _factor(self, low: float, high: float) -> float:
        """Between these powers of 2. It is rounded, as platforms' powers differ in the last bit."""
        return round(2 ** self._rng.uniform(low, high), 3)
