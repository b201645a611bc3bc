"""Drafts for a request: partitions of about the right sizes, merged down to the right count.

No one kind suits all requests. The best may be even parts, or the graph's own communities beside
a few small ones that cost little. So kinds and scales are drawn at random.
"""

import random

import numpy as np

from ..._engine import Problem, Run
from ..._graph import renumbered
from ..search import optimize
from .merging import Merger
from .request import Request


class Drafter:
    """`free` is what a search finds without the request."""

    def __init__(self, problem: Problem, request: Request, run: Run, free: np.ndarray) -> None:
        self._problem, self._request, self._run, self._free = problem, request, run, free
        self._rng = random.Random(run.seed)
        self._kind = 0
        # Components too small to divide say nothing of the sizes in the others.
        self._n = n = int(request.counts.sum())
        is_divisible = request.component_sizes > n / (request.n_communities or free.max() + 1)
        is_divisible |= request.component_sizes == request.component_sizes.max()
        count = (request.n_communities or free.max() + 1) - len(np.unique(free[~is_divisible]))
        typical = request.counts[is_divisible].sum() / max(count, 1)
        if request.n_communities is None:
            typical = max(typical, 1.5 * request.min_size)
        self._typical = min(typical, request.max_size)

    def plain(self) -> np.ndarray:
        """The graph's own communities, as far as `max_size` lets them be."""
        max_size = self._request.max_size
        is_too_large = self._request.sizes(self._free).max() > max_size
        labels = self._search(self._problem, 1, max_size) if is_too_large else self._free
        if labels.max() + 1 < (self._request.n_communities or 0):
            labels = self._blocks_within(labels)
        return self.merged(labels)

    def fresh(self) -> np.ndarray:
        self._kind += 1
        if self._kind % 3 == 1:
            zoom = max(1, self._n / self._typical / 4) * self._factor(-1, 1)
            labels = self._search(self._problem, zoom, self._request.max_size)
        elif self._kind % 3 == 2:
            labels = self._search(self._problem, 1, self._typical * self._factor(-2, 1.5))
        else:
            labels = self._blocks_within(self._free)
        return self._merged_at_random(labels)

    def reworked(self, labels: np.ndarray) -> np.ndarray:
        """Break up some communities: those around misfits, as many large ones, and a random few."""
        sizes, misfits = self._request.sizes(labels), self._request.misfits(labels)
        share = self._rng.choice([0.15, 0.3, 1])
        is_chosen = np.array([self._rng.random() < share for _ in sizes])
        is_chosen[labels[misfits | (self._problem.graph.weight_to(misfits) > 0)]] = True
        is_chosen[(-sizes).argsort(kind="stable")[: len(np.unique(labels[misfits]))]] = True
        blocks = len(sizes) + self._blocks_within(labels)
        return self._merged_at_random(renumbered(np.where(is_chosen[labels], blocks, labels)))

    def merged(
        self, labels: np.ndarray, cap: float = np.inf, least: int | None = None
    ) -> np.ndarray:
        """Merge away what is below `least`, and down to the count; past `cap` only if it must."""
        request, count = self._request, self._request.n_communities
        merger = Merger(self._problem, labels, self._run.workers, int(min(cap, request.max_size)))
        merger.absorb_smaller_than(request.min_size if least is None else least, count or 1)
        if count:
            merger.reduce_to(count)
        else:
            merger.merge_while_it_gains()
        merger.max_size = self._n
        merger.absorb_smaller_than(max(request.min_size, 2 if count else 0), count or 1)
        merger.reduce_to(count or len(labels))
        return merger.labels

    def _merged_at_random(self, labels: np.ndarray) -> np.ndarray:
        cap = self._rng.choice([np.inf, self._typical * self._factor(0.3, 2)])
        return self.merged(labels, cap, self._request.min_size // self._rng.choice([1, 1, 2]))

    def _blocks_within(self, labels: np.ndarray) -> np.ndarray:
        """Small parts of these communities; single vertices, if those would be too few."""
        inside = self._problem.within(labels)
        cap = self._rng.choice([0, self._typical * self._factor(-4, 0)])
        blocks = self._search(inside, self._factor(0, 2), max(cap, 1.5 * self._request.min_size))
        is_enough = blocks.max() + 1 >= (self._request.n_communities or 0)
        return blocks if is_enough else np.arange(len(labels), dtype=np.int32)

    def _search(self, problem: Problem, zoom: float, cap: float) -> np.ndarray:
        problem = problem.at(zoom * problem.objective.resolution)
        run = self._run._replace(seed=self._rng.getrandbits(31))
        capped = problem.capped(int(max(min(cap, self._request.max_size), 1)))
        return optimize(capped, run, restarts=False).labels

    def _factor(self, low: float, high: float) -> float:
        """Between these powers of 2. It is rounded, as platforms' powers differ in the last bit."""
        return round(2 ** self._rng.uniform(low, high), 3)
