"""Greedy agglomeration of neighbouring communities, until they are large or few enough.

As in the multistep greedy algorithm (Schuetz and Caflisch, 2008), many pairs merge in each round.
"""

import math

import numpy as np

from ..._engine import Problem
from ..._graph import Adjacency, looked_up
from ..._support import Workers
from .kernels.best_pairs import Pairer


class Merger:
    """A partition that only gets coarser. Connected communities stay connected."""

    def __init__(self, problem: Problem, labels: np.ndarray, workers: Workers) -> None:
        self.max_size = problem.constraints.max_size  # of what a merge makes
        self._workers, self._start = workers, labels
        self._problem = problem.sized().contracted(labels, int(labels.max()) + 1, workers)
        self._merged = np.arange(self.graph.n, dtype=np.int32)

    @property
    def graph(self) -> Adjacency:
        """Its vertices are the communities."""
        return self._problem.graph

    @property
    def sizes(self) -> np.ndarray:
        return self._problem.constraints.sizes

    @property
    def labels(self) -> np.ndarray:
        return looked_up(self._merged, self._start)

    def absorb_smaller_than(self, min_size: float, fewest: int = 1) -> None:
        """Merge the small communities away, but leave at least `fewest` in all."""
        while self.sizes.min() < min_size and self._merge(self.graph.n, fewest, below=min_size):
            pass

    def reduce_to(self, count: int) -> None:
        # Few merges a round keep the scores fresh; a fixed share keeps the rounds few.
        while self._merge(1 + max((self.graph.n - count) // 3, self.graph.n // 40), count):
            pass

    def merge_while_it_gains(self, least_gain: float = 0.0, fewest: int = 1) -> None:
        while self._merge(1 + self.graph.n // 4, fewest, least_gain):
            pass

    def scores(self) -> np.ndarray:
        """For each edge, how good the merge of its ends is: here, the gain in the objective."""
        return self.graph.weights - self._problem.expected_on_edges(self._workers)

    def contract(self, groups: np.ndarray, count: int) -> None:
        self._problem = self._problem.contracted(groups, count, self._workers)
        self._merged = looked_up(groups, self._merged)

    def _merge(
        self, most: int, fewest: int, least_score: float = -math.inf, below: float = math.inf
    ) -> bool:
        """One round. Returns whether anything merged."""
        n = self.graph.n
        if n <= fewest:
            return False
        groups, count = Pairer(self._workers).merged(
            self._problem,
            self.scores(),
            least_score=least_score,
            below=below,
            max_size=self.max_size,
            most=min(most, n - fewest),
        )
        if count < n:
            self.contract(groups, count)
        return count < n
