"""What is allowed: the rules that every single step of a search keeps."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._graph import MAX_VERTICES

_PROHIBITIVE = 1e200  # above any gain
_NONE = np.empty(0, np.int32)


class Constraints(NamedTuple):
    """Sizes count the input's vertices. The defaults allow everything."""

    counts: np.ndarray = _NONE  # input vertices per vertex; empty if none matter
    min_size: int = 0
    max_size: int = MAX_VERTICES
    fine: float = _PROHIBITIVE  # what a move pays for each vertex too many or too few
    keeps_communities: bool = False  # no move founds, empties or disconnects one
    pins: np.ndarray = _NONE  # 1 for each vertex with a fixed label: no two share a community

    @property
    def allow_everything(self) -> bool:
        return not len(self.counts) and not len(self.pins)

    def sizes(self, n: int) -> np.ndarray:
        """`counts`, spelled out for n vertices."""
        return self.counts if len(self.counts) else np.ones(n, np.int32)

    def mapped(self, change: Callable[[np.ndarray], np.ndarray]) -> "Constraints":
        """For other vertices, whose counts and pins `change` makes from these."""
        if self.allow_everything:
            return self
        counts, pins = (
            change(old.astype(float)).astype(np.int32) if len(old) else old
            for old in (self.counts, self.pins)
        )
        return self._replace(counts=counts, pins=pins)
