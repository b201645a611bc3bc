"""What one search on thinned edges says: of the edges held out, and of the given communities."""

import math
from typing import NamedTuple

import numpy as np

from .._graph import crossed, looked_up, ranks_of, summed
from .pairs import Pairs


class Prediction(NamedTuple):
    """How much more often than by chance the held-out pairs lie inside the communities."""

    z: float
    error: float  # the standard error of that excess, as a share of the pairs
    modularity: float


def predicted(held_out: Pairs, labels: np.ndarray) -> Prediction:
    """Pairs count by the ranks of their weights, so that no few heavy ones decide."""
    if not len(held_out.ends):
        return Prediction(0.0, 1.0, 0.0)
    homes = looked_up(labels, held_out.ends.ravel()).reshape(-1, 2).T.copy()
    ranks = np.ones(homes.shape[1]) if held_out.weights is None else ranks_of(held_out.weights)
    inside, expected = _inside_and_expected(held_out, homes, ranks)
    modularity = inside - expected
    if held_out.weights is not None:
        modularity = np.subtract(*_inside_and_expected(held_out, homes, held_out.weights))
    variance = expected * (1 - expected) * np.square(ranks).sum() / ranks.sum() ** 2
    error = math.sqrt(variance) if 1e-12 < expected < 1 - 1e-12 else 1.0
    return Prediction((inside - expected) / error, error, float(modularity))


def _inside_and_expected(
    pairs: Pairs, homes: np.ndarray, weights: np.ndarray
) -> tuple[float, float]:
    """The share of the weight that lies inside communities, and the null model's share."""
    shares, count = weights / weights.sum(), int(homes.max()) + 1
    forward = shares * (0.5 if pairs.forward is None else pairs.forward)
    backward = shares - forward
    leaving = summed(homes[0], forward, count) + summed(homes[1], backward, count)
    arriving = summed(homes[1], forward, count) + summed(homes[0], backward, count)
    return float(shares[homes[0] == homes[1]].sum()), float((leaving * arriving).sum())


class Agreement(NamedTuple):
    """Both are NaN where no edge was left to go by."""

    best_jaccard: np.ndarray  # for each given community, with any that was found
    company: np.ndarray  # for each vertex


def agreement(given: np.ndarray, found: np.ndarray, has_edge: np.ndarray) -> Agreement:
    """Among the vertices that have an edge, after Hennig (2007).

    A vertex's company is how many of its given community were found with it, as a share of the
    most that were found together.
    """
    count, company = int(given.max()) + 1, np.full(len(given), np.nan, np.float32)
    given, found = given[has_edge], found[has_edge]
    overlap_of = crossed(given, found)  # each overlap is called by its first vertex
    sizes = np.bincount(overlap_of)
    firsts = np.flatnonzero(sizes)
    owners, shared = given[firsts], sizes[firsts]
    unions = np.bincount(given)[owners] + np.bincount(found)[found[firsts]] - shared
    best_jaccard, largest = np.full(count, np.nan), np.zeros(count, np.int64)
    np.fmax.at(best_jaccard, owners, shared / unions)
    np.maximum.at(largest, owners, shared)
    company[has_edge] = sizes[overlap_of] / largest[given]
    return Agreement(best_jaccard, company)
