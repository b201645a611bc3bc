"""Merge adjacent regions of an image, by agglomeration on the region adjacency graph."""

import numpy as np

from .._engine import Problem
from .._graph import contract
from .._search import Merger
from .._support import Workers
from .contrasts import Contrasts, blurred, contrasts_of

_COLOR_BINS = 24  # a quarter of the image's standard deviation each
_TEXTURE_BINS = 10  # by the logarithm of the contrast
_LEAST_CONTRAST = 0.01
# Merges that cost more tend to join regions that people see as two.
_HIGHEST_COST = 0.062
_TEXTURE_WEIGHT = 1.2  # relative to colour
_SAMPLING_NOISE = 3  # histograms of n pixels differ by about this / n, even in a uniform region
_LEAST_DISTANCE = 0.02  # so that the border still counts between regions that look the same
_BORDER_EXPONENT = 0.75  # of the product of a border's mean contrasts, sharp and blurred


class RegionMerger(Merger):
    """Merges regions by colour, texture and border. Its graph's weights are border lengths."""

    def __init__(
        self, planes: list[np.ndarray], sharp: Contrasts, labels: np.ndarray, workers: Workers
    ) -> None:
        super().__init__(Problem.of_modularity(sharp.grid(np.ones_like)), labels, workers)
        count = self.graph.n
        self._borders = [
            contract(contrasts.grid(lambda c: c + _LEAST_CONTRAST), labels, count, workers)
            for contrasts in (sharp, contrasts_of(blurred(planes)))
        ]
        spread = float(np.sqrt(np.mean([plane.var(dtype=float) for plane in planes]))) or 1.0
        # The mean falls in the middle of a bin, or rounding would split a flat plane over two.
        colors = ((plane - plane.mean()) * (4 / spread) + 12.5 for plane in planes)
        filled = np.pad(sharp.across, ((0, 0), (0, 1))), np.pad(sharp.down, ((0, 1), (0, 0)))
        textures = (1.5 * np.log2(contrast + 1e-3) + 5 for contrast in filled)
        self._histograms = [
            np.hstack([_histogram(labels, values, _COLOR_BINS) for values in colors]),
            np.hstack([_histogram(labels, values, _TEXTURE_BINS) for values in textures]),
        ]

    def merge_alike(self, fewest: int) -> None:
        """Merge while it is cheap, but leave at least `fewest` regions."""
        self.merge_while_it_gains(-_HIGHEST_COST, fewest)

    def scores(self) -> np.ndarray:
        """Score each pair of adjacent regions by the negative cost of merging them.

        The cost rises with the distance between their histograms, with the contrast along their
        border and with their size. It falls with the length of the border.
        """
        ends, lengths = (self.graph.owners(), self.graph.neighbors), self.graph.weights
        size = 1 / (1 / self.sizes[ends[0]] + 1 / self.sizes[ends[1]])
        color, texture = (_distances(histograms, *ends) for histograms in self._histograms)
        distance = color + _TEXTURE_WEIGHT * texture - _SAMPLING_NOISE / size
        unlike = np.maximum(distance, 0) + _LEAST_DISTANCE
        sharp, smooth = self._borders
        border = (sharp.weights * smooth.weights / lengths**2) ** _BORDER_EXPONENT
        return -unlike * border * np.sqrt(size / self.sizes.sum() * np.sqrt(size) / lengths)

    def contract(self, groups: np.ndarray, count: int) -> None:
        super().contract(groups, count)
        self._borders = [contract(border, groups, count, self._workers) for border in self._borders]
        self._histograms = [_summed(counts, groups, count) for counts in self._histograms]


def _histogram(labels: np.ndarray, values: np.ndarray, bins: int) -> np.ndarray:
    cells = labels.astype(np.int64) * bins + values.clip(0, bins - 1).astype(np.int64).ravel()
    counts = np.bincount(cells, minlength=(int(labels.max()) + 1) * bins)
    return counts.reshape(-1, bins).astype(np.float32)


def _distances(histograms: np.ndarray, these: np.ndarray, those: np.ndarray) -> np.ndarray:
    """Squared Hellinger distances: 0 for equal histograms, 1 for disjoint ones."""
    roots = np.sqrt(histograms / histograms.sum(axis=1, keepdims=True))
    return 1 - np.einsum("ij,ij->i", roots.take(these, axis=0), roots.take(those, axis=0))


def _summed(rows: np.ndarray, groups: np.ndarray, count: int) -> np.ndarray:
    width = rows.shape[1]
    cells = groups.astype(np.int64)[:, None] * width + np.arange(width)
    return np.bincount(cells.ravel(), rows.ravel()).reshape(count, width).astype(np.float32)
