"""What is allowed: the rules that every single step of a search keeps."""

from typing import NamedTuple

import numpy as np

from .._graph import MAX_VERTICES

_PROHIBITIVE = 1e200  # above any gain


class Constraints(NamedTuple):
    """Sizes count the input's vertices. The defaults allow everything."""

    counts: np.ndarray = np.empty(0, np.int32)  # input vertices per vertex; empty if none matter
    min_size: int = 0
    max_size: int = MAX_VERTICES
    fine: float = _PROHIBITIVE  # what a move pays for each vertex too many or too few
    keeps_communities: bool = False  # no move founds, empties or disconnects one

    @classmethod
    def at_most(cls, max_size: int, n: int) -> "Constraints":
        """For an input of n vertices."""
        return cls(np.ones(n, np.int32), max_size=max_size) if max_size < n else cls()

    def contracted(self, groups: np.ndarray) -> "Constraints":
        if not len(self.counts):
            return self
        return self._replace(counts=np.bincount(groups, self.counts).astype(np.int32))

    def among(self, members: np.ndarray) -> "Constraints":
        return self._replace(counts=self.counts[members]) if len(self.counts) else self

    def copied(self, places: np.ndarray) -> "Constraints":
        """For copies side by side, where `places[c, v]` is vertex v of copy c."""
        if not len(self.counts):
            return self
        counts = np.empty(places.size, np.int32)
        counts[places] = self.counts
        return self._replace(counts=counts)
