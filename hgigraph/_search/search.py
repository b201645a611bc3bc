"""Multilevel growth at one resolution: a first pass from growth, and what may follow it."""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, best_of, connected, improved
from .ensemble import briefly_recombined, with_effort
from .restarts import best_restart
from .second_look import reviewed
from .shaking import shed

_MOST_PASSES = 1000  # "until stable" ends even if rounding keeps finding gains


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
    if len(objective.counter_masses) and not objective.is_signed:
        # Direction and sides change little, and without them a search is faster and finds more.
        plain = problem._replace(objective=objective._replace(counter_masses=np.empty(0)))
        start = connected(problem, _first(plain, run, restarts).labels, run)
        return best_of(start, improved(problem, start.labels, next(run.offspring()), hasty=True))
    found = best_restart(problem, run) if restarts else improved(problem, None, run, hasty=True)
    found = reviewed(problem, found, run)
    return shed(problem, found, run) if objective.counts_vertices else found


def strengthened(
    problem: Problem, found: Partition, run: Run, passes: int, effort: int
) -> Partition:
    """What `effort` makes of the result of a single search."""
    if problem.graph.n:
        found = with_effort(problem, found, run._replace(seed=run.seed + 1), effort)
    return refined(problem, found, run, passes) if passes < 0 else found


def refined(problem: Problem, found: Partition, run: Run, passes: int) -> Partition:
    """Passes that keep to all constraints. Counted ones differ by chance, so each can gain."""
    for child in islice(run.offspring(), passes if passes >= 0 else _MOST_PASSES):
        rival = improved(problem, found.labels, child if passes > 0 else run)
        # Moves side by side can lose a little, and so can a split under signed modularity.
        if rival.score <= found.score:
            break
        found = rival
    return found
