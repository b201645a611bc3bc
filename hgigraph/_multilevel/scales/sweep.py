"""Several searches at each of many resolutions, for little more than the time of one each.

Most of a search goes into its finest levels, whose small pieces hardly depend on the resolution.
So each replica climbs those once, at the highest resolution. Every search goes on from there, and
settles on the whole graph at its end. Replicas share nothing, so their agreement means something.
"""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._graph import looked_up
from ..one_pass import improve
from ..phases import cut_into_pieces, grow
from ..problem import Problem
from ..run import Run
from ..second_look import reviewed
from ..settling import least_worthwhile_gain, settle, settle_all

REPLICAS = 3
_SHARED_DOWN_TO, _TINY = 0.25, 5000  # a share of `Adjacency.cost`, and such a cost


class _Base(NamedTuple):
    problem: Problem
    pieces: np.ndarray  # each input vertex's vertex here
    labels: np.ndarray


def sweep(problem: Problem, resolutions: list[float], run: Run) -> list[list[np.ndarray]]:
    """For each resolution the replicas' connected labels, the best first."""
    bases = run.each_child(partial(_climbed, problem.at(max(resolutions))), REPLICAS)
    seeds = [child.seed for child in islice(run.offspring(), len(resolutions) * REPLICAS)]
    found = run.each(
        [
            partial(_finished, problem.at(resolution), base, seeds.pop())
            for resolution in resolutions
            for base in bases
        ]
    )
    return [
        [labels for _, labels in sorted(found[start : start + REPLICAS], key=lambda x: -x[0])]
        for start in range(0, len(found), REPLICAS)
    ]


def _climbed(problem: Problem, run: Run) -> _Base:
    enough = max(_SHARED_DOWN_TO * problem.graph.cost, _TINY)
    least_gain = least_worthwhile_gain(problem)
    base = _Base(problem, np.arange(problem.graph.n, dtype=np.int32), grow(problem, run))
    while base.problem.graph.cost > enough:
        level, pieces, labels = base
        settle_all(level, labels, run, least_gain)
        groups, labels = cut_into_pieces(level, labels, np.zeros(len(labels), bool), run)
        if len(labels) > 0.7 * len(groups):
            break
        coarse = level.contracted(groups, len(labels), run.workers)
        base = _Base(coarse, looked_up(groups, pieces), labels)
    return base


def _finished(problem: Problem, base: _Base, seed: int, run: Run) -> tuple[float, np.ndarray]:
    run = Run(seed, run.workers, run.advance, explores=True)
    coarse = base.problem.at(problem.objective.resolution)
    labels = looked_up(improve(coarse, base.labels.copy(), run).labels, base.pieces)
    settle(problem, labels, run, least_worthwhile_gain(problem))
    labels = reviewed(problem, labels, run)
    return problem.score(labels, run.workers), labels
