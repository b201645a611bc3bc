"""Simulated annealing: noise frees the vertices that greedy moves leave stuck.

A result is kept only if it scores higher than the partition that it started from.
"""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, annealed, best_of, improved, locally_moved

# Temperatures are in mean edge weights. At the first, about a third of undecided vertices move.
_SORTING_TEMPERATURE = 2.6
_COOLING = (2, 1.6, 1.2, 0.8)
_WORTH_THREE_SWEEPS = 5e-4  # of modularity
_MOST_SWEEPS = 150
_WORTH_A_ROUND, _MOST_ROUNDS = 0.01, 5  # the next one gains about a tenth of it


def cooled(problem: Problem, found: Partition, run: Run) -> Partition:
    return _better_after(problem, found, found.labels, _COOLING, run)


def with_loose_members_moved(problem: Problem, found: Partition, run: Run) -> Partition:
    """Let loose members leave, at a higher resolution, and make a pass; again while that gains.

    Under CPM a large community costs each member more, so those that joined early can block better
    ones, and no single move makes room.
    """
    stricter = problem.at(2 * problem.objective.resolution)
    for child in islice(run.offspring(), _MOST_ROUNDS):
        draft = locally_moved(stricter, found.labels, child, stops_early=True).labels
        found, before = best_of(found, improved(problem, draft, child, stops_early=True)), found
        if found.score < before.score + _WORTH_A_ROUND:
            break
    return found


def annealed_until_stable(
    problem: Problem, found: Partition, draft: np.ndarray, run: Run
) -> Partition:
    """Anneal the draft at one temperature while its score rises, and then cool it."""
    runs, score = run.offspring(), -np.inf
    for _ in range(_MOST_SWEEPS // 3):
        draft = annealed(
            problem, draft, [_SORTING_TEMPERATURE] * 3, next(runs)._replace(explores=False)
        )
        score, before = problem.score(draft, run.workers), score
        if score < before + _WORTH_THREE_SWEEPS:
            break
    return _better_after(problem, found, draft, (_SORTING_TEMPERATURE / 2,), next(runs))


def _better_after(
    problem: Problem, found: Partition, draft: np.ndarray, temperatures: tuple[float, ...], run: Run
) -> Partition:
    draft = annealed(problem, draft, temperatures, run._replace(explores=False))
    return best_of(found, improved(problem, draft, next(run.offspring())))
