"""Masses by layer, of which only those that are not 0 are held."""

from typing import NamedTuple

import numpy as np

from .._graph import Links, summed_rows
from .._support import Workers


class Layers(NamedTuple):
    masses: Links  # a sparse matrix: a row for each vertex, and a column for each layer
    factors: np.ndarray  # by layer

    @classmethod
    def of_difference(cls, masses: np.ndarray, counter_masses: np.ndarray) -> "Layers":
        """Two layers, of which the second counts against the first."""
        table = np.column_stack([masses, counter_masses])
        is_nonzero = table != 0
        offsets = np.append(np.int32(0), is_nonzero.ravel().cumsum(dtype=np.int32)[1::2])
        layers = (np.flatnonzero(is_nonzero) & 1).astype(np.int32)
        return cls(Links(offsets, layers, table[is_nonzero]), np.array([1.0, -1.0]))

    @property
    def are_opposed(self) -> bool:
        """Whether the layers come from `of_difference`."""
        return len(self.factors) == 2 and self.factors[1] < 0

    def contracted(self, groups: np.ndarray, count: int, workers: Workers) -> "Layers":
        masses = summed_rows(self.masses, groups, count, len(self.factors), workers)
        return Layers(masses, self.factors)

    def of(self, members: np.ndarray) -> "Layers":
        offsets, layers, masses = self.masses
        counts = offsets[members + 1] - offsets[members]
        ends = np.append(np.int32(0), counts.cumsum(dtype=np.int32))
        entries = (offsets[members] - ends[:-1]).repeat(counts) + np.arange(ends[-1])
        return Layers(Links(ends, layers[entries], masses[entries]), self.factors)

    def padded(self, count: int) -> "Layers":
        """With so many more vertices, which have no mass."""
        offsets = np.pad(self.masses.offsets, (0, count), "edge")
        return Layers(self.masses._replace(offsets=offsets), self.factors)
