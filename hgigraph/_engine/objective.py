"""What is optimised: the weight inside communities, less what a null model expects there."""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, rounded
from .layers import Layers

_HIGHEST_NULL_FACTOR = 1e100  # splits all that can be split, and overflows nothing
_SAMPLE = 1000
# A short first level raises the resolution so many times, or until a community of so many average
# vertices is worth nothing; but only until the null model expects this share of a mean edge.
_LEAST_BOOST, _LARGEST_FIRST_COMMUNITY, _MOST_EXPLAINED = 4, 3000, 0.5


class Objective(NamedTuple):
    """The null model expects the weight `null_factor * masses[u] * masses[v]` between u and v.

    A mass is a node weight: the strength for modularity, and the size for CPM.

    With `layers`, that product is a sum over them: a factor times the two masses in the layer.
    `masses` then only guide growth. All masses add up, so a community or a contracted vertex is
    judged as one vertex is. Kernels take all expectations from here, never from the graph.
    """

    masses: np.ndarray
    scale: float
    total: float  # the strength that scores are shares of: the measure of a gain worth having
    resolution: float = 1.0
    layers: Layers | None = None
    is_signed: bool = False  # edges can be negative, and so can expected weights
    counts_vertices: bool = False  # the masses are sizes, not strengths

    @property
    def null_factor(self) -> float:
        null_factor = min(self.resolution / self.scale, _HIGHEST_NULL_FACTOR)
        # Under CPM it is a weight, so it is rounded as they are, and their unit decides no tie.
        return rounded(null_factor) if self.counts_vertices else null_factor

    def first_boost(self, entries: int) -> float:
        """The multiple of the resolution for a short first level, in rows with so many entries."""
        n = len(self.masses) or 1
        mass = float(self.masses.sum() if self.counts_vertices else self.total) / n
        explained = self.null_factor * mass * mass * entries / self.total
        if explained < 1e-100:
            return 1.0
        wanted = max(_LEAST_BOOST * explained, entries / n / _LARGEST_FIRST_COMMUNITY)
        return max(min(wanted, _MOST_EXPLAINED) / explained, 1.0)

    def on(self, masses: np.ndarray, layers: Layers | None = None) -> "Objective":
        """The same objective for other vertices."""
        return self._replace(masses=masses, layers=layers)


def modularity(graph: Adjacency) -> Objective:
    """Newman and Girvan's (2004), with the resolution of Reichardt and Bornholdt (2006)."""
    total = graph.total_strength
    return Objective(graph.strengths, scale=total, total=total)


def constant_potts(
    graph: Adjacency, unit: float, sizes: np.ndarray | None = None, *, is_signed: bool
) -> Objective:
    """The constant Potts model, CPM (Traag, Van Dooren and Nesterov, 2011).

    Its resolution is a weight in the caller's unit, in which a weight of 1 here is `unit`.
    """
    total = graph.total_strength
    if len(graph.weights):  # CPM judges each edge by itself, so heavy ones must not set the measure
        sample = np.abs(graph.weights[:: 1 + len(graph.weights) // _SAMPLE])
        total = max(float(np.median(sample)) * len(graph.weights), 1e-200)
    masses = np.ones(graph.n) if sizes is None else sizes
    return Objective(masses, scale=unit, total=total, is_signed=is_signed, counts_vertices=True)


def directed_modularity(graph: Adjacency, out_strengths: np.ndarray) -> Objective:
    """Leicht and Newman's (2008). It is two layers, as 4 · out · in = (out + in)² − (out − in)²."""
    layers = Layers.of_difference(graph.strengths, 2 * out_strengths - graph.strengths)
    return modularity(graph)._replace(layers=layers)


def signed_modularity(graph: Adjacency, positive: np.ndarray, negative: np.ndarray) -> Objective:
    """That of Gómez, Jensen and Arenas (2009), from the positive and the negative strengths.

    Each sign has a total of its own, which is folded into its masses.
    """
    total = graph.total_strength
    masses, counter = (s / np.sqrt(s.sum() / total or 1) for s in (positive, negative))
    layers = Layers.of_difference(masses, counter)
    # Growth divides by masses.
    return Objective(
        np.maximum(masses, 1e-300), scale=total, total=total, layers=layers, is_signed=True
    )
