"""Sorted rows as they come from a source, with loops, parallel edges and zero weights."""

from typing import NamedTuple

import numpy as np

from .._support import Workers
from .kernels.sorting import RowFiller
from .order import Order

UNWEIGHTED = np.empty(0)


class Links(NamedTuple):
    """Every edge stands in the rows of both its ends, so a loop stands twice in one."""

    offsets: np.ndarray
    neighbors: np.ndarray
    weights: np.ndarray  # empty if all are 1

    def owners(self) -> np.ndarray:
        """For each entry of `neighbors`, the vertex in whose row it stands."""
        return np.arange(len(self.offsets) - 1, dtype=np.int32).repeat(np.diff(self.offsets))


def sorted_rows(
    n: int,
    ends: np.ndarray,
    edge_weights: np.ndarray | None,
    at_head: float = 1.0,
    workers: Workers | None = None,
) -> Links:
    """The rows of a graph with these edges, each sorted by neighbour.

    A weight is multiplied by `at_head` in the row of its edge's head. With -1, its sign therefore
    says whether the edge leaves or arrives.

    Each edge first goes into the row of its higher end. Transposing those gives each row its higher
    neighbours, sorted, and transposing back gives it the lower ones, sorted.
    """
    filler, ends = RowFiller(workers or Workers()), np.ascontiguousarray(ends)
    lower, upper, offsets = np.zeros(n, np.int32), np.zeros(n, np.int32), np.zeros(n + 1, np.int32)
    filler.count(ends, lower, upper)
    np.cumsum(lower + upper, out=offsets[1:])
    middles = offsets[:-1] + lower
    lower_halves, upper_halves = (offsets[:-1], middles), (middles, offsets[1:])
    given = edge_weights
    if given is None:
        given = UNWEIGHTED if at_head == 1 else np.ones(len(ends))
    links = Links(offsets, np.empty(2 * len(ends), np.int32), np.empty(2 * len(given)))
    filler.enter(ends, given, links, lower_halves, at_head)
    filler.transpose(links, lower_halves, links, upper_halves, at_head)
    filler.transpose(links, upper_halves, links, lower_halves, at_head)
    return links


def reordered_rows(links: Links, order: Order, at_head: float, workers: Workers) -> Links:
    """The sorted rows of the same graph, with its vertices in this order."""
    if order.is_given:
        return links
    starts, stops = order.applied(links.offsets[:-1]), order.applied(links.offsets[1:])
    offsets = np.zeros_like(links.offsets)
    np.cumsum(stops - starts, out=offsets[1:])
    result = Links(offsets, np.empty_like(links.neighbors), np.empty_like(links.weights))
    room = order.undone(offsets[:-1]), order.undone(offsets[1:])
    RowFiller(workers).transpose(links, (starts, stops), result, room, at_head)
    return result


def row_sums(offsets: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The sum of each row's values, which is 0 for an empty row."""
    sums = np.zeros(len(offsets) - 1)
    is_filled = offsets[1:] > offsets[:-1]
    sums[is_filled] = np.add.reduceat(values, offsets[:-1][is_filled])
    return sums
