"""What is allowed: the rules that every single step of a search keeps."""

from typing import NamedTuple

import numpy as np

from .._graph import MAX_VERTICES


class Constraints(NamedTuple):
    """Sizes count the input's vertices. The defaults allow everything."""

    counts: np.ndarray = np.empty(0, np.int32)  # input vertices per vertex; empty if none matter
    min_size: int = 0  # no move leaves a community smaller; from 1 on, none is emptied
    max_size: int = MAX_VERTICES
    may_found: bool = True  # whether a vertex may leave to be alone

    @classmethod
    def on_sizes(
        cls, n: int, *, max_size: int, min_size: int = 0, may_found: bool = True
    ) -> "Constraints":
        """For an input of n vertices."""
        counts = np.ones(n if min_size or max_size < n else 0, np.int32)
        return cls(counts, min_size, max_size, may_found)

    def contracted(self, groups: np.ndarray) -> "Constraints":
        if not len(self.counts):
            return self
        return self._replace(counts=np.bincount(groups, self.counts).astype(np.int32))

    def copied(self, places: np.ndarray) -> "Constraints":
        """For copies side by side, where `places[c, v]` is vertex v of copy c."""
        if not len(self.counts):
            return self
        counts = np.empty(places.size, np.int32)
        counts[places] = self.counts
        return self._replace(counts=counts)
