"""From a caller's graph and the name of an objective to a `Problem`, and back to its quality."""

import math
from typing import Literal, NamedTuple, get_args

import numpy as np

from .._graph import Adjacency, Source, rescaled, weight_leaving
from .._support import Workers, one_of, warn
from .objective import constant_potts, directed_modularity, modularity, signed_modularity
from .problem import Problem

ObjectiveName = Literal["modularity", "cpm", "directed", "bipartite", "signed"]
OBJECTIVES = get_args(ObjectiveName)


class Posed(NamedTuple):
    problem: Problem
    weights: np.ndarray | None  # the source's, scaled to be safe to add
    negative_share: float = 0.0  # of all weight
    own_pairs: float = 0.0  # CPM pairs no vertex with itself

    def at(self, resolution: float) -> "Posed":
        return self._replace(problem=self.problem.at(resolution))

    def quality(self, labels: np.ndarray, workers: Workers) -> float:
        if not self.problem.graph.strengths.any():
            return math.nan
        return self.problem.score(labels, workers, self.own_pairs) - 2 * self.negative_share


def checked_objective(name: str) -> str:
    one_of("objective", name, OBJECTIVES)
    return name


def posed(source: Source, name: str, workers: Workers) -> Posed:
    weights = None if source.weights is None else rescaled(source.weights)
    graph = source.adjacency(weights, workers)
    is_signed = weights is not None and weights.min(initial=0) < 0
    if name == "modularity" or (name == "signed" and not is_signed):
        return Posed(Problem(graph, modularity(graph)), weights)
    if name == "bipartite":
        out_strengths = graph.strengths * _checked_sides(source, graph, workers)
        return Posed(Problem(graph, directed_modularity(graph, out_strengths)), weights)

    negative_share = 0.0
    if weights is not None and is_signed:
        friends, foes = (source.strengths(np.maximum(w, 0), "all") for w in (weights, -weights))
        negative_share = float(foes.sum()) / graph.total_strength
        if name == "signed":
            objective = signed_modularity(graph, friends, foes)
            return Posed(Problem(graph, objective), weights, negative_share)
    if name == "directed":
        out_strengths = source.strengths(weights, "out")
        # The graph counts equal weights as 1, whatever they were.
        out_strengths *= graph.total_strength / (2 * out_strengths.sum() or 1)
        return Posed(Problem(graph, directed_modularity(graph, out_strengths)), weights)
    objective = constant_potts(graph, _unit(source, weights, graph), is_signed=is_signed)
    return Posed(Problem(graph, objective), weights, negative_share, graph.n)


def _unit(source: Source, weights: np.ndarray | None, graph: Adjacency) -> float:
    """The caller's weight that is 1 in the graph."""
    scaled = None if weights is None else np.abs(weights)
    unit = float(source.strengths(scaled, "all").sum()) / graph.total_strength
    if unit and scaled is not None and source.weights is not None:
        unit = unit / float(scaled.max()) * float(np.abs(source.weights).max())
    return unit or 1.0


def _checked_sides(source: Source, graph: Adjacency, workers: Workers) -> np.ndarray:
    sides = source.sides()
    across = weight_leaving(graph, sides.astype(np.int32), workers)
    # A loop shows only in the strengths.
    strays = np.flatnonzero(across < graph.strengths * (1 - 1e-9))
    if len(strays):
        vertex = int(strays[0])
        row = graph.neighbors[graph.offsets[vertex] : graph.offsets[vertex + 1]]
        other = next(iter(row[sides[row] == sides[vertex]].tolist()), vertex)
        raise ValueError(
            f"the edge ({source.name(vertex)!r}, {source.name(other)!r}) stays on one side: "
            'objective="bipartite" needs every edge to join the two'
        )
    return sides


def warn_if_all_stay_alone(problem: Problem, labels: np.ndarray) -> None:
    """CPM's resolution is a weight, so the usual 1 joins nothing in an unweighted graph."""
    graph, objective, _ = problem
    if not objective.counts_vertices or labels.max(initial=0) + 1 < len(labels):
        return
    weights = graph.link_weights()
    if 0 < weights.max(initial=0) <= objective.chance:
        high = float(weights.max()) / 2 * objective.scale
        density = float(np.maximum(weights, 0).sum()) / graph.n**2 * objective.scale
        warn(
            f'objective="cpm" leaves every vertex alone at resolution {objective.resolution:g}, '
            "as no edge weighs more. A community's weight per pair of vertices must exceed the "
            f"resolution: try {min(density, high / 10):.2g} to {high:.2g}"
        )
