"""What strategies can ask of the engine. All labels are below the number of vertices."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from .._graph import renumbered
from .kernels.levels import Engine
from .problem import Problem
from .run import Run

# With `stops_early`, moving ends when work equal to a sweep of the finest level gains less.
_WORTH_A_SWEEP = 5e-4


class Partition(NamedTuple):
    """All figures are in the unit of `Problem.score`."""

    labels: np.ndarray  # of connected communities, numbered from 0 by their smallest vertex
    score: float
    leaving: float  # the weight between communities
    last_gain: float  # of the moves on the finest level, on the way down


def best_of(*partitions: Partition) -> Partition:
    """The one with the highest score, and the first on a tie."""
    return max(partitions, key=attrgetter("score"))


def connected(problem: Problem, labels: np.ndarray | None, run: Run) -> Partition:
    """The connected parts of these communities. With `None`, communities are grown first."""
    return Partition(*Engine(problem, run, labels).split())


def locally_moved(
    problem: Problem, labels: np.ndarray | None, run: Run, *, stops_early: bool = False
) -> Partition:
    """As `connected`, after local moving on the finest level."""
    return Partition(*_after_local_moving(problem, labels, run, stops_early).split())


def improved(
    problem: Problem, labels: np.ndarray | None, run: Run, *, stops_early: bool = False
) -> Partition:
    """As `connected`, after a whole pass over the levels.

    From growth its first level is a short one, unless the run explores: an ensemble's members work
    mostly on small contracted graphs, where that saves nothing.
    """
    engine = _after_local_moving(
        problem, labels, run, stops_early, is_short=labels is None and not run.explores
    )
    engine.climb(stops_early)
    return Partition(*engine.split())


def fresh_passes(problem: Problem, run: Run) -> Iterator[Partition]:
    """An endless series of passes from growth, which share one setup.

    Only the first has a short first level: on a small graph it saves little, and the two kinds
    stick in different optima. Nothing else may use the run's workers between passes.
    """
    engine = _after_local_moving(problem, None, run, True, is_short=True)
    while True:
        engine.climb(False)
        yield Partition(*engine.split())
        engine.start(None)
        engine.move_locally()


def coarsened(problem: Problem, cost: float, run: Run) -> tuple[np.ndarray, np.ndarray]:
    """A pass from growth, as far as a level of this `Adjacency.cost`.

    Returns each vertex's vertex on that level, and their labels.
    """
    vertices, labels = _after_local_moving(problem, None, run, True).coarsened(cost)
    return vertices, renumbered(labels)  # a vertex that went alone took a label of the finest level


def annealed(
    problem: Problem, labels: np.ndarray, temperatures: Iterable[float], run: Run
) -> np.ndarray:
    """One sweep at each temperature, which is the most noise on a score, in mean edge weights."""
    graph, engine = problem.graph, Engine(problem, run, labels)
    edge_weight = graph.weights.mean() if len(graph.weights) else 1
    edge_weight = min(edge_weight, problem.objective.total / max(len(graph.neighbors), 1))
    for temperature, child in zip(temperatures, run.offspring(), strict=False):
        engine.anneal(temperature * edge_weight, child.salt)
    return engine.labels


def _after_local_moving(
    problem: Problem,
    labels: np.ndarray | None,
    run: Run,
    stops_early: bool,
    *,
    is_short: bool = False,
) -> Engine:
    least_gain = 0.0
    if stops_early:
        least_gain = _WORTH_A_SWEEP * problem.objective.total / (2 * problem.graph.cost or 1)
    boost = problem.objective.first_boost(len(problem.graph.neighbors)) if is_short else 0.0
    engine = Engine(problem, run, labels, least_gain, boost)
    engine.move_locally()
    return engine
