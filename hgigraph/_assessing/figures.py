"""Score one search: how well it predicts the held-out edges, and recovers the given communities."""

import math
from typing import NamedTuple

import numpy as np

from .._graph import crossed, looked_up, ranks_of, summed
from .pairs import Pairs


class Prediction(NamedTuple):
    """How much more often the held-out pairs lie inside communities than the null model expects."""

    z: float
    error: float  # the standard error of that excess, as a share of the pairs
    modularity: float


def predicted(held_out: Pairs, labels: np.ndarray) -> Prediction:
    """Test the labels on the held-out pairs, by a normal approximation to the binomial.

    Pairs count by the ranks of their weights, so that a few heavy ones cannot decide the test.
    """
    if not len(held_out.ends):
        return Prediction(z=0.0, error=1.0, modularity=0.0)
    end_labels = looked_up(labels, held_out.ends.ravel()).reshape(-1, 2).T.copy()
    weights = held_out.weights
    ranks = np.ones(end_labels.shape[1]) if weights is None else ranks_of(weights)
    inside, expected = _inside_and_expected(held_out, end_labels, ranks)
    modularity = inside - expected
    if weights is not None:
        modularity = np.subtract(*_inside_and_expected(held_out, end_labels, weights))
    variance = expected * (1 - expected) * np.square(ranks).sum() / ranks.sum() ** 2
    error = math.sqrt(variance) if 1e-12 < expected < 1 - 1e-12 else 1.0
    return Prediction(z=(inside - expected) / error, error=error, modularity=float(modularity))


def _inside_and_expected(
    pairs: Pairs, end_labels: np.ndarray, weights: np.ndarray
) -> tuple[float, float]:
    """The share of the weight that lies inside communities, and the null model's share."""
    shares, count = weights / weights.sum(), int(end_labels.max()) + 1
    first, second = end_labels
    forward = shares * (0.5 if pairs.forward is None else pairs.forward)
    backward = shares - forward
    leaving = summed(first, forward, count) + summed(second, backward, count)
    arriving = summed(second, forward, count) + summed(first, backward, count)
    return float(shares[first == second].sum()), float((leaving * arriving).sum())


class Recovery(NamedTuple):
    """How well one search recovered the given communities. NaN marks those left without edges."""

    best_jaccard: np.ndarray  # for each given community, with the most similar one found
    confidence: np.ndarray  # for each vertex


def recovery(given: np.ndarray, found: np.ndarray, has_edge: np.ndarray) -> Recovery:
    """Cluster-wise Jaccard stability (Hennig, 2007), among the vertices that have an edge.

    The communities found cut each given community into overlaps. A vertex's confidence is the size
    of its overlap, divided by that of the largest overlap of its given community.
    """
    count, confidence = int(given.max()) + 1, np.full(len(given), np.nan, np.float32)
    given, found = given[has_edge], found[has_edge]
    overlap_of = crossed(given, found)  # an overlap is identified by its first vertex
    sizes = np.bincount(overlap_of)
    firsts = np.flatnonzero(sizes)
    owners, shared = given[firsts], sizes[firsts]
    unions = np.bincount(given)[owners] + np.bincount(found)[found[firsts]] - shared
    best_jaccard, largest = np.full(count, np.nan), np.zeros(count, np.int64)
    np.fmax.at(best_jaccard, owners, shared / unions)
    np.maximum.at(largest, owners, shared)
    confidence[has_edge] = sizes[overlap_of] / largest[given]
    return Recovery(best_jaccard=best_jaccard, confidence=confidence)
