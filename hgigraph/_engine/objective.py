"""What is optimised: the weight inside communities, less what chance would put there."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency

_HIGHEST_CHANCE = 1e100  # splits all that can be split, and overflows nothing
_SAMPLE = 1000


class Objective(NamedTuple):
    """Chance links u and v with the weight `chance * (a[u] * a[v] - b[u] * b[v])`.

    Here a is `masses` and b is `counter_masses`. Both add up, so a community or a contracted vertex
    is judged as one vertex is. Kernels take all expectations from here, never from the graph.
    """

    masses: np.ndarray
    scale: float
    total: (
        float  # the strength that scores are shares of, and so the measure of a gain worth having
    )
    resolution: float = 1.0
    counter_masses: np.ndarray = np.empty(0)  # empty if all are 0
    is_signed: bool = False  # links can be negative, and so can what chance expects
    counts_vertices: bool = False  # the masses say nothing of the links

    @property
    def chance(self) -> float:
        return min(self.resolution / self.scale, _HIGHEST_CHANCE)

    def mapped(self, change: Callable[[np.ndarray], np.ndarray]) -> "Objective":
        """For other vertices, whose masses `change` makes from these."""
        counter = change(self.counter_masses) if len(self.counter_masses) else self.counter_masses
        return Objective(
            change(self.masses), *self[1:4], counter, *self[5:]
        )  # faster than _replace

    def layers(self) -> tuple[list[np.ndarray], list[float]]:
        """As kernels take it: chance sums, over layers, a factor times a product of masses."""
        if len(self.counter_masses):
            return [self.masses, self.counter_masses], [self.chance, -self.chance]
        return [self.masses], [self.chance]

    def products(self, product: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """`product(masses) - product(counter_masses)`: times `chance`, that is an expectation."""
        total = product(self.masses)
        return total - product(self.counter_masses) if len(self.counter_masses) else total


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
    return modularity(graph)._replace(counter_masses=2 * out_strengths - graph.strengths)


def signed_modularity(graph: Adjacency, friends: np.ndarray, foes: np.ndarray) -> Objective:
    """From the positive and negative strengths. Each kind has its own total, so masses carry it."""
    total = graph.total_strength
    masses, counter = (s / np.sqrt(s.sum() / total or 1) for s in (friends, foes))
    # Kernels divide by masses.
    masses = np.maximum(masses, 1e-300)
    return Objective(masses, total, total, counter_masses=counter, is_signed=True)
