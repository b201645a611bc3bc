"""Recovers large groups that noise hides from a single pass.

Where triangles are rare, growth has little to go by, and a pass can fail in two ways. It joins
whole groups before their vertices have sorted themselves: growing again inside each community
finds them. Or it sees no group at all, and scores as it would on a random graph: signals along
walks then give a rough start. Either way, shaking sorts the vertices that greedy moves leave stuck.
"""

from itertools import islice

import numpy as np

from .._graph import Adjacency, renumbered, summed
from .kernels.chance import uniform
from .kernels.signals import CHANNELS, Listener, answer
from .one_pass import improve
from .phases import grow
from .problem import Problem
from .run import Run
from .shaking import sorted_out

_CLEAR_SIGNAL = 0.04  # modularity; signals on a random graph give under 0.01
_WALK = 14
_WORTH_A_ROUND = 1e-3  # of modularity
_MOST_ROUNDS = 10
_ZOOM = 1.4
_FINER = 2


def hidden_groups(problem: Problem, labels: np.ndarray, run: Run) -> np.ndarray | None:
    """Labels that score no lower; `None` if signals find the graph to be random."""
    rough = _by_signals(problem.graph, run)
    if Problem.of_modularity(problem.graph).score(rough, run.workers) < _CLEAR_SIGNAL:
        return None
    if problem.constraints.allow_everything:  # signals know of none
        labels = sorted_out(problem, labels, rough, run)
    return _regrown_while_it_gains(problem, labels, run)


def regrown(
    problem: Problem, labels: np.ndarray, suspects: np.ndarray, run: Run
) -> np.ndarray | None:
    """Labels that score no lower; `None` if no suspect community gains by a split."""
    if _split(problem, labels, suspects, next(run.offspring())) is None:
        return None
    return _regrown_while_it_gains(problem, labels, run)


def _regrown_while_it_gains(problem: Problem, labels: np.ndarray, run: Run) -> np.ndarray:
    # Strays that a joined community has gathered hide some of the gain of splitting it.
    stricter = problem.at(_ZOOM * problem.objective.resolution)
    score = problem.score(labels, run.workers)
    for child in islice(run.offspring(), _MOST_ROUNDS):
        split = _split(stricter, labels, np.ones(len(labels), bool), child)
        if split is None:
            break
        labels = sorted_out(problem, labels, split, child)
        score, before = problem.score(labels, run.workers), score
        if score < before + _WORTH_A_ROUND:
            break
    return labels


def _by_signals(graph: Adjacency, run: Run) -> np.ndarray:
    """Labels by the signs that random signals have after a walk."""
    degrees = np.diff(graph.offsets)
    damping = 1 / (degrees + degrees.mean())  # or signals would gather at hubs
    echoes = summed(graph.owners(), damping[graph.neighbors], graph.n)
    echoes *= 1 - 1 / np.maximum(degrees, 1)
    sent = uniform(CHANNELS * graph.n, run.salt, -1, 1).astype(np.float32).reshape(graph.n, -1)
    before = np.zeros_like(sent)
    for _ in range(_WALK):
        run.workers.each_range(graph.offsets, Listener(graph.links, echoes, sent, before))
        answer(graph.offsets, damping, before)
        sent, before = before, sent
        run.advance(0)
    return renumbered((sent > 0) @ (1 << np.arange(CHANNELS, dtype=np.int32)))


def _split(
    problem: Problem, labels: np.ndarray, is_chosen: np.ndarray, run: Run
) -> np.ndarray | None:
    """The chosen communities split where a new growth inside them gains; `None` if none does."""
    members = np.flatnonzero(is_chosen[labels]).astype(np.int32)
    inside, old = problem.within(labels, members), labels[members]
    # At twice the resolution, groups sort themselves before they can be joined again.
    finer = inside.at(_FINER * problem.objective.resolution)
    parts = grow(finer, run)
    parts = improve(finer, parts, run, just_grown=True).labels
    parts = improve(inside, parts, run, just_grown=True).labels
    gains = inside.shares(parts, run.workers) - inside.shares(renumbered(old), run.workers)
    is_split = np.bincount(old, gains) > 1e-6 * problem.graph.total_strength
    if not is_split.any():
        return None
    split = labels.copy()
    split[members] = np.where(is_split[old], labels.max() + 1 + parts, old)
    return renumbered(split)
