"""Greedy merging of neighbouring communities, until they are large enough or few enough."""

import numpy as np

from ..._engine import Problem
from ..._graph import MAX_VERTICES, Adjacency, looked_up, renumbered
from ..._support import Workers
from .kernels.best_pairs import merge_best_pairs


class Merger:
    """A partition that only gets coarser. Connected communities stay connected."""

    def __init__(
        self, problem: Problem, labels: np.ndarray, workers: Workers, max_size: int = MAX_VERTICES
    ) -> None:
        self.max_size = max_size  # of what a merge makes
        self._workers = workers
        self._start = labels
        self.sizes = np.bincount(labels, problem.constraints.sizes(len(labels))).astype(np.int32)
        self._problem = problem.contracted(labels, len(self.sizes), workers)
        self._merged = np.arange(self.graph.n, dtype=np.int32)

    @property
    def graph(self) -> Adjacency:
        """Its vertices are the communities."""
        return self._problem.graph

    @property
    def labels(self) -> np.ndarray:
        return looked_up(self._merged, self._start)

    def absorb_smaller_than(self, min_size: int, fewest: int = 1) -> None:
        """Merge the small communities away, but leave at least `fewest` in all."""
        while self.graph.n > fewest:
            is_small = (self.sizes < min_size)[self.graph.owners()]
            if not self.merge(np.where(is_small, self.scores(), -np.inf), self.graph.n - fewest):
                return

    def reduce_to(self, count: int) -> None:
        # Few merges a round keep the scores fresh; a fixed share keeps the rounds few.
        while self.graph.n > count and self.merge(self.scores(), 1 + (self.graph.n - count) // 6):
            pass

    def merge_while_it_gains(self, least_gain: float = 0.0, fewest: int = 1) -> None:
        while self.graph.n > fewest:
            scores = self.scores()
            scores[scores < least_gain] = -np.inf
            if not self.merge(scores, min(1 + self.graph.n // 4, self.graph.n - fewest)):
                return

    def scores(self) -> np.ndarray:
        """For each link, how good the merge of its ends is: here, the gain in the objective."""
        objective, owners = self._problem.objective, self.graph.owners()
        products = objective.products(lambda masses: masses[owners] * masses[self.graph.neighbors])
        return self.graph.weights - objective.chance * products

    def merge(self, scores: np.ndarray, most_merges: int) -> bool:
        """One round. Returns whether anything merged."""
        rows = self.graph.offsets, self.graph.neighbors
        limits = self.sizes, self._problem.constraints.pins.copy(), self.max_size, most_merges
        groups = renumbered(merge_best_pairs(*rows, scores, *limits))
        count = int(groups.max(initial=-1)) + 1
        if count == self.graph.n:
            return False
        self.contract(groups, count)
        return True

    def contract(self, groups: np.ndarray, count: int) -> None:
        self._problem = self._problem.contracted(groups, count, self._workers)
        self.sizes = np.bincount(groups, self.sizes).astype(np.int32)
        self._merged = looked_up(groups, self._merged)
