"""Multilayer objectives (Mucha et al., 2010), for multiplex layers and for time slices.

The edges of all layers form one graph, and each layer has its own null model.
"""

import math
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._engine import Layers, Objective, modularity
from .._graph import (
    Adjacency,
    Links,
    Order,
    Rescaled,
    group_by,
    rescaled,
    rounded,
    row_sums,
    summed,
)
from .._labels import is_keyed
from .._names import VertexIndex
from .._sources import SliceSource, Source
from .._support import Workers, listing_of, non_negative_number

_MOST_LAYERS = 2**22  # so that a float can number every (community, layer) pair exactly
# The strongest coupling, as a multiple of all other weight. Beyond it, that is lost in rounding.
_STRONGEST_COUPLING = 1e12
_LEAST_MASS = 1e-150  # growth divides by masses, so none may be 0
_MOST_LISTED = 12  # layers named in a message


class Layering(NamedTuple):
    """The weight and resolution of each layer, as shares of the largest weight and resolution."""

    weights: np.ndarray
    resolutions: np.ndarray
    weight: float  # the largest weight
    resolution: Any  # the largest resolution if `by_name` is set, and otherwise unused
    by_name: dict | None  # each layer's resolution, if the caller gave a mapping


def check_layered(objective: str) -> None:
    if objective not in ("modularity", "cpm"):
        raise ValueError(
            f'layers and slices take objective="modularity" or objective="cpm", not {objective!r}'
        )


def checked_layering(
    source: Source, objective: str, weights: object, given: Sequence
) -> Layering | None:
    """Check the options for layers, or return `None` if the source has no layers.

    `weights` is the option `layer_weights`, and `given` lists the resolutions to search at.
    """
    resolution = given[0] if len(given) == 1 else None
    if source.layers is None:
        if weights is not None or is_keyed(resolution):
            option = "layer_weights" if weights is not None else "a resolution for each layer"
            raise ValueError(f"{option} needs layers, and none were given")
        return None
    check_layered(objective)
    for each in given:
        if isinstance(each, str):
            raise ValueError(f"layers and slices need a number as resolution, not {each!r}")
    if len(source.layers.names) > _MOST_LAYERS:
        count = len(source.layers.names)
        raise ValueError(f"there are {count:,} layers, but the limit is {_MOST_LAYERS:,}")
    names = source.layers.names
    layer_weights = _by_layer({} if weights is None else weights, names, "layer_weights")
    weight = float(layer_weights.max(initial=0)) or 1.0
    resolutions, by_name = np.ones(len(names)), None
    if is_keyed(resolution):
        resolutions = _by_layer(resolution, names, "resolution")
        by_name = dict(zip(names, resolutions.tolist(), strict=True))
        resolutions[layer_weights == 0] = 0
        resolution = float(resolutions.max(initial=0))
        resolutions = resolutions / resolution if resolution else np.ones(len(names))
    return Layering(
        weights=layer_weights / weight,
        resolutions=resolutions,
        weight=weight,
        resolution=resolution,
        by_name=by_name,
    )


def _by_layer(given: Any, names: list, argument: str) -> np.ndarray:
    """Turn a mapping from layers to numbers into an array. A layer that is left out gets 1."""
    if not is_keyed(given):
        raise TypeError(f"{argument} must map layers to numbers, and is a {type(given).__name__}")
    keys = VertexIndex(list(given.keys()))
    values, places = np.ones(len(names)), VertexIndex(names).find(keys).tolist()
    for place, (name, value) in zip(places, given.items(), strict=True):
        if place < 0:
            listing = listing_of(names, _MOST_LISTED)
            raise ValueError(
                f"{argument}: there is no layer {name!r}; there are {listing or 'none'}"
            )
        values[place] = non_negative_number(f"{argument} for the layer {name!r}", value)
    if len(set(places)) < len(places):
        raise ValueError(f"{argument} names a layer twice")
    return values


def layered_rows(
    source: Source, layering: Layering, order: Order, workers: Workers
) -> tuple[Rescaled, Links, Links]:
    """Return the edge weights, the adjacency rows, and each vertex's strength in each layer."""
    assert source.layers is not None
    values, of_edges = source.weights, source.layers.of_edges
    if layering.weights.min(initial=1) < 1:
        values = layering.weights[of_edges] * (1 if values is None else values)
    if not isinstance(source, SliceSource):
        weights = rescaled(values)
        ids = source.rows(np.arange(len(of_edges), dtype=float), workers, order=order)
        return weights, *source.layers.split(ids, weights.values, workers)

    # The edges that couple the slices come after the given ones.
    coupling, count = source.coupling / layering.weight, len(source.ends) - len(of_edges)
    if count and (values is not None or coupling != 1):
        values = np.ones(len(of_edges)) if values is None else values
        strongest = _STRONGEST_COUPLING * len(values) * float(np.abs(values).max()) or math.inf
        values = np.append(values, np.full(count, min(coupling, strongest, sys.float_info.max)))
    weights = rescaled(values)
    strengths = source.by_slice(order.applied(source.strengths(weights.values)))
    return weights, source.rows(weights.values, workers, order=order), strengths


def layered_modularity(
    graph: Adjacency, strengths: Links, unit: float, layering: Layering
) -> Objective:
    """Build modularity with one null model for each layer.

    `unit` is the value in `strengths` that corresponds to a strength of 1 in `graph`.
    """
    count = len(layering.weights)
    (offsets, layers, masses), ranks = _in_canonical_order(strengths, unit, count)
    totals = summed(layers, masses, count)
    factors = np.empty(count)
    factors[ranks] = layering.resolutions
    total = float(totals.sum())
    if factors[totals > 0].tolist() == [1] and math.isclose(total, graph.total_strength):
        return modularity(graph)  # one layer, and nothing is coupled
    # Each null model divides by its own layer's total strength. Fold that divisor into the masses.
    masses *= (math.sqrt(total) / np.sqrt(np.where(totals > 0, totals, 1)))[layers]
    # Growth needs one mass per vertex. The product of two vertices' Euclidean norms bounds the
    # weight that the null model expects between them.
    norms = np.maximum(np.sqrt(row_sums(offsets, masses * masses)), _LEAST_MASS)
    total = total or 1.0
    by_layer = Layers(Links(offsets, layers, masses), factors)
    return Objective(norms, scale=total, total=total, layers=by_layer)


def layered_potts(source: Source, plain: Objective, layering: Layering) -> Objective:
    """Build the constant Potts model for layers or slices, from its single-layer form `plain`.

    With layers, a pair of vertices in one community is penalised in every layer. With slices, a
    pair of copies is penalised only if both are in the same slice.
    """
    factors = layering.weights * layering.resolutions
    if not isinstance(source, SliceSource) or len(factors) < 2:
        return plain._replace(scale=plain.scale / (math.fsum(factors) or 1))
    return plain._replace(layers=Layers(source.by_slice(plain.masses), factors))


def _in_canonical_order(strengths: Links, unit: float, count: int) -> tuple[Links, np.ndarray]:
    """Round the strengths, and renumber the layers by their content.

    After this, no floating-point sum depends on the order in which the edges were given. Returns
    the new strengths and each layer's new number.
    """
    offsets, layers, masses = strengths
    masses, n = rounded(masses / unit), len(offsets) - 1
    owners = np.arange(n, dtype=np.int32).repeat(np.diff(offsets))
    keys = summed(layers, masses * np.sqrt(owners + 2.0), count), summed(layers, masses, count)
    ranks = np.lexsort(keys).argsort().astype(np.int32)
    layers = ranks[layers]
    order = group_by(layers, count)[1]
    order = order[group_by(owners[order], n)[1]]
    return Links(offsets, layers[order], masses[order]), ranks
