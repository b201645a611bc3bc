"""What is allowed: the rules that every single step of a search keeps."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

_PROHIBITIVE = 1e200  # above any gain
_NONE = np.empty(0)


class Constraints(NamedTuple):
    """The defaults allow everything."""

    sizes: np.ndarray = _NONE  # how many each vertex stands for; empty if no size matters
    min_size: float = 0
    max_size: float = math.inf
    penalty: float = _PROHIBITIVE  # what a move pays for each unit of size that is out of bounds
    keeps_communities: bool = False  # no move founds, empties or disconnects one
    pins: np.ndarray = _NONE  # 1 for each vertex with a fixed label: no two share a community

    @property
    def allow_everything(self) -> bool:
        return not len(self.sizes) and not len(self.pins)

    def kept_apart(self, labels: np.ndarray) -> np.ndarray:
        """The labels, with -1 for each pinned vertex whose community holds an earlier one."""
        labels, pins = labels.copy(), np.flatnonzero(self.pins)
        labels[np.delete(pins, np.unique(labels[pins], return_index=True)[1])] = -1
        return labels

    def mapped(self, change: Callable[[np.ndarray], np.ndarray]) -> "Constraints":
        """The same constraints for other vertices, whose sizes and pins `change` makes."""
        if self.allow_everything:
            return self
        sizes = change(self.sizes) if len(self.sizes) else self.sizes
        pins = change(self.pins) if len(self.pins) else self.pins
        return self._replace(sizes=sizes, pins=pins)
