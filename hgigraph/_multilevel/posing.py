"""Builds the `Problem` for a graph and an objective, and converts scores back to qualities.

The objectives are modularity (Newman and Girvan, 2004), the constant Potts model or CPM (Traag, Van
Dooren and Nesterov, 2011), and the modularities for directed graphs (Leicht and Newman, 2008),
bipartite graphs (Barber, 2007) and signed graphs (Gómez, Jensen and Arenas, 2009).
"""

import math
import sys
from typing import Literal, NamedTuple, get_args

import numpy as np

from .._engine import Problem, constant_potts, directed_modularity, modularity, signed_modularity
from .._graph import (
    AS_GIVEN,
    Adjacency,
    Order,
    Rescaled,
    canonical,
    canonical_with_signs,
    rescaled,
    weight_leaving,
)
from .._sources import Source
from .._support import Workers, one_of, warn
from .layering import Layering, layered_modularity, layered_potts, layered_rows

ObjectiveName = Literal["modularity", "cpm", "directed", "bipartite", "signed"]
OBJECTIVES = get_args(ObjectiveName)

_SMALLEST_FLOAT = 5e-324
_ROUNDING = 1e-9  # the relative error that comparisons of weights allow


class Posed(NamedTuple):
    """A `Problem`, with what is needed to report its results in the caller's terms."""

    problem: Problem
    weights: Rescaled  # the source's edge weights
    negative_share: float = 0.0  # the share of all weight that is on negative edges
    resolutions: dict | None = None  # one for each layer; the problem has the highest

    def at(self, resolution: float) -> "Posed":
        if resolution == self.problem.objective.resolution:
            return self
        return self._replace(problem=self.problem.at(resolution))

    def quality(self, labels: np.ndarray, workers: Workers) -> float:
        return self.quality_of(self.problem.score(labels, workers))

    def quality_of(self, score: float) -> float:
        """Convert the search's internal score to the usual value of the objective."""
        graph, objective = self.problem.graph, self.problem.objective
        if not len(graph.neighbors) and not graph.strengths.any():
            return math.nan
        if objective.counts_vertices:  # CPM pairs no vertex with itself
            layers = objective.layers
            factors = 1 if layers is None else layers.factors[layers.masses.neighbors]
            score += (
                objective.null_factor * float((factors * objective.masses).sum()) / objective.total
            )
        if objective.total != graph.total_strength:
            score = 1 - (1 - score) * objective.total / graph.total_strength
        return score - 2 * self.negative_share


def checked_objective(name: str) -> str:
    one_of("objective", name, OBJECTIVES)
    return name


def posed(
    source: Source,
    name: str,
    workers: Workers,
    sizes: np.ndarray | None = None,
    layering: Layering | None = None,
    order: Order = AS_GIVEN,
) -> Posed:
    """Build the problem for the objective `name`, with the source's vertices put in `order`."""
    if layering is None:
        weights = rescaled(source.weights)
        at_head = -1.0 if name == "directed" else 1.0  # a minus sign marks an incoming edge
        links = source.rows(weights.values, workers, at_head, order)
    else:
        weights, links, strengths = layered_rows(source, layering, order, workers)
    if name == "directed" or weights.is_signed:
        graph, unit, negative = canonical_with_signs(links, workers, keeps_signs=weights.is_signed)
    else:
        graph, unit, negative = canonical(links, workers)
    if name == "cpm":
        unit = min(max(unit * weights.unit, _SMALLEST_FLOAT), sys.float_info.max)
        sizes = None if sizes is None else order.applied(sizes)
        objective = constant_potts(graph, unit, sizes, is_signed=weights.is_signed)
        objective = layered_potts(source, objective, layering) if layering else objective
    elif layering:
        objective = layered_modularity(graph, strengths, unit, layering)
    elif name == "directed":
        objective = directed_modularity(graph, graph.strengths - negative)
    elif name == "bipartite":
        objective = directed_modularity(
            graph, graph.strengths * _checked_sides(source, graph, order, workers)
        )
    elif weights.is_signed:
        objective = signed_modularity(graph, graph.strengths - negative, negative)
    else:
        objective = modularity(graph)
    negative_share = float(negative.sum()) / graph.total_strength if weights.is_signed else 0.0
    return Posed(
        problem=Problem(graph, objective),
        weights=weights,
        negative_share=negative_share,
        resolutions=layering.by_name if layering else None,
    )


def _checked_sides(source: Source, graph: Adjacency, order: Order, workers: Workers) -> np.ndarray:
    """Return each vertex's side of a bipartite graph, and refuse an edge within one side."""
    sides = order.applied(source.sides())
    across = weight_leaving(graph, sides.astype(np.int32), workers)
    # The rows hold no loops, but the strengths count them, so this test finds loops too.
    offenders = np.flatnonzero(across < graph.strengths * (1 - _ROUNDING))
    if len(offenders):
        vertex = int(offenders[0])
        row = graph.neighbors[graph.offsets[vertex] : graph.offsets[vertex + 1]]
        other = next(iter(row[sides[row] == sides[vertex]].tolist()), vertex)
        ends = tuple(source.index[end] for end in order.given_ids(np.array([vertex, other])))
        raise ValueError(
            f"the edge {ends} stays on one side: "
            'objective="bipartite" needs every edge to join the two'
        )
    return sides


def warn_if_all_stay_alone(problem: Problem, labels: np.ndarray) -> None:
    """Warn if CPM's resolution is so high that every vertex is a community of its own.

    That resolution is an edge weight, so the default of 1 joins nothing in an unweighted graph.
    """
    graph, objective = problem.graph, problem.objective
    if not objective.counts_vertices or labels.max(initial=0) + 1 < len(labels):
        return
    weights = graph.link_weights()
    if 0 < weights.max(initial=0) <= objective.null_factor * (1 + _ROUNDING):
        high = float(weights.max()) / 2 * objective.scale
        density = float(np.maximum(weights, 0).sum()) / graph.n**2 * objective.scale
        warn(
            f'objective="cpm" leaves every vertex alone at resolution {objective.resolution:g}, '
            "as no edge weighs more. A community's weight per pair of vertices must exceed the "
            f"resolution: try {min(density, high / 10):.2g} to {high:.2g}"
        )
