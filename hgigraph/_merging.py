"""Greedy merging of neighbouring communities, until they are large enough or few enough."""

import numpy as np

from ._adjacency import Adjacency
from ._kernels.merging import merge_best_pairs
from ._kernels.numbering import looked_up
from ._phases import Search, contract


class Merger:
    """A partition that only gets coarser. Connected communities stay connected."""

    def __init__(self, graph: Adjacency, labels: np.ndarray, search: Search) -> None:
        self._search = search
        self._max_size = search.max_size or graph.n
        self._start = labels
        self.sizes = np.bincount(labels).astype(np.int32)
        self.graph = contract(graph, labels, len(self.sizes), search.workers)
        self._merged = np.arange(self.graph.n, dtype=np.int32)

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

    def scores(self) -> np.ndarray:
        """For each link, how good the merge of its ends is: here, the gain in modularity."""
        volumes = self.graph.strengths
        expected = (
            self._search.chance * volumes[self.graph.owners()] * volumes[self.graph.neighbors]
        )
        return self.graph.weights - expected

    def merge(self, scores: np.ndarray, most_merges: int) -> bool:
        """One round. Returns whether anything merged."""
        rows = self.graph.offsets, self.graph.neighbors
        groups = merge_best_pairs(*rows, scores, self.sizes, self._max_size, most_merges)
        count = int(groups.max(initial=-1)) + 1
        if count == self.graph.n:
            return False
        self.contract(groups, count)
        return True

    def contract(self, groups: np.ndarray, count: int) -> None:
        self.graph = contract(self.graph, groups, count, self._search.workers)
        self.sizes = np.bincount(groups, self.sizes).astype(np.int32)
        self._merged = looked_up(groups, self._merged)
