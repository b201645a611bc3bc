"""The figures of one partition, as plain arrays."""

import numpy as np

from .._graph import Adjacency, contract, group_by, rounded, summed, weight_leaving
from .._support import Workers
from .kernels.leaders import highest_in_rows

KINDS = ("neither", "weak", "strong")
LEADERS = 3
ROUNDING = 1e-11  # how much the order of its terms can change a sum, as a share of it

Figures = dict[str, np.ndarray]


def figures_of(graph: Adjacency, labels: np.ndarray, workers: Workers) -> Figures:
    """Labels are numbered from 0. The graph's rows may hold loops, repeats and zeros.

    `labels` and `inner` have a value for each vertex, and the others for each community. In
    `leaders` and `nearest`, -1 is none.
    """
    count = int(labels.max(initial=-1)) + 1
    outer = weight_leaving(graph, labels, workers)
    inner = np.where(exceeds(graph.strengths, outer), graph.strengths - outer, 0.0)
    twice_inside, leaving = summed(labels, inner, count), summed(labels, outer, count)
    volumes = twice_inside + leaving
    rests = volumes.sum() - volumes
    if count:  # the largest may dwarf its rest, which a difference would lose
        rests[volumes.argmax()] = np.delete(volumes, volumes.argmax()).sum()
    sides = np.minimum(volumes, rests)
    doubters = np.bincount(labels[~exceeds(inner, outer)], minlength=count)
    bounds, members = group_by(labels, count)
    offsets, others, weights, _ = contract(graph, labels, count, workers)
    return {
        "labels": labels,
        "inner": inner,
        "size": np.diff(bounds),
        "inside": twice_inside / 2,
        "leaving": leaving,
        "conductance": np.divide(leaving, sides, out=np.full(count, np.nan), where=sides > 0),
        "kind": np.where(doubters == 0, 2, exceeds(twice_inside, leaving)),
        "leaders": best_in_rows(bounds, members, inner[members], LEADERS),
        "nearest": np.where(leaving > 0, best_in_rows(offsets, others, weights, 1)[:, 0], -1),
    }


def volumes_of(figures: Figures) -> np.ndarray:
    """The sum of the strengths in each community."""
    return 2 * figures["inside"] + figures["leaving"]


def exceeds(these: np.ndarray, those: np.ndarray) -> np.ndarray:
    """By more than the order of a sum can."""
    return these > those * (1 + ROUNDING)


def best_in_rows(
    offsets: np.ndarray, ids: np.ndarray, values: np.ndarray, count: int
) -> np.ndarray:
    """As `highest_in_rows`, but values that differ only by rounding are tied."""
    return highest_in_rows(offsets, ids, rounded(values), count)
