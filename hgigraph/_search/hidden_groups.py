"""Recovers large groups that noise hides from a single pass.

Where triangles are rare, growth has little to go by, and a pass can fail in two ways. It may join
whole groups before their vertices have been sorted; a new growth inside each community then finds
them. Or it sees no group at all, and scores as it would on a random graph; the leading vectors of
the non-backtracking matrix (Krzakala et al., 2013) then give a rough start. Either way, annealing
sorts the vertices that greedy moves leave stuck.
"""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, improved, uniform
from .._graph import Adjacency, renumbered, summed
from .annealing import annealed_until_stable
from .kernels.non_backtracking import VECTORS, NonBacktrackingWalk

_CLEAR_STRUCTURE = 0.04  # modularity; spectral labels on a random graph give under 0.01
_POWER_ITERATIONS = 14
_WORTH_A_ROUND = 1e-3  # of modularity
_MOST_ROUNDS = 10
_STRICTER = 1.4
_FINER = 2


def hidden_groups(problem: Problem, found: Partition, run: Run) -> Partition | None:
    """A partition that scores no lower, or `None` if the graph looks random to the spectrum."""
    rough = _spectral_labels(problem.graph, run)
    if Problem.of_modularity(problem.graph).score(rough, run.workers) < _CLEAR_STRUCTURE:
        return None
    if problem.constraints.allow_everything:  # the spectral labels would ignore constraints
        found = annealed_until_stable(problem, found, rough, run)
    return _regrown_while_it_gains(problem, found, run)


def regrown(problem: Problem, found: Partition, suspects: np.ndarray, run: Run) -> Partition | None:
    """A partition that scores no lower, or `None` if splitting the suspects gains too little."""
    if _split(problem, found.labels, suspects, next(run.offspring()), _WORTH_A_ROUND) is None:
        return None
    return _regrown_while_it_gains(problem, found, run)


def _regrown_while_it_gains(problem: Problem, found: Partition, run: Run) -> Partition:
    # A merged community also attracts strays, which hide some of the gain of splitting it.
    stricter = problem.at(_STRICTER * problem.objective.resolution)
    for child in islice(run.offspring(), _MOST_ROUNDS):
        split = _split(stricter, found.labels, np.ones(problem.graph.n, bool), child)
        if split is None:
            break
        found, before = annealed_until_stable(problem, found, split, child), found
        if found.score < before.score + _WORTH_A_ROUND:
            break
    return found


def _spectral_labels(graph: Adjacency, run: Run) -> np.ndarray:
    """Labels by the signs of random vectors, after multiplying by the non-backtracking matrix."""
    degrees = np.diff(graph.offsets)
    damping = 1 / (degrees + degrees.mean())  # or the vectors would concentrate on hubs
    returning = summed(graph.owners(), damping[graph.neighbors], graph.n)
    returning *= 1 - 1 / np.maximum(degrees, 1)
    current = uniform(VECTORS * graph.n, run.salt, -1, 1).astype(np.float32).reshape(graph.n, -1)
    previous = np.zeros_like(current)
    for _ in range(_POWER_ITERATIONS):
        NonBacktrackingWalk(run.workers).step(graph, damping, returning, current, previous)
        current, previous = previous, current
    return renumbered((current > 0) @ (1 << np.arange(VECTORS, dtype=np.int32)))


def _split(
    problem: Problem, labels: np.ndarray, is_chosen: np.ndarray, run: Run, least_gain: float = 0.0
) -> np.ndarray | None:
    """The chosen communities, split where a new growth inside them gains.

    It is `None` unless the whole graph would gain more than `least_gain` at that rate.
    """
    members = np.flatnonzero(is_chosen[labels]).astype(np.int32)
    inside, old = problem.within(labels, members), labels[members]
    # At twice the resolution, groups sort themselves before they can be joined again.
    finer = inside.at(_FINER * problem.objective.resolution)
    parts = improved(finer, None, run, stops_early=True).labels
    parts = improved(inside, parts, run, stops_early=True).labels
    gains = inside.shares(parts, run.workers) - inside.shares(renumbered(old), run.workers)
    gains = np.bincount(old, gains)
    is_split = gains > 1e-6 * problem.objective.total
    if gains[is_split].sum() <= least_gain * inside.objective.total:
        return None
    split = labels.copy()
    split[members] = np.where(is_split[old], labels.max() + 1 + parts, old)
    return renumbered(split)
