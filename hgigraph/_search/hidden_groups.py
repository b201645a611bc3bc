"""Recovers large groups that noise hides from a single pass.

Where triangles are rare, growth has little to go by, and a pass can fail in two ways. It joins
whole groups before their vertices have sorted themselves: growing again inside each community
finds them. Or it sees no group at all, and scores as it would on a random graph: signals along
walks then give a rough start. Either way, shaking sorts the vertices that greedy moves leave stuck.
"""

from itertools import islice

import numpy as np

from .._engine import Partition, Problem, Run, improved, uniform
from .._graph import Adjacency, renumbered, summed
from .kernels.signals import CHANNELS, Listener, answer
from .shaking import sorted_out

_CLEAR_SIGNAL = 0.04  # modularity; signals on a random graph give under 0.01
_WALK = 14
_WORTH_A_ROUND = 1e-3  # of modularity
_MOST_ROUNDS = 10
_ZOOM = 1.4
_FINER = 2


def hidden_groups(problem: Problem, found: Partition, run: Run) -> Partition | None:
    """One that scores no lower; `None` if signals find the graph to be random."""
    rough = _by_signals(problem.graph, run)
    if Problem.of_modularity(problem.graph).score(rough, run.workers) < _CLEAR_SIGNAL:
        return None
    if problem.constraints.allow_everything:  # signals know of none
        found = sorted_out(problem, found, rough, run)
    return _regrown_while_it_gains(problem, found, run)


def regrown(problem: Problem, found: Partition, suspects: np.ndarray, run: Run) -> Partition | None:
    """One that scores no lower; `None` if the suspect communities gain too little by a split."""
    if _split(problem, found.labels, suspects, next(run.offspring()), _WORTH_A_ROUND) is None:
        return None
    return _regrown_while_it_gains(problem, found, run)


def _regrown_while_it_gains(problem: Problem, found: Partition, run: Run) -> Partition:
    # Strays that a joined community has gathered hide some of the gain of splitting it.
    stricter = problem.at(_ZOOM * problem.objective.resolution)
    for child in islice(run.offspring(), _MOST_ROUNDS):
        split = _split(stricter, found.labels, np.ones(problem.graph.n, bool), child)
        if split is None:
            break
        found, before = sorted_out(problem, found, split, child), found
        if found.score < before.score + _WORTH_A_ROUND:
            break
    return found


def _by_signals(graph: Adjacency, run: Run) -> np.ndarray:
    """Labels by the signs that random signals have after a walk."""
    degrees = np.diff(graph.offsets)
    damping = 1 / (degrees + degrees.mean())  # or signals would gather at hubs
    echoes = summed(graph.owners(), damping[graph.neighbors], graph.n)
    echoes *= 1 - 1 / np.maximum(degrees, 1)
    sent = uniform(CHANNELS * graph.n, run.salt, -1, 1).astype(np.float32).reshape(graph.n, -1)
    before = np.zeros_like(sent)
    for _ in range(_WALK):
        Listener(run.workers).listen(graph, echoes, sent, before)
        answer(graph.offsets, damping, before)
        sent, before = before, sent
    return renumbered((sent > 0) @ (1 << np.arange(CHANNELS, dtype=np.int32)))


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
    parts = improved(finer, None, run, hasty=True).labels
    parts = improved(inside, parts, run, hasty=True).labels
    gains = inside.shares(parts, run.workers) - inside.shares(renumbered(old), run.workers)
    gains = np.bincount(old, gains)
    is_split = gains > 1e-6 * problem.objective.total
    if gains[is_split].sum() <= least_gain * inside.objective.total:
        return None
    split = labels.copy()
    split[members] = np.where(is_split[old], labels.max() + 1 + parts, old)
    return renumbered(split)
