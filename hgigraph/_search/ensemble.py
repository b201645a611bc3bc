"""Better partitions from many searches, by contracting what they agree on.

A round adds fresh searches to the best partitions so far. The connected parts on which all agree
become single vertices, and the next round searches that smaller graph. When too little is agreed
to shrink it, the worst partitions leave. The idea is that of Ovelgönne and Geyer-Schulz's core
groups (2013), and of RenEEL (Guo, Singh and Bassler, 2019).
"""

from functools import partial
from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, best_of, improved, locally_moved, uniform
from .._graph import looked_up, renumbered, shared_parts

_MOST_MEMBERS = 25  # more at once find no more, and each takes memory
_FEW_MEMBERS = 4  # a larger ensemble also varies the resolution
_MOST_CORES = 0.9  # as a share of the vertices; with more, contracting is not worth a round
_SMALL = 110_000  # in `Adjacency.cost`
_VERTICES_PER_ROUND, _MOST_BRIEF_ROUNDS = 40_000, 4
_WORTH_A_ROUND = 4e-4  # of modularity


def with_effort(problem: Problem, found: Partition, run: Run, effort: int) -> Partition:
    """A partition that scores no lower, after `effort - 1` more searches."""
    searches, runs = effort - 1, run.offspring()
    for rounds_left in range(-(-searches // _MOST_MEMBERS), 0, -1):
        size = searches // rounds_left
        found = recombined(problem, found, next(runs), size)
        searches -= size
    return found


def briefly_recombined(problem: Problem, found: Partition, run: Run) -> Partition:
    """Most of what ensembles gain, for the time of a few searches."""
    # On a small graph the seed counts for more. On a large one, more is left to find.
    size = 4 if problem.graph.cost < _SMALL else 2
    rounds = min(1 + problem.graph.n // _VERTICES_PER_ROUND, _MOST_BRIEF_ROUNDS)
    for child in islice(run.offspring(), rounds):
        found, before = recombined(problem, found, child, size), found
        if found.score < before.score + _WORTH_A_ROUND:
            break
    return found


def recombined(problem: Problem, start: Partition, run: Run, size: int) -> Partition:
    """A partition that scores no lower, from this and `size` fresh searches."""
    runs = run.offspring()
    members, kept = [start], size + 1
    finer: list[tuple[Problem, np.ndarray]] = []
    level = problem
    while True:
        search = partial(_search, level, size > _FEW_MEMBERS)
        members += next(runs).each_child(search, size, level.graph.cost)
        members, cores = _best_that_agree(level, members, kept, run)
        if cores is None:
            break
        finer.append((level, cores))
        level, kept = level.contracted(cores, int(cores.max()) + 1, run.workers), len(members)
        members = [each._replace(labels=_on_cores(each.labels, cores)) for each in members]
        members.append(improved(level, members[0].labels, next(runs)))
    best = improved(level, members[0].labels, next(runs))
    for level, cores in reversed(finer):
        best = locally_moved(level, looked_up(best.labels, cores), run)
    return best_of(start, best)


def _search(problem: Problem, varies_resolution: bool, run: Run) -> Partition:
    labels = None
    if varies_resolution:  # another resolution leads to other borders
        resolution = problem.objective.resolution * uniform(1, run.salt, 0.7, 1.6)[0]
        labels = improved(problem.at(resolution), None, run, stops_early=True).labels
    return improved(problem, labels, run, stops_early=True)


def _best_that_agree(
    problem: Problem, members: list[Partition], most: int, run: Run
) -> tuple[list[Partition], np.ndarray | None]:
    """The best members, and their common parts if two or more agree enough to shrink the graph."""
    distinct = {round(member.score, 10): member for member in reversed(members)}
    members = sorted(distinct.values(), key=lambda member: -member.score)[:most]
    while len(members) > 1:
        cores = shared_parts(problem.graph, [member.labels for member in members], run.workers)
        if cores.max() + 1 <= _MOST_CORES * len(cores):
            return members, cores
        del members[-max(1, len(members) // 4) :]
    return members, None


def _on_cores(labels: np.ndarray, cores: np.ndarray) -> np.ndarray:
    coarse = np.empty(cores.max() + 1, np.int32)
    coarse[cores] = labels
    return renumbered(coarse)
