"""Annealing: noise frees the vertices that greedy moves leave stuck. Only a gain is kept."""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, best_of, improved, settled, shaken

# Heat is in mean weights of a link. At the first, about a third of undecided vertices move.
_SORTING_HEAT = 2.6
_COOLING = (2, 1.6, 1.2, 0.8)
_WORTH_THREE_SHAKES = 5e-4  # of modularity
_MOST_SHAKES = 150
_WORTH_A_SHEDDING, _MOST_SHEDDINGS = 0.01, 5  # the next one gains about a tenth of it


def cooled(problem: Problem, found: Partition, run: Run) -> Partition:
    return _better_after(problem, found, found.labels, _COOLING, run)


def shed(problem: Problem, found: Partition, run: Run) -> Partition:
    """Let loose members leave, at a higher resolution, and make a pass; again while that gains.

    Under CPM a vertex minds how large its community is, so those that joined early can block better
    ones, and no single move makes room.
    """
    stricter = problem.at(2 * problem.objective.resolution)
    for child in islice(run.offspring(), _MOST_SHEDDINGS):
        draft = settled(stricter, found.labels, child, hasty=True).labels
        found, before = best_of(found, improved(problem, draft, child, hasty=True)), found
        if found.score < before.score + _WORTH_A_SHEDDING:
            break
    return found


def sorted_out(problem: Problem, found: Partition, draft: np.ndarray, run: Run) -> Partition:
    """Keep the draft hot for as long as its vertices sort themselves."""
    runs, score = run.offspring(), -np.inf
    for _ in range(_MOST_SHAKES // 3):
        draft = shaken(problem, draft, [_SORTING_HEAT] * 3, next(runs)._replace(explores=False))
        score, before = problem.score(draft, run.workers), score
        if score < before + _WORTH_THREE_SHAKES:
            break
    return _better_after(problem, found, draft, (_SORTING_HEAT / 2,), next(runs))


def _better_after(
    problem: Problem, found: Partition, draft: np.ndarray, heats: tuple[float, ...], run: Run
) -> Partition:
    draft = shaken(problem, draft, heats, run._replace(explores=False))
    return best_of(found, improved(problem, draft, next(run.offspring())))
