"""How much each pixel differs from its neighbours, and the grid graphs that hold it."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency
from .kernels.grid import grid_rows


class Contrasts(NamedTuple):
    """Distances between features, in units of their mean."""

    across: np.ndarray  # to the pixel on the right
    down: np.ndarray

    def grid(self, weigh: Callable[[np.ndarray], np.ndarray]) -> Adjacency:
        """Build the 4-connected grid graph. `weigh` turns contrasts into positive weights."""
        return Adjacency(*grid_rows(weigh(self.across), weigh(self.down)))


def contrasts_of(planes: Iterable[np.ndarray]) -> Contrasts:
    across: np.ndarray = np.zeros((), np.float32)
    down = across
    for plane in planes:
        across = across + np.diff(plane, axis=1) ** 2
        down = down + np.diff(plane, axis=0) ** 2
    across, down = np.sqrt(across), np.sqrt(down)
    total = float(across.sum(dtype=float) + down.sum(dtype=float))
    unit = total / (across.size + down.size) if total else 1.0
    return Contrasts(across=across / unit, down=down / unit)


def blurred(planes: list[np.ndarray]) -> Iterator[np.ndarray]:
    """Apply a box blur about 1% as wide as the image, which removes fine texture."""
    reach = max(1, round(planes[0].size ** 0.5 / 200))
    width = 2 * reach + 1
    for plane in planes:
        sums = np.pad(plane, (reach + 1, reach), "edge").cumsum(axis=1, dtype=float)
        sums = (sums[:, width:] - sums[:, :-width]).cumsum(axis=0)
        yield ((sums[width:] - sums[:-width]) / width**2).astype(np.float32)
