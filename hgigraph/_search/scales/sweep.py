"""Several searches at each of many resolutions, for little more than the time of one each.

Most of a search goes into its finest levels, whose small subcommunities hardly depend on the
resolution. So each replica climbs those once, at the highest resolution. Every search goes on from
there, and ends with local moving on the whole graph. Replicas share nothing, so their agreement
measures stability.
"""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._engine import Partition, Problem, Run, coarsened, improved, locally_moved
from ..._graph import looked_up
from ..remedies import remedied
from ..search import optimize

REPLICAS = 3
_CLEAR_LEAD = 1e-3
_SHARED_DOWN_TO, _TINY = 0.25, 5000  # a share of `Adjacency.cost`, and such a cost


class _Base(NamedTuple):
    problem: Problem
    subcommunities: np.ndarray  # each input vertex's vertex here
    labels: np.ndarray


def sweep(problem: Problem, resolutions: list[float], run: Run) -> list[list[Partition]]:
    """For each resolution the replicas' partitions, the best first."""
    cost = problem.graph.cost
    bases = run.each_child(partial(_climbed, problem.at(max(resolutions))), REPLICAS, cost)
    seeds = [child.seed for child in islice(run.offspring(), len(resolutions) * REPLICAS)]
    found = run.each(
        [
            partial(_finished, problem.at(resolution), base, seeds.pop())
            for resolution in resolutions
            for base in bases
        ],
        cost,
    )
    return [
        sorted(found[start : start + REPLICAS], key=lambda each: -each.score)
        for start in range(0, len(found), REPLICAS)
    ]


def challenged(problem: Problem, replicas: list[Partition], run: Run) -> list[Partition]:
    """With the default search's result in place of the worst, if it is clearly the best.

    All replicas come down from a higher resolution, so they can agree on the same poor optimum.
    """
    rival = optimize(problem, run)
    return [rival, *replicas[:-1]] if rival.score > replicas[0].score + _CLEAR_LEAD else replicas


def _climbed(problem: Problem, run: Run) -> _Base:
    subcommunities, labels = coarsened(
        problem, max(_SHARED_DOWN_TO * problem.graph.cost, _TINY), run
    )
    return _Base(
        problem.contracted(subcommunities, len(labels), run.workers), subcommunities, labels
    )


def _finished(problem: Problem, base: _Base, seed: int, run: Run) -> Partition:
    run = Run(run.workers, seed, explores=True)
    coarse = base.problem.at(problem.objective.resolution)
    labels = looked_up(improved(coarse, base.labels, run).labels, base.subcommunities)
    return remedied(
        problem, locally_moved(problem, labels, run, stops_early=True)._replace(last_gain=0), run
    )
