"""Edge weights: from what the caller gave to a checked array."""

import math
import sys
from collections.abc import Callable, Mapping, Sequence, Set
from functools import partial
from typing import Any, NamedTuple

import igraph
import numpy as np
from numpy.typing import ArrayLike

from .._support import warn
from .checks import check_unchanged
from .kernels.floats import extremes, unboxed
from .vertices import names_of

Weights = str | ArrayLike | None


NEEDS_SIGNS = 'only objective="cpm" and objective="signed" take negative ones'


def edge_weights(graph: igraph.Graph, weights: Weights, signed: bool = False) -> np.ndarray | None:
    """One float per edge, in a new array; `None` for an unweighted graph."""
    if weights is None:
        return None
    return as_floats(weight_column(graph, weights), partial(describe_edge, graph), signed)


def weight_column(
    graph: igraph.Graph, weights: Any, argument: str = "weights"
) -> Sequence | np.ndarray:
    """Weights or other values, as something of the right length that edge ids can index."""
    if isinstance(weights, str):
        check_attribute(graph, weights)
        return graph.es[weights] if graph.ecount() else []
    if hasattr(weights, "iloc") and weights.ndim == 1:
        weights = _in_edge_order(graph, weights, argument)
    if hasattr(weights, "__array__"):
        column = np.ma.filled(weights, math.nan) if np.ma.is_masked(weights) else weights
        column = np.asarray(column)
        if column.ndim != 1:
            raise ValueError(f"{argument} must have one dimension, not the shape {column.shape}")
    elif isinstance(weights, Mapping | Set | bytes) or not hasattr(weights, "__iter__"):
        kind = type(weights).__name__
        raise TypeError(f"{argument} must be an edge attribute's name or a sequence, not {kind}")
    else:
        column = weights if isinstance(weights, Sequence) else list(weights)
    if len(column) != graph.ecount():
        raise ValueError(f"there are {len(column)} {argument} for {graph.ecount()} edges")
    return column


def _in_edge_order(graph: igraph.Graph, series: Any, argument: str) -> Any:
    """A Series by position, unless its index holds the ends of the edges or igraph's ids."""
    index, count = series.index, graph.ecount()
    if index.nlevels == 2 and index.is_unique:
        names = names_of(graph) or range(graph.vcount())
        places = dict(zip(index, range(len(index)), strict=True))
        if not graph.is_directed():
            places = {pair[::-1]: place for pair, place in places.items()} | places
        found = [places.get((names[a], names[b]), -1) for a, b in graph.get_edgelist()]
        if -1 not in found:
            return series.iloc[found]
    elif index.dtype.kind in "iu" and not index.is_monotonic_increasing and index.is_unique:
        if (len(index), index.min(), index.max()) != (count, 0, count - 1):
            return series
        if index.name == "edge ID":  # as `get_edge_dataframe` calls it
            return series.sort_index()
        warn(
            f"{argument} are matched with the edges by position, though their index has another "
            "order: pass their .to_numpy() to confirm that, or .sort_index() if it holds ids"
        )
    return series


def weight_reader(graph: igraph.Graph, weights: Weights) -> Callable[[np.ndarray], np.ndarray]:
    """A function from edge ids to their checked weights, which looks at no other edge."""

    def checked(values: Sequence | np.ndarray, edges: np.ndarray) -> np.ndarray:
        return as_floats(values, lambda place: describe_edge(graph, int(edges[place])))

    if isinstance(weights, str):
        check_attribute(graph, weights)
        return lambda edges: checked(graph.es[edges.tolist()][weights] if len(edges) else [], edges)
    column = weight_column(graph, weights)

    def read(edges: np.ndarray) -> np.ndarray:
        check_unchanged(graph.ecount(), len(column))
        if isinstance(column, np.ndarray):
            return checked(column[edges], edges)
        return checked([column[edge] for edge in edges.tolist()], edges)

    return read


def check_attribute(graph: igraph.Graph, name: str) -> None:
    known = graph.edge_attributes()
    if name not in known:
        listing = ", ".join(map(repr, known)) or "none"
        raise ValueError(f"the graph has no edge attribute {name!r}; it has {listing}")


def as_floats(
    values: Sequence | np.ndarray, describe: Callable[[int], str], signed: bool = False
) -> np.ndarray:
    """The weights as floats, or an error in which `describe` names the first bad one's edge."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        floats = values.astype(np.float64, order="C")
    else:
        if type(values) is not list:
            values = values.tolist() if isinstance(values, np.ndarray) else list(values)
        try:
            floats = unboxed(values)
        except (TypeError, ValueError, OverflowError):
            floats = np.array([_float_or_nan(value) for value in values])
    least = -sys.float_info.max if signed else 0
    lowest, are_finite, *_ = extremes(floats)
    if not are_finite or lowest < least:
        place = int(np.argmin((floats >= least) & (floats < math.inf)))
        value = values[place].item() if isinstance(values, np.ndarray) else values[place]
        rule = "weights must be finite numbers" + " of at least 0" * (not signed)
        way_out = f"; {NEEDS_SIGNS}" if -math.inf < floats[place] < 0 else ""
        raise ValueError(f"{describe(place)} has the weight {value!r}: {rule}{way_out}")
    return floats


def _float_or_nan(value: Any) -> float:
    try:
        return unboxed([value])[0]
    except (TypeError, ValueError, OverflowError):
        return math.nan


def describe_edge(graph: igraph.Graph, edge: int) -> str:
    ends = graph.es[edge].tuple
    if "name" in graph.vertex_attributes():
        ends = [graph.vs[end]["name"] for end in ends]
    return f"edge {edge} ({ends[0]!r}, {ends[1]!r})"


class Rescaled(NamedTuple):
    values: np.ndarray | None
    unit: float = 1.0  # the given weight that is now 1
    is_signed: bool = False


def rescaled(weights: np.ndarray | None) -> Rescaled:
    """The same proportions with the largest near 1, so that no sum or product overflows.

    Equal weights become exactly 1. Others are scaled by a power of two, which keeps ties. One
    that would underflow stays an edge, of the least weight that a float holds in full.
    """
    if weights is None:
        return Rescaled(None)
    lowest, _, least, most = extremes(weights)
    if not most:
        return Rescaled(weights)
    unit = most if most in (least, 1) else math.ldexp(1, min(math.frexp(most)[1], 1023))
    if least / unit >= sys.float_info.min:
        return Rescaled(weights if unit == 1 else weights / unit, unit, lowest < 0)
    with np.errstate(under="ignore"):
        sizes = np.maximum(np.abs(weights) / unit, sys.float_info.min)
    return Rescaled(np.sign(weights) * sizes, unit, lowest < 0)
