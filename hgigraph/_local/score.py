"""How much a set of vertices looks like one planted community in an otherwise random graph."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency

_NO_COMMUNITY = -1000.0  # below every real score
_MOST_FITS = 10


def leaking_share(region: Adjacency, members: np.ndarray) -> float:
    """The share of a mask's strength that leaves it."""
    return 1 - region.weight_to(members)[members].sum() / region.strengths[members].sum()


class PlantedModel(NamedTuple):
    """All that it knows of the whole graph. Weights are in units of their mean."""

    n: int
    total_strength: float

    def score(self, inside: float, volume: float, size: int) -> float:
        """The surprise that so many links stay inside, less the cost of naming the members.

        Both are per link, or the union of two communities would beat each.
        """
        stays, expected = min(inside / volume, 1 - 1e-12), volume / self.total_strength
        # Over half of a graph is a community only if it clearly holds on to its links.
        if stays <= expected or (expected > 0.5 and 2 * (1 - stays) > 1 - expected):
            return _NO_COMMUNITY + size / self.n
        surprise = stays * math.log(stays / expected)
        surprise += (1 - stays) * math.log((1 - stays) / (1 - expected))
        # A clique that keeps its links needs no naming: any one of its edges names it.
        if size > 2 and stays > 0.7 and math.isclose(inside, size * (size - 1)):
            return surprise
        return surprise - 2 * size * math.log(self.n / size) / volume

    def refine(
        self, region: Adjacency, members: np.ndarray, n_fixed: int
    ) -> Iterator[tuple[float, np.ndarray]]:
        """Score a mask of members, keep who is likelier in than out, and repeat.

        The region's first `n_fixed` vertices always stay.
        """
        for _ in range(_MOST_FITS):
            links = region.weight_to(members)
            size, volume = int(np.count_nonzero(members)), region.strengths[members].sum()
            inside = links[members].sum()
            yield self.score(inside, volume, size), members
            stays = inside / volume
            strays = max(volume - inside, 1e-3) / max(self.total_strength - volume, 1e-3)
            if stays <= strays or size == self.n:
                return
            odds = links * math.log(stays / strays) - region.strengths * (stays - strays)
            likely = odds > math.log((self.n - size) / size)
            likely[:n_fixed] = True
            if np.array_equal(likely, members):
                return
            members = likely
