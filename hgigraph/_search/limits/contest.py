"""Multilevel growth under limits on count and size.

Several drafts, or candidate partitions, are fitted to the limits. The best that meets them wins.
"""

import math
from functools import partial
from operator import attrgetter

import numpy as np

from ..._engine import Partition, Problem, Run, best_of
from ..search import optimize, refined, strengthened
from .drafts import Drafter
from .fitting import Fitter
from .request import Request

_BUDGET = 1_400_000  # in `Adjacency.cost`, for all passes together
_FEWEST_PASSES, _MOST_PASSES, _PASSES_PER_DRAFT = 6, 240, 2
_LAST_RESORT = 3_000_000  # edges for recutting to read, on top of some sweeps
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
    # Ensembles keep only `max_size`. If they break another limit, the effort goes into more drafts.
    free = strengthened(request.capping(problem), found, run, passes, effort)
    if not request.violations(free.labels):
        return free
    contest, runs = partial(_contested, problem, request, passes, free, None), run.offspring()
    for left in range(effort - 1, 0, -_CONTESTS_AT_ONCE):
        rivals = next(runs).each_child(contest, min(left, _CONTESTS_AT_ONCE), problem.graph.cost)
        found = best_of(found, *filter(None, rivals))
    return found


def mended(problem: Problem, request: Request, found: Partition, run: Run) -> Partition:
    """A partition near this one that meets the request, or failing that, any that does."""
    if not request.violations(found.labels):
        return found
    fitter = Fitter(problem, request, run)
    fit = fitter.judged(Drafter(problem, request, run, found.labels).nearest())
    if fit.violations:
        fit = fitter.fitted(fit.found.labels, -math.inf, climbs=False)
    return optimize_within(problem, request, run, 1, found.labels) if fit.violations else fit.found


def _contested(
    problem: Problem,
    request: Request,
    passes: int,
    free: Partition,
    start: np.ndarray | None,
    run: Run,
) -> Partition | None:
    """The winner, if one meets the request. `free` is what a search finds without it."""
    if not request.violations(free.labels):
        return free
    fitter = Fitter(problem, request, run)
    best = fitter.judged(free.labels if start is None else start)
    if passes == 0 and not best.violations:
        return best.found
    drafter = Drafter(problem, request, run, free.labels)
    budget = min(max(_BUDGET // problem.graph.cost, _FEWEST_PASSES), _MOST_PASSES)
    drafts, last_gain = drafter.drafts(lambda: best), 0
    # Where all communities are small, the levels hardly shrink, and climbing them is slow.
    climbs = budget > _FEWEST_PASSES or not drafter.is_fine_grained
    while fitter.passes < budget * (1 + bool(best.violations)):
        bar = -math.inf if best.violations else best.found.score
        fitter.passes += _PASSES_PER_DRAFT
        rival = fitter.fitted(next(drafts), bar, climbs)
        best = max(best, rival, key=attrgetter("rank"))
        if not rival.violations and rival.found.score > bar + _CLEAR_GAIN:
            last_gain = fitter.passes
        patience = budget / (6 if best.found.score > free.score - _NEARLY_FREE else 3)
        if not best.violations and fitter.passes > last_gain + patience:
            break
    if best.violations:
        best = fitter.recut(best.found.labels, _LAST_RESORT + 20 * problem.graph.cost)
    if best.violations:  # around a hub, recutting can run out of time
        best = fitter.judged(drafter.absorbed(best.found.labels))
    return None if best.violations else refined(request.holding(problem), best.found, run, passes)
