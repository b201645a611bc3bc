"""How much a set of vertices looks like one planted community in an otherwise random graph."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency

_NO_COMMUNITY = -1000.0  # below every real score
_MOST_FITS = 10
_WELL_SEPARATED = 0.7  # the share of a set's strength that stays inside it


def leaking_share(region: Adjacency, members: np.ndarray) -> float:
    """The share of the members' total strength that is on edges leaving the set."""
    return 1 - region.weight_to(members)[members].sum() / region.strengths[members].sum()


class PlantedModel(NamedTuple):
    """The null model's two facts about the whole graph. Weights are in units of their mean."""

    n: int
    total_strength: float

    def score(self, inside: float, volume: float, size: int) -> float:
        """Score a set of `size` vertices, whose total strength `volume` has `inside` within it.

        The score is the Kullback-Leibler divergence of the share that stays inside from the null
        model's share, as in asymptotic surprise (Traag et al., 2015), minus the description length
        of the set. Both are per edge, or the union of two communities would beat each of them.
        """
        stays, expected = min(inside / volume, 1 - 1e-12), volume / self.total_strength
        # A set with over half of the graph's strength must lose at most half the expected share.
        if stays <= expected or (expected > 0.5 and 2 * (1 - stays) > 1 - expected):
            return _NO_COMMUNITY + size / self.n
        surprise = stays * math.log(stays / expected)
        surprise += (1 - stays) * math.log((1 - stays) / (1 - expected))
        # A well-separated clique has no description length, since any of its edges identifies it.
        if size > 2 and stays > _WELL_SEPARATED and math.isclose(inside, size * (size - 1)):
            return surprise
        return surprise - 2 * size * math.log(self.n / size) / volume

    def refine(
        self, region: Adjacency, members: np.ndarray, n_fixed: int
    ) -> Iterator[tuple[float, np.ndarray]]:
        """Fit the planted partition model to the mask `members`, and yield each set with its score.

        Each step estimates the rates of edges inside and outside the set, and then takes the
        vertices that are more likely in it than not. The first `n_fixed` vertices always stay.
        """
        for _ in range(_MOST_FITS):
            weight_in = region.weight_to(members)
            size, volume = int(np.count_nonzero(members)), region.strengths[members].sum()
            inside = weight_in[members].sum()
            yield self.score(inside, volume, size), members
            stays = inside / volume
            strays = max(volume - inside, 1e-3) / max(self.total_strength - volume, 1e-3)
            if stays <= strays or size == self.n:
                return
            log_ratio = weight_in * math.log(stays / strays) - region.strengths * (stays - strays)
            likely = log_ratio > math.log((self.n - size) / size)  # the prior odds against
            likely[:n_fixed] = True
            if np.array_equal(likely, members):
                return
            members = likely
