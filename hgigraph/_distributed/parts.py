"""Give the parts of a table, each with its own vertex names, one common numbering."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._graph import Order, looked_up
from .._names import Coded, VertexIndex, in_vertex_order, numbered_together
from .._sources import EdgeSource
from .._support import Workers, require
from .shards import ArcList

_EXACT_BITS = 51  # sums of whole numbers up to 2**53 are exact, and an edge is counted twice


class Part(NamedTuple):
    """One part of the table. It is a tuple, so that Dask can measure it and spill it to disk."""

    names: Any  # as `VertexIndex.compact` has them
    ends: np.ndarray
    weights: np.ndarray | None


class Extent(NamedTuple):
    """The size of a part."""

    edges: int
    vertices: int
    has_text: bool  # whether its names are anything but numbers
    heaviest: float = 0.0
    relative_sum: float = 0.0  # the sum of the weights, divided by the heaviest


def as_part(source: EdgeSource) -> Part:
    free_arrows_cache()
    return Part(names=source.index.compact, ends=source.ends, weights=source.weights)


def free_arrows_cache() -> None:
    """Arrow's cache can be three times the size of the last table, and Dask cannot spill it."""
    require("pyarrow").default_memory_pool().release_unused()


def extent_of(part: Part) -> Extent:
    extent = Extent(
        edges=len(part.ends),
        vertices=len(part.names),
        has_text=not isinstance(part.names, np.ndarray),
    )
    if part.weights is None or not part.weights.any():
        return extent
    heaviest = float(part.weights.max())
    return extent._replace(heaviest=heaviest, relative_sum=float((part.weights / heaviest).sum()))


def exact_shift(extents: list[Extent]) -> int:
    """The power of 2 that scales the weights to integers whose sums are exact in any order."""
    heaviest = max(extent.heaviest for extent in extents) or 1.0
    relative_sum = sum(extent.heaviest / heaviest * extent.relative_sum for extent in extents)
    return _EXACT_BITS - math.frexp(heaviest)[1] - math.frexp(relative_sum)[1]


def part_names(part: Part) -> Any:
    return part.names


def united(*names: Any) -> Any:
    """Merge lists of names as one machine would: integers sorted, others by first appearance."""
    free_arrows_cache()  # what Dask has spilled since
    values, codes = numbered_together(names)
    return in_vertex_order(Coded(values, np.concatenate(codes))).values


def order_of(names: Any) -> Order:
    return VertexIndex(names).order(Workers())


def with_global_ids(part: Part, names: Any, order: Order) -> Part:
    """Renumber the part's ends by their places among all `names`, permuted by `order`."""
    places = order.new_ids(VertexIndex(names).find_exactly(VertexIndex(part.names)))
    return part._replace(names=None, ends=looked_up(places, part.ends.ravel()).reshape(-1, 2))


def arcs_of(part: Part, rows: slice, shift: int) -> ArcList:
    """Turn each of these edges into two opposite arcs, with its weight scaled to an integer."""
    ends = part.ends[rows]
    weights = np.empty(0)
    if part.weights is not None:
        is_edge = part.weights[rows] > 0
        with np.errstate(under="ignore"):
            weights = np.ldexp(part.weights[rows][is_edge], shift)
        ends, weights = ends[is_edge], np.maximum(weights.round(), 1)
    return ArcList(tails=ends.T.ravel(), heads=ends.T[::-1].ravel(), weights=np.tile(weights, 2))
