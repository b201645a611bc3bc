"""Settling and shaking: single vertices move, on threads where they can."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency
from .._support import WORK_PER_CALL, even_cuts, in_parts
from .kernels.choosing import Chooser
from .kernels.settling import Settler
from .lanes import LANES_FROM, one_round, round_budget
from .problem import Problem
from .run import Run

# Settling stops after this many sweeps' work, so it ends whatever rounding does.
_MOST_SWEEPS = 100
# A hasty pass stops settling when work like a sweep of the finest level gains less modularity.
_WORTH_A_SWEEP = 5e-4
_WORTH_A_SAMPLE = 20_000  # vertices
_ROUNDS_PER_LOOK = 4
_BY_ID = np.empty(0, np.int32)


class Settled(NamedTuple):
    sums: tuple  # each label's volume, which is its sum of masses, and its size
    gain: float  # in the objective, counted as the weight of links


def least_worthwhile_gain(problem: Problem) -> float:
    """For each link that settling reads."""
    return _WORTH_A_SWEEP * problem.graph.total_strength / (2 * problem.graph.cost or 1)


def settle(problem: Problem, labels: np.ndarray, run: Run, least_gain: float = 0.0) -> Settled:
    """Move single vertices, in `labels`, while the objective rises by `least_gain` a link read.

    A scan, which threads share, first finds those that want to.
    """
    graph, slack = problem.graph, np.empty(len(labels))
    settler = Settler(problem, labels, slack)
    run.advance(len(graph.neighbors))
    is_sampled = least_gain and len(labels) >= _WORTH_A_SAMPLE
    if is_sampled and _sampled_gain(settler, slack) < least_gain * graph.cost / 20:
        return Settled(settler.sums, 0.0)
    batches = run.workers.batches(graph.offsets)
    if len(batches) == len(batches[0]) == 1:
        settler.scan(0, len(labels))
    else:
        scanners = [Chooser(problem, labels, slack, settler) for _ in batches[0]]
        for batch in batches:
            run.workers.one_each(scanners, batch)
    settler.fill_queue(_BY_ID, 0, len(labels))
    _move(settler, graph.cost, least_gain, run)
    return Settled(settler.sums, settler.gain)


def settle_all(
    problem: Problem, labels: np.ndarray, run: Run, least_gain: float, order: np.ndarray = _BY_ID
) -> Settled:
    """The same where so many will move that a scan is a waste. A large graph moves in lanes."""
    graph, slack = problem.graph, np.empty(len(labels))
    slack.fill(-1)
    settler, other_gain, goes_on = Settler(problem, labels, slack), 0.0, True
    run.advance(len(graph.neighbors))
    # Lanes can undo a little of each other's gain, so they are only for free searches.
    if graph.cost >= LANES_FROM and not len(order) and problem.constraints.allow_everything:
        other = Settler(problem, labels.copy(), slack)
        goes_on = _move_in_lanes(graph, [settler, other], least_gain, run)
        other_gain = other.gain
    if goes_on:
        settler.fill_queue(order, 0, len(labels))
        _move(settler, graph.cost, least_gain, run)
    return Settled(settler.sums, settler.gain + other_gain)


def settle_first(problem: Problem, labels: np.ndarray, count: int) -> float:
    """Only the first so many vertices move. Returns the gain."""
    settler = Settler(problem, labels, np.full(len(labels), -1.0))
    settler.fill_queue(_BY_ID, 0, count)
    _move(settler, problem.graph.cost, 0.0, Run())
    return settler.gain


def shake(problem: Problem, labels: np.ndarray, heat: float, run: Run) -> None:
    """Let each vertex choose once, in `labels`, with noise of up to `heat` links on its gains."""
    graph = problem.graph
    chooser = Chooser(problem, labels, np.empty(graph.n))
    heat *= graph.weights.mean() if len(graph.weights) else 1
    for rows in in_parts(graph.offsets):
        chooser.shake(heat, run.salt, *rows)
        run.advance(0)


def _sampled_gain(settler: Settler, slack: np.ndarray) -> float:
    """What all vertices' first moves would gain, judged by a thirty-second of them."""
    length = len(slack) // 512 + 1
    starts = range(len(slack) // 64, len(slack) - length + 1, 32 * length)
    for start in starts:
        settler.scan(start, start + length)
    wanted = np.concatenate([slack[start : start + length] for start in starts])
    return -32 * float(wanted[wanted < 0].sum())


def _move(settler: Settler, cost: int, least_gain: float, run: Run) -> None:
    step = min(cost, WORK_PER_CALL)
    for _ in range(0, _MOST_SWEEPS * cost, step or 1):
        before = settler.gain
        settler(0, step)
        if settler.is_done or settler.gain - before < step * least_gain:
            return
        run.advance(0)


def _move_in_lanes(graph: Adjacency, settlers: list[Settler], least_gain: float, run: Run) -> bool:
    """The bulk of the moves. Returns whether the first settler should go on with the rest."""
    budget, before, is_worthwhile = round_budget(graph), 0.0, True
    for settler, rows in zip(settlers, pairwise(even_cuts(graph.offsets, 2)), strict=True):
        settler.become_lane(budget)
        settler.fill_queue(_BY_ID, *rows)
    for number in range(1, _MOST_SWEEPS * graph.cost // budget):
        one_round(settlers, budget, run)
        if 2 * budget * number >= graph.cost and number % _ROUNDS_PER_LOOK == 0:
            gain = settlers[0].gain + settlers[1].gain
            is_worthwhile = gain - before >= 2 * budget * _ROUNDS_PER_LOOK * least_gain
            before = gain
        # With all that is left in one round, two neighbours could swap places for ever.
        if not is_worthwhile or settlers[0].is_done or settlers[1].is_done:
            break
    one_round(settlers, 0, run)
    settlers[0].leave_lane()
    return is_worthwhile
