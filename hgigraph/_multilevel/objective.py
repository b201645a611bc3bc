"""What is optimised: the weight inside communities, less what chance would put there."""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency

_HIGHEST_RESOLUTION = 1e100  # splits all that can be split, and overflows nothing


class Objective(NamedTuple):
    """Chance links vertices u and v with the weight `chance * masses[u] * masses[v]`.

    Masses add up, so a community or a contracted vertex is judged as one vertex is. Kernels take
    all expectations from here, never from the graph: an objective is a choice of masses and scale.
    """

    masses: np.ndarray
    scale: float
    resolution: float = 1.0

    @property
    def chance(self) -> float:
        return min(self.resolution, _HIGHEST_RESOLUTION) / self.scale

    def with_masses(self, masses: np.ndarray) -> "Objective":
        return Objective(masses, self.scale, self.resolution)


def modularity(graph: Adjacency) -> Objective:
    return Objective(graph.strengths, graph.total_strength)
