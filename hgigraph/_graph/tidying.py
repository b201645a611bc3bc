"""From a source's rows to an `Adjacency`: parallel edges add up, and loops and zeros go.

For multilevel growth the result is canonical. It does not depend on the order of the edges, on the
unit of the weights, or on who added up parallel edges, so every form of input gives the same
communities. To that end weights are divided by the least and rounded to twelve digits: 0.1, 0.2
and 0.3 become 1, 2 and 3, times a power of two that brings the largest near 1, and their sums are
exact.
"""

import math
from typing import NamedTuple

import igraph
import numpy as np

from .._support import Workers
from .adjacency import Adjacency
from .checks import MAX_EDGES
from .kernels.floats import extremes
from .kernels.inspection import RowInspector, rounded
from .kernels.simplify import drop_loops, simplify, sort_parallel
from .links import UNWEIGHTED, Links, row_sums
from .rows import all_rows

# In a large graph, a few parallel edges cost less as repeats in the rows than weights would.
_REPEATS_FROM = 100_000  # distinct entries in the rows
_MOST_REPEATS = 0.25  # as a share of those
_CANCELLED = 1e-12  # a sum below this share of its terms' absolute values is a rounding error


class Canonical(NamedTuple):
    graph: Adjacency
    unit: float  # the given weight that is 1 in the graph
    # The part of each strength that negative edges give, if signs were asked for.
    negative_strengths: np.ndarray = UNWEIGHTED


def adjacency_of(graph: igraph.Graph, weights: np.ndarray | None, workers: Workers) -> Adjacency:
    """A simple graph with the weights as `checked_weights` gave them, for the paper's method."""
    inspector, links = RowInspector(workers), all_rows(graph, weights, workers)
    degrees, repeats, least, most = inspector.inspect(links)
    if not repeats and weights is None:
        return Adjacency(*links, degrees)
    links, loops = _simplified(links)
    degrees, _, least, most = inspector.inspect(links)
    if not most or (least == most and _can_count(loops, least)):
        return Adjacency(links.offsets, links.neighbors, UNWEIGHTED, degrees + loops / (most or 1))
    return Adjacency(*links, loops + row_sums(links.offsets, links.weights))


def canonical(links: Links, workers: Workers) -> Canonical:
    """The canonical graph, for weights of at least 0. This overwrites the arrays of `links`."""
    inspector = RowInspector(workers)
    degrees, repeats, least, most = inspector.inspect(links)
    if not len(links.weights):
        if repeats:
            kept, repeats = drop_loops(links.offsets, links.neighbors)
            links = Links(links.offsets, links.neighbors[:kept], UNWEIGHTED)
        if not repeats or _are_few(repeats, kept - repeats):
            return Canonical(Adjacency(*links, degrees), 1.0)
        loops = degrees - np.diff(links.offsets)
        links = _simplified(links)[0]
    elif repeats or not least:
        sort_parallel(*links)
        links, loops = _simplified(links)
    else:
        return _normalized(links, None, inspector, degrees, least, most)
    degrees, _, least, most = inspector.inspect(links)
    return _normalized(links, loops, inspector, degrees, least, most)


def canonical_with_signs(links: Links, workers: Workers, *, keeps_signs: bool) -> Canonical:
    """`canonical` for weights of either sign. Unless they are kept, signs only mark direction.

    A strength is a sum of absolute weights, so positive and negative edges do not cancel in it.
    """
    sort_parallel(*links)
    minus = np.abs(row_sums(links.offsets, np.minimum(links.weights, 0)))
    if keeps_signs:
        plus = row_sums(links.offsets, np.maximum(links.weights, 0))
        inspector = RowInspector(workers)
        _, repeats, least, _ = inspector.inspect(links)
        links = _netted(links) if repeats or not least else links
        _, _, least, most = extremes(links.weights)
        strongest = float(max(plus.max(), minus.max()))
        unit = _unit(least if most else strongest, strongest)
        inspector.normalize(links, unit)
        graph = Adjacency(*links, rounded(plus / unit) + rounded(minus / unit))
    else:
        np.abs(links.weights, out=links.weights)
        graph, unit, _ = canonical(links, workers)
    return Canonical(graph, unit, rounded(minus / unit))


def _simplified(links: Links) -> tuple[Links, np.ndarray]:
    """The rows of the simple graph, and twice the weight of each vertex's loops."""
    offsets, neighbors, weights = links
    weights = weights if len(weights) else np.ones(len(neighbors))
    loops = np.zeros(len(offsets) - 1)
    kept = simplify(offsets, neighbors, weights, loops)
    return Links(offsets, neighbors[:kept], weights[:kept]), loops


def _netted(links: Links) -> Links:
    """The simple graph. Parallel edges that cancel leave an edge of weight 0, which connects."""
    offsets, neighbors, weights = links
    sizes = _simplified(Links(offsets.copy(), neighbors.copy(), np.abs(weights)))[0].weights
    links = _simplified(links)[0]
    links.weights[np.abs(links.weights) < _CANCELLED * sizes] = 0
    return links


def _unit(least: float, most: float) -> float:
    """The least weight, times the power of two that brings the largest between 0.5 and 1."""
    mantissa = math.frexp(least)[0]
    return math.ldexp(mantissa, math.frexp(rounded(most / mantissa))[1])


def _normalized(
    links: Links,
    loops: np.ndarray | None,
    inspector: RowInspector,
    degrees: np.ndarray,
    least: float,
    most: float,
) -> Canonical:
    """Bring a simple graph's weights into their canonical unit, or drop them if all are equal."""
    if not most or (rounded(min(most / least, 2)) == 1 and _can_count(loops, least)):
        unit = least if most else 1.0
        graph = Adjacency(links.offsets, links.neighbors, UNWEIGHTED, degrees)
    else:
        unit = _unit(least, most if loops is None else max(most, loops.max()))
        graph = Adjacency(*links, inspector.normalize(links, unit))
    if loops is not None:
        graph.strengths[:] += rounded(loops / unit)
    repeated = _with_repeats(graph, least / unit)
    return Canonical(graph, unit) if repeated is None else Canonical(repeated, least)


def _can_count(loops: np.ndarray | None, unit: float) -> bool:
    """Whether the loops' weights can be expressed in this unit, with no risk of overflow."""
    return loops is None or unit > 1e-100 * loops.max()


def _are_few(repeats: float, distinct: int) -> bool:
    return distinct >= _REPEATS_FROM and repeats <= _MOST_REPEATS * distinct


def _with_repeats(graph: Adjacency, least: float) -> Adjacency | None:
    """The unweighted graph that has parallel edges in place of the weights, if that is cheaper.

    All weights must be multiples of the least, and most must equal it. Otherwise this gives `None`.
    """
    distinct = len(graph.weights)
    if distinct < _REPEATS_FROM or not _are_few(
        float(graph.weights.sum()) / least - distinct, distinct
    ):
        return None
    times = graph.weights / least
    if (times != np.rint(times)).any() or graph.strengths.max() > 1e100 * least:
        return None
    offsets = np.append(0, row_sums(graph.offsets, times).cumsum())
    if offsets[-1] > 2 * MAX_EDGES:
        return None
    neighbors = graph.neighbors.repeat(times.astype(np.int32))
    return Adjacency(offsets.astype(np.int32), neighbors, UNWEIGHTED, graph.strengths / least)
