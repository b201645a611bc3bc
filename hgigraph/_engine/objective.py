"""What is optimised: the weight inside communities, less what chance would put there."""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, rounded
from .layers import Layers

_HIGHEST_CHANCE = 1e100  # splits all that can be split, and overflows nothing
_SAMPLE = 1000
# A short first level raises the resolution so many times, or until a community of so many average
# vertices is worth nothing; but not until chance explains more than this share of an average link.
_LEAST_BOOST, _LARGEST_FIRST_COMMUNITY, _MOST_EXPLAINED = 4, 3000, 0.5


class Objective(NamedTuple):
    """Chance links u and v with the weight `chance * masses[u] * masses[v]`.

    With `layers`, that product is a sum over them: a factor times the two masses in the layer.
    `masses` then only guide growth. All masses add up, so a community or a contracted vertex is
    judged as one vertex is. Kernels take all expectations from here, never from the graph.
    """

    masses: np.ndarray
    scale: float
    total: float  # the strength that scores are shares of: the measure of a gain worth having
    resolution: float = 1.0
    layers: Layers | None = None
    is_signed: bool = False  # links can be negative, and so can what chance expects
    counts_vertices: bool = False  # the masses say nothing of the links

    @property
    def chance(self) -> float:
        chance = min(self.resolution / self.scale, _HIGHEST_CHANCE)
        # Under CPM it is a weight, so it is rounded as they are, and their unit decides no tie.
        return rounded(chance) if self.counts_vertices else chance

    def first_boost(self, links: int) -> float:
        """The multiple of the resolution for a short first level, in rows with so many entries."""
        n = len(self.masses) or 1
        mass = float(self.masses.sum() if self.counts_vertices else self.total) / n
        explained = self.chance * mass * mass * links / self.total
        if explained < 1e-100:
            return 1.0
        wanted = max(_LEAST_BOOST * explained, links / n / _LARGEST_FIRST_COMMUNITY)
        return max(min(wanted, _MOST_EXPLAINED) / explained, 1.0)

    def on(self, masses: np.ndarray, layers: Layers | None = None) -> "Objective":
        """For other vertices."""
        return Objective(masses, *self[1:4], layers, *self[5:])  # faster than _replace


def modularity(graph: Adjacency) -> Objective:
    total = graph.total_strength
    return Objective(graph.strengths, total, total)


def constant_potts(
    graph: Adjacency, unit: float, sizes: np.ndarray | None = None, *, is_signed: bool
) -> Objective:
    """The resolution is a weight as the caller counts it, to whom the graph's 1 is `unit`."""
    total = graph.total_strength
    if len(graph.weights):  # CPM judges each edge by itself, so heavy ones must not set the measure
        sample = np.abs(graph.weights[:: 1 + len(graph.weights) // _SAMPLE])
        total = max(float(np.median(sample)) * len(graph.weights), 1e-200)
    masses = np.ones(graph.n) if sizes is None else sizes
    return Objective(masses, unit, total, is_signed=is_signed, counts_vertices=True)


def directed_modularity(graph: Adjacency, out_strengths: np.ndarray) -> Objective:
    """Four times out · in is (out + in)² − (out − in)²."""
    layers = Layers.of_difference(graph.strengths, 2 * out_strengths - graph.strengths)
    return modularity(graph)._replace(layers=layers)


def signed_modularity(graph: Adjacency, friends: np.ndarray, foes: np.ndarray) -> Objective:
    """From the positive and negative strengths. Each kind has its own total, so masses carry it."""
    total = graph.total_strength
    masses, counter = (s / np.sqrt(s.sum() / total or 1) for s in (friends, foes))
    layers = Layers.of_difference(masses, counter)
    # Growth divides by masses.
    return Objective(np.maximum(masses, 1e-300), total, total, layers=layers, is_signed=True)
