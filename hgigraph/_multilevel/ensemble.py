"""Better partitions from many searches, by contracting what they agree on.

A round adds fresh searches to the best partitions so far. The connected parts on which all agree
become single vertices, and the next round searches that smaller graph. When too little is agreed
to shrink it, the worst partitions leave. The idea is that of Ovelgönne and Geyer-Schulz's core
groups, and of RenEEL (Guo, Singh and Bassler, 2019).
"""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._graph import looked_up, renumbered, shared_parts, split_apart
from .._support import ALONE
from .kernels.chance import uniform
from .one_pass import improve
from .phases import grow
from .problem import Problem
from .run import Run
from .settling import settle

_MOST_MEMBERS = 25  # more at once find no more, and each takes memory
_SMALL = 110_000  # in `Adjacency.cost`
_VERTICES_PER_ROUND, _MOST_BRIEF_ROUNDS = 40_000, 4
_WORTH_A_ROUND = 4e-4  # of modularity
_WORTH_THREADS = 10_000  # in `Adjacency.cost`: below it, searches mostly wait for the GIL


class _Member(NamedTuple):
    score: float
    labels: np.ndarray


def with_effort(problem: Problem, labels: np.ndarray, run: Run, effort: int) -> np.ndarray:
    """Connected labels that score no lower, after `effort - 1` more searches."""
    searches, runs = effort - 1, run.offspring()
    for rounds_left in range(-(-searches // _MOST_MEMBERS), 0, -1):
        size = searches // rounds_left
        labels, _ = _recombined(problem, labels, next(runs), size)
        searches -= size
    return labels


def briefly_recombined(problem: Problem, labels: np.ndarray, run: Run) -> np.ndarray:
    """Most of what ensembles gain, for the time of a few searches."""
    # On a small graph one search's luck counts for more. On a large one, more is left to find.
    size = 4 if problem.graph.cost < _SMALL else 2
    rounds = min(1 + problem.graph.n // _VERTICES_PER_ROUND, _MOST_BRIEF_ROUNDS)
    for child in islice(run.offspring(), rounds):
        labels, gain = _recombined(problem, labels, child, size)
        if gain < _WORTH_A_ROUND:
            break
    return labels


def _recombined(
    problem: Problem, labels: np.ndarray, run: Run, size: int
) -> tuple[np.ndarray, float]:
    """Connected labels from these and `size` fresh searches, and what they gain in score."""
    runs = run.offspring()
    start = _Member(problem.score(labels, run.workers), labels)
    members, kept = [start], size + 1
    finer: list[tuple[Problem, np.ndarray]] = []
    level = problem
    while True:
        child = next(runs)
        child = child if level.graph.cost > _WORTH_THREADS else child._replace(workers=ALONE)
        members += child.each_child(partial(_search, level, size > 4), size)
        members, cores = _best_that_agree(level, members, kept)
        if cores is None:
            break
        finer.append((level, cores))
        level, kept = level.contracted(cores, int(cores.max()) + 1, run.workers), len(members)
        members = [_Member(score, _on_cores(labels, cores)) for score, labels in members]
        members.append(
            _scored(level, improve(level, members[0].labels.copy(), next(runs)).labels, run)
        )
    best = improve(level, members[0].labels.copy(), next(runs)).labels
    for level, cores in reversed(finer):
        best = looked_up(best, cores)
        settle(level, best, run)
    end = _scored(problem, split_apart(problem.graph, best), run)
    return (end.labels, end.score - start.score) if end.score > start.score else (labels, 0.0)


def _search(problem: Problem, zooms: bool, run: Run) -> _Member:
    labels = grow(problem, run)
    if zooms:  # another resolution leads to other borders
        resolution = problem.objective.resolution * uniform(1, run.salt, 0.7, 1.6)[0]
        labels = improve(problem.at(resolution), labels, run, just_grown=True).labels
    return _scored(problem, improve(problem, labels, run, just_grown=True).labels, run)


def _scored(problem: Problem, labels: np.ndarray, run: Run) -> _Member:
    return _Member(problem.score(labels, run.workers), labels)


def _best_that_agree(
    problem: Problem, members: list[_Member], most: int
) -> tuple[list[_Member], np.ndarray | None]:
    """The best members, and their common parts if two or more agree enough to shrink the graph."""
    distinct = {round(member.score, 10): member for member in reversed(members)}
    members = sorted(distinct.values(), key=lambda member: -member.score)[:most]
    while len(members) > 1:
        cores = shared_parts(problem.graph, [member.labels for member in members])
        if cores.max() + 1 <= 0.9 * len(cores):
            return members, cores
        del members[-max(1, len(members) // 4) :]
    return members, None


def _on_cores(labels: np.ndarray, cores: np.ndarray) -> np.ndarray:
    coarse = np.empty(cores.max() + 1, np.int32)
    coarse[cores] = labels
    return renumbered(coarse)
