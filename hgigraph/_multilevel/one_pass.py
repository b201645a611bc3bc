"""One pass over the levels: settle and contract on the way up, settle again on the way down."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._graph import looked_up
from .objective import Objective
from .phases import cut_into_pieces
from .problem import Problem
from .run import Run
from .settling import Settled, least_worthwhile_gain, settle, settle_all

# The levels that cost at most this share of the finest are cheap enough to climb twice.
_CHEAP = 0.15
# A sparse graph gains more from it, and a small one can afford more.
_CHEAP_IF_SPARSE, _SMALL = 0.45, 300_000


class Pass(NamedTuple):
    labels: np.ndarray
    gain: float  # as `Settled` counts it
    last_gain: float  # the part that came last, on the finest level


class _Level(NamedTuple):
    problem: Problem
    pieces: np.ndarray  # each vertex's vertex on the next level
    gain: float  # so far, when it was left


def improve(
    problem: Problem,
    labels: np.ndarray,
    run: Run,
    *,
    just_grown: bool = False,
    least_gain: float = 0.0,
) -> Pass:
    """This uses up `labels`."""
    cost = problem.graph.cost
    is_sparse = cost < min(_SMALL, 13 * len(labels))
    cheap = just_grown * cost * (_CHEAP_IF_SPARSE if is_sparse else _CHEAP)
    if just_grown:
        least_gain = least_worthwhile_gain(problem)
    settle_upward: Callable[..., Settled] = settle_all if just_grown else settle
    finer: list[_Level] = []
    gain = last_gain = 0.0
    while True:
        (volumes, sizes), extra = settle_upward(problem, labels, run, least_gain)
        gain += extra
        mergeable = len(labels) - np.count_nonzero(sizes)
        if not mergeable:
            break
        grown_links = len(problem.graph.neighbors) if just_grown and not finer else 0
        is_whole = solid(problem.objective, grown_links, volumes, sizes)
        pieces, piece_labels = cut_into_pieces(problem, labels, is_whole, run)
        if len(labels) - len(piece_labels) < 0.1 * mergeable:  # or the levels would hardly shrink
            pieces, piece_labels = cut_into_pieces(problem, labels, sizes > 0, run)
        finer.append(_Level(problem, pieces, gain))
        problem = problem.contracted(pieces, len(piece_labels), run.workers)
        labels = piece_labels
    gain_on_top = gain
    while finer:
        # A second climb gains about as much as the way down has so far.
        cost = problem.graph.cost
        if gain - gain_on_top > least_gain * cost and cost < cheap <= finer[-1].problem.graph.cost:
            labels, extra, _ = improve(problem, labels, run, least_gain=least_gain)
            gain += extra
        problem, pieces, gain_before = finer.pop()
        labels = looked_up(labels, pieces)
        if gain > gain_before:  # or nothing has moved since this level settled
            last_gain = settle(problem, labels, run, least_gain).gain
            gain += last_gain
    return Pass(labels, gain, last_gain)


def solid(objective: Objective, links: int, volumes: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Which communities to contract whole, which saves several dense levels.

    In a dense graph, a large community that growth found in one go seldom has a part that would
    leave it. The bound on its volume keeps it small beside those that it will join.
    """
    if links < 12 * len(objective.masses):
        return np.zeros(len(sizes), bool)
    return (sizes >= 32) & (volumes * objective.chance <= 0.01)
