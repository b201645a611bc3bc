"""A table's parts, each with names of its own, as one numbered graph."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._graph import Order, looked_up
from .._names import Coded, VertexIndex, in_vertex_order, numbered_together
from .._sources import EdgeSource
from .._support import Workers, require
from .shards import Links

_EXACT_BITS = 51  # sums of whole numbers up to 2**53 are exact, and an edge is counted twice


class Part(NamedTuple):
    """A tuple, as Dask can tell its size and so knows when to spill it."""

    names: Any  # as `VertexIndex.compact` has them
    ends: np.ndarray
    weights: np.ndarray | None


class Extent(NamedTuple):
    edges: int
    vertices: int
    has_text: bool  # or any names but numbers
    heaviest: float = 0.0
    relative_sum: float = 0.0  # of the weights, over the heaviest


def as_part(source: EdgeSource) -> Part:
    free_arrows_cache()
    return Part(source.index.compact, source.ends, source.weights)


def free_arrows_cache() -> None:
    """It can be three times the size of the last table, and Dask cannot spill it."""
    require("pyarrow").default_memory_pool().release_unused()


def extent_of(part: Part) -> Extent:
    counts = len(part.ends), len(part.names), not isinstance(part.names, np.ndarray)
    if part.weights is None or not part.weights.any():
        return Extent(*counts)
    heaviest = float(part.weights.max())
    return Extent(*counts, heaviest, float((part.weights / heaviest).sum()))


def exact_shift(extents: list[Extent]) -> int:
    """Times 2 to this power and rounded, weights add up exactly, so in any order alike."""
    heaviest = max(extent.heaviest for extent in extents) or 1.0
    relative_sum = sum(extent.heaviest / heaviest * extent.relative_sum for extent in extents)
    return _EXACT_BITS - math.frexp(heaviest)[1] - math.frexp(relative_sum)[1]


def names_of(part: Part) -> Any:
    return part.names


def united(*names: Any) -> Any:
    """As on one machine: integers rise, and other names come as they first appear."""
    free_arrows_cache()  # what Dask has spilled since
    values, codes = numbered_together(names)
    return in_vertex_order(Coded(values, np.concatenate(codes))).values


def order_of(names: Any) -> Order:
    return VertexIndex(names).order(Workers())


def numbered(part: Part, names: Any, order: Order) -> Part:
    """With its ends as places among all names, in this order of them."""
    places = order.new_ids(VertexIndex(names).find_exactly(VertexIndex(part.names)))
    return Part(None, looked_up(places, part.ends.ravel()).reshape(-1, 2), part.weights)


def links_of(part: Part, rows: slice, shift: int) -> Links:
    """These edges from both their ends."""
    ends = part.ends[rows]
    weights = np.empty(0)
    if part.weights is not None:
        is_edge = part.weights[rows] > 0
        with np.errstate(under="ignore"):
            weights = np.ldexp(part.weights[rows][is_edge], shift)
        ends, weights = ends[is_edge], np.maximum(weights.round(), 1)
    return Links(ends.T.ravel(), ends.T[::-1].ravel(), np.tile(weights, 2))
