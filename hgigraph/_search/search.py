"""Multilevel growth at one resolution: a first pass from growth, and what may follow it."""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, best_of, connected, improved
from .annealing import with_loose_members_moved
from .ensemble import briefly_recombined, recombined, with_effort
from .remedies import remedied
from .restarts import best_restart

_MOST_PASSES = 1000  # "until stable" ends even if rounding keeps finding gains
_CHEAP_TO_REPEAT = 2_000_000  # in `Adjacency.cost`


def optimize(
    problem: Problem,
    run: Run,
    passes: int = 1,
    start: np.ndarray | None = None,
    effort: int = 1,
    *,
    restarts: bool = True,
) -> Partition:
    """Connected communities of high score, from `start` or else from growth.

    A negative number of passes means until they gain nothing.
    """
    if start is not None or passes == 0:
        found = refined(problem, connected(problem, start, run), run, passes if passes >= 0 else 1)
    else:
        found = _first(problem, run, restarts)
        if passes > 1:
            found = refined(problem, found, run, passes - 1)
    if passes < 0 and problem.graph.n:
        found = refined(problem, briefly_recombined(problem, found, run), run, passes)
    return found if effort == 1 else strengthened(problem, found, run, passes, effort)


def _first(problem: Problem, run: Run, restarts: bool) -> Partition:
    objective = problem.objective
    if objective.layers and not (objective.is_signed and objective.layers.are_opposed):
        return _by_way_of_one_layer(problem, run, restarts)
    found = (
        best_restart(problem, run) if restarts else improved(problem, None, run, stops_early=True)
    )
    found = remedied(problem, found, run)
    return with_loose_members_moved(problem, found, run) if objective.counts_vertices else found


def _by_way_of_one_layer(problem: Problem, run: Run, restarts: bool) -> Partition:
    """Search with the layers added up, which is faster, and then improve that by layer."""
    layers, child = problem.objective.layers, next(run.offspring())
    plain = problem._replace(objective=problem.objective._replace(layers=None))
    # Direction and sides change little. True layers can change all, which a fresh search sees.
    if layers and not layers.are_opposed and 0 < problem.graph.cost < _CHEAP_TO_REPEAT:
        start = improved(plain, None, run, stops_early=True).labels
        return recombined(problem, improved(problem, start, child, stops_early=True), run, 1)
    start = _first(plain, run, restarts).labels
    return best_of(
        connected(problem, start, run), improved(problem, start, child, stops_early=True)
    )


def strengthened(
    problem: Problem, found: Partition, run: Run, passes: int, effort: int
) -> Partition:
    """What `effort` makes of the result of a single search."""
    if problem.graph.n:
        found = with_effort(problem, found, run._replace(seed=run.seed + 1), effort)
    return refined(problem, found, run, passes) if passes < 0 else found


def refined(problem: Problem, found: Partition, run: Run, passes: int) -> Partition:
    """Further passes, until one gains nothing. A given number of them each get a new seed."""
    for child in islice(run.offspring(), passes if passes >= 0 else _MOST_PASSES):
        rival = improved(problem, found.labels, child if passes > 0 else run)
        # Parallel moves can lose a little, and so can a split under signed modularity.
        if rival.score <= found.score:
            break
        found = rival
    return found
