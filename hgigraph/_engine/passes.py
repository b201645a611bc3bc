"""What strategies can ask of the engine. All labels are below the number of vertices."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from .._graph import renumbered
from .kernels.levels import Engine
from .problem import Problem
from .run import Run

# A hasty pass stops moving when work like a sweep of the finest level gains less modularity.
_WORTH_A_SWEEP = 5e-4


class Partition(NamedTuple):
    """All figures are in the unit of `Problem.score`."""

    labels: np.ndarray  # of connected communities, numbered from 0 by their smallest vertex
    score: float
    leaving: float  # the weight between communities
    last_gain: float  # of the moves on the finest level, on the way down


def best_of(*partitions: Partition) -> Partition:
    """The first on a tie."""
    return max(partitions, key=attrgetter("score"))


def connected(problem: Problem, labels: np.ndarray | None, run: Run) -> Partition:
    """The connected parts of these communities, or without any, of grown ones."""
    return Partition(*Engine(problem, run, labels).split())


def settled(
    problem: Problem, labels: np.ndarray | None, run: Run, *, hasty: bool = False
) -> Partition:
    """The same, after single vertices have moved."""
    return Partition(*_settling(problem, labels, run, hasty).split())


def improved(
    problem: Problem, labels: np.ndarray | None, run: Run, *, hasty: bool = False
) -> Partition:
    """The same, after a whole pass over the levels.

    From growth its first level is a short one, unless the run explores: an ensemble's members work
    mostly on small contracted graphs, where that saves nothing.
    """
    engine = _settling(problem, labels, run, hasty, is_short=labels is None and not run.explores)
    engine.climb(hasty)
    return Partition(*engine.split())


def fresh_passes(problem: Problem, run: Run) -> Iterator[Partition]:
    """Passes from growth without end, which spare themselves the setup after the first.

    Only the first has a short first level: on a small graph it saves little, and the two kinds
    stick in different optima. Nothing else may use the run's workers between passes.
    """
    engine = _settling(problem, None, run, True, is_short=True)
    while True:
        engine.climb(False)
        yield Partition(*engine.split())
        engine.start(None)
        engine.settle()


def coarsened(problem: Problem, cost: float, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """A pass from growth, as far as a level of this `Adjacency.cost`.

    Returns each vertex's vertex on that level, and their labels.
    """
    vertices, labels = _settling(problem, None, run, True).coarsened(cost)
    return vertices, renumbered(labels)  # a vertex that went alone took a label of the finest level


def shaken(problem: Problem, labels: np.ndarray, heats: Iterable[float], run: Run) -> np.ndarray:
    """For each heat, every vertex chooses once, with noise of up to so many links on its gains."""
    graph, engine = problem.graph, Engine(problem, run, labels)
    link = graph.weights.mean() if len(graph.weights) else 1
    link = min(link, problem.objective.total / max(len(graph.neighbors), 1))
    for heat, child in zip(heats, run.offspring(), strict=False):
        engine.shake(heat * link, child.salt)
    return engine.labels


def _settling(
    problem: Problem, labels: np.ndarray | None, run: Run, hasty: bool, *, is_short: bool = False
) -> Engine:
    least_gain = hasty and _WORTH_A_SWEEP * problem.objective.total / (2 * problem.graph.cost or 1)
    boost = problem.objective.first_boost(len(problem.graph.neighbors)) if is_short else 0.0
    engine = Engine(problem, run, labels, least_gain, boost)
    engine.settle()
    return engine
