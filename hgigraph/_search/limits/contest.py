"""Multilevel growth under a request: many drafts are balanced, and the best that meets it wins."""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._engine import Problem, Run, connected
from ..._graph import split_apart
from ..search import optimize, strengthened
from .balancing import balanced, polished
from .drafts import Drafter
from .recutting import recut
from .request import Request

_BUDGET = 3_000_000  # in `Adjacency.cost`, for all drafts together
_FEWEST_DRAFTS, _MOST_DRAFTS = 2, 60
_CONTESTS_AT_ONCE = 64
_CLEAR_GAIN = 0.002  # of modularity
_NEARLY_FREE = 0.02  # limits that cost less modularity leave little to win back


class _Entry(NamedTuple):
    faults: int
    score: float
    labels: np.ndarray


class _Contest:
    def __init__(self, problem: Problem, request: Request, run: Run, free: np.ndarray) -> None:
        self._problem, self._request, self._run = problem, request, run
        self.best = self._free = self._judged(free)
        self._entries_since_gain = 0

    def is_decided(self, drafts: int) -> bool:
        """Whether the request is met, and a share of this many drafts in a row gained nothing."""
        is_nearly_free = self.best.score > self._free.score - _NEARLY_FREE
        patience = drafts // 6 if is_nearly_free else max(drafts // 3, 2)
        return not self.best.faults and self._entries_since_gain >= patience

    def enter(self, draft: np.ndarray) -> None:
        before = self.best
        entries = [before, self._judged(draft)]
        if self._request.can_be_balanced(draft):
            entries.append(self._judged(balanced(self._problem, draft, self._request, self._run)))
        self.best = min(entries, key=lambda entry: (entry.faults, -entry.score))
        has_gained = (
            self.best.faults < before.faults or self.best.score > before.score + _CLEAR_GAIN
        )
        self._entries_since_gain = 0 if has_gained else self._entries_since_gain + 1

    def _judged(self, labels: np.ndarray) -> _Entry:
        score = self._problem.score(labels, self._run.workers)
        return _Entry(self._request.faults(labels), score, labels)


def optimize_within(
    problem: Problem,
    request: Request,
    run: Run,
    passes: int,
    start: np.ndarray | None,
    effort: int = 1,
) -> np.ndarray:
    """Like `optimize`, but the request is met. It raises `ValueError` if it finds no way."""
    free = optimize(problem, run, passes, start).labels
    labels = _contested(problem, request, passes, free, start, run)
    if labels is None:
        raise request.refusal()
    if effort == 1:
        return labels
    # Of the limits, ensembles keep only `max_size`. If they break another, contests take over.
    capped = problem.capped(request.max_size)
    free = strengthened(capped, connected(capped, labels, run), run, passes, effort).labels
    if request.is_met_by(free):
        return free
    contest, runs = partial(_contested, problem, request, passes, free, None), run.offspring()
    for left in range(effort - 1, 0, -_CONTESTS_AT_ONCE):
        rivals = next(runs).each_child(contest, min(left, _CONTESTS_AT_ONCE), problem.graph.cost)
        met = [labels, *(rival for rival in rivals if rival is not None)]
        labels = max(met, key=lambda rival: problem.score(rival, run.workers))
    return labels


def _contested(
    problem: Problem,
    request: Request,
    passes: int,
    free: np.ndarray,
    start: np.ndarray | None,
    run: Run,
) -> np.ndarray | None:
    """The winner, if one meets the request. `free` is what a search finds without it."""
    if request.is_met_by(free):
        return free
    drafter = Drafter(problem, request, run, free)
    contest = _Contest(problem, request, run, free)
    if start is not None:
        start = split_apart(problem.graph, start)
        if passes == 0 and request.is_met_by(start):
            return start
        contest.enter(start)
    contest.enter(drafter.plain())

    count = min(max(_BUDGET // problem.graph.cost, _FEWEST_DRAFTS), _MOST_DRAFTS)
    for number in range(count):
        if contest.best.faults and number == count // 2:
            _enter_last_resort(contest, drafter, problem, request, run)
        if contest.is_decided(count):
            break
        is_fresh = number % 2 == 0 or not request.can_be_balanced(contest.best.labels)
        contest.enter(drafter.fresh() if is_fresh else drafter.reworked(contest.best.labels))
    if contest.best.faults:
        return None
    return polished(problem, contest.best.labels, request, run, passes)


def _enter_last_resort(
    contest: _Contest, drafter: Drafter, problem: Problem, request: Request, run: Run
) -> None:
    cuts = recut(problem, contest.best.labels, request, run)
    for draft in islice(filter(request.is_met_by, map(drafter.merged, cuts)), 1):
        contest.enter(draft)
