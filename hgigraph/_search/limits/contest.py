"""Multilevel growth under a request: drafts are fitted to it, and the best that meets it wins."""

import math
from functools import partial
from operator import attrgetter

import numpy as np

from ..._engine import Partition, Problem, Run, best_of
from ..search import optimize, refined, strengthened
from .drafts import Drafter
from .fitting import fitted, held, judged, recut
from .request import Request

_BUDGET = 1_000_000  # in `Adjacency.cost`, for all random drafts together
_MOST_DRAFTS = 48
_LAST_RESORT = 3_000_000  # links for recutting to read, on top of some sweeps
_CONTESTS_AT_ONCE = 64
_CLEAR_GAIN = 0.002  # of modularity
_NEARLY_FREE = 0.02  # limits that cost less modularity leave little to win back


def optimize_within(
    problem: Problem,
    request: Request,
    run: Run,
    passes: int,
    start: np.ndarray | None,
    effort: int = 1,
) -> Partition:
    """Like `optimize`, but the request is met. It raises `ValueError` if it finds no way."""
    free = optimize(problem, run, passes, start)
    found = _contested(problem, request, passes, free, start, run)
    if found is None:
        raise request.refusal()
    if effort == 1:
        return found
    # Of the limits, ensembles keep only `max_size`. If they break another, contests take over.
    sized = problem._replace(constraints=problem.constraints._replace(sizes=request.sizes))
    free = strengthened(sized.capped(request.max_size), found, run, passes, effort)
    if not request.faults(free.labels):
        return free
    contest, runs = partial(_contested, problem, request, passes, free, None), run.offspring()
    for left in range(effort - 1, 0, -_CONTESTS_AT_ONCE):
        rivals = next(runs).each_child(contest, min(left, _CONTESTS_AT_ONCE), problem.graph.cost)
        found = best_of(found, *filter(None, rivals))
    return found


def _contested(
    problem: Problem,
    request: Request,
    passes: int,
    free: Partition,
    start: np.ndarray | None,
    run: Run,
) -> Partition | None:
    """The winner, if one meets the request. `free` is what a search finds without it."""
    if not request.faults(free.labels):
        return free
    best = judged(problem, request, free.labels if start is None else start, run)
    if passes == 0 and not best.faults:
        return best.found
    drafter, runs = Drafter(problem, request, run, free.labels), run.offspring()
    fresh, count, since_gain = drafter.fresh(), min(_BUDGET // problem.graph.cost, _MOST_DRAFTS), 0
    for number in range(-2, count):
        if number < 0:
            draft = drafter.plain() if number == -2 else drafter.packed()
        elif number % 2 and best.faults < math.inf:
            draft = drafter.reworked(best.found.labels)
        else:
            draft = next(fresh)
        bar = -math.inf if best.faults else best.found.score
        rival = fitted(problem, request, draft, next(runs), bar)
        since_gain = 0 if not rival.faults and rival.found.score > bar + _CLEAR_GAIN else since_gain + 1
        best = max(best, rival, key=attrgetter("rank"))
        is_nearly_free = best.found.score > free.score - _NEARLY_FREE
        if not best.faults and since_gain >= (count // 6 if is_nearly_free else max(count // 3, 1)):
            break
    if best.faults:
        budget = _LAST_RESORT + 20 * problem.graph.cost
        best = recut(problem, request, best.found.labels, run, budget)
    return None if best.faults else refined(held(problem, request), best.found, run, passes)
