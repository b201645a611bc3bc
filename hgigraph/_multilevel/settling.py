"""Settling and shaking: single vertices move, on threads where they can."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency
from .._support import WORK_PER_CALL, Ranges
from .kernels.settling import Settler
from .lanes import LANES_FROM, lane_bounds, one_round, round_budget
from .problem import Problem
from .run import Run

# Settling stops after this many sweeps' work, so it ends whatever rounding does.
_MOST_SWEEPS = 100
# A hasty pass stops settling when work like a sweep of the finest level gains less modularity.
_WORTH_A_SWEEP = 5e-4
_SMALL = 100_000  # in `Adjacency.cost`: no thread would be woken
_WORTH_A_SAMPLE = 20_000  # vertices
_ROUNDS_PER_LOOK = 4
_BY_ID = np.empty(0, np.int32)


class Settled(NamedTuple):
    volumes: np.ndarray  # the sum of masses, by label
    sizes: np.ndarray
    gain: float  # in the objective, counted as the weight of links


def least_worthwhile_gain(problem: Problem) -> float:
    """For each link that settling reads."""
    return _WORTH_A_SWEEP * problem.graph.total_strength / (2 * problem.graph.cost or 1)


def settle(
    problem: Problem,
    labels: np.ndarray,
    run: Run,
    least_gain: float = 0.0,
    order: np.ndarray = _BY_ID,
    *,
    is_rough: bool = False,
) -> Settled:
    """Move single vertices, in `labels`, while the objective rises by `least_gain` a link read.

    In rough labels so many will move that a large graph is not scanned, but moved in lanes.
    """
    n, cost = len(labels), problem.graph.cost
    # Lanes can undo a little of each other's gain, so they are only for free searches.
    has_lanes = is_rough and cost >= LANES_FROM and problem.constraints.allow_everything
    slack = np.full(n, -1.0) if has_lanes or len(order) else np.empty(n)
    settler = Settler(problem, labels, slack)
    sums, gain = settler.measure(), 0.0
    run.advance(cost - 4 * n)
    if len(order):
        pass  # it is for single vertices, which all want to move
    elif has_lanes:
        other = Settler(problem, labels.copy(), slack)
        other.measure()
        goes_on = _move_in_lanes(problem.graph, [settler, other], least_gain, run)
        gain, cost = other.gain, cost * goes_on
    elif cost < _SMALL:
        settler.scan(0, n)
    elif (
        least_gain
        and n >= _WORTH_A_SAMPLE
        and _sampled_gain(settler, slack) < least_gain * cost / 20
    ):
        return Settled(*sums, 0.0)
    else:
        _scan(problem, settler, labels, slack, run)
    settler.fill_queue(order, 0, n)
    left, step, before = _MOST_SWEEPS * cost, min(cost, WORK_PER_CALL), settler.gain
    while left > 0 and settler.advance(step) and settler.gain - before >= step * least_gain:
        left, before = left - step, settler.gain
        run.advance(0)
    return Settled(*sums, gain + settler.gain)


def shake(problem: Problem, labels: np.ndarray, heat: float, run: Run) -> None:
    """Let each vertex choose once, in `labels`, with noise of up to `heat` links on its gains."""
    graph = problem.graph
    settler = Settler(problem, labels, np.empty(graph.n))
    settler.measure()
    heat *= graph.weights.mean() if len(graph.weights) else 1
    for rows in run.workers.row_ranges(graph.offsets):
        settler.shake(heat, run.salt, *rows)
        run.advance(0)


def _scan(
    problem: Problem, settler: Settler, labels: np.ndarray, slack: np.ndarray, run: Run
) -> None:
    spare = {"scanner": settler}

    def scan(ranges: Ranges) -> None:
        scanner = spare.pop("scanner", None) or Settler(problem, labels, slack)
        scanner.share_sums(settler)
        for rows in ranges:
            scanner.scan(*rows)

    run.workers.share(scan, run.workers.row_ranges(problem.graph.offsets))


def _sampled_gain(settler: Settler, slack: np.ndarray) -> float:
    """What all vertices' first moves would gain, judged by a thirty-second of them."""
    length = len(slack) // 512 + 1
    starts = range(len(slack) // 64, len(slack) - length + 1, 32 * length)
    for start in starts:
        settler.scan(start, start + length)
    wanted = np.concatenate([slack[start : start + length] for start in starts])
    return -32 * float(wanted[wanted < 0].sum())


def _move_in_lanes(graph: Adjacency, settlers: list[Settler], least_gain: float, run: Run) -> bool:
    """The bulk of the moves. Returns whether the first settler should go on with the rest."""
    for settler, rows in zip(settlers, pairwise(lane_bounds(graph)), strict=True):
        settler.fill_queue(_BY_ID, *rows)
    news, budget, before = [np.empty((0, 2), np.int32)] * 2, round_budget(graph), 0.0
    is_worthwhile = True
    for number in range(1, _MOST_SWEEPS * graph.cost // budget):
        news = one_round(settlers, news, budget, run)
        if 2 * budget * number >= graph.cost and number % _ROUNDS_PER_LOOK == 0:
            gain = sum(settler.gain for settler in settlers)
            is_worthwhile = gain - before >= 2 * budget * _ROUNDS_PER_LOOK * least_gain
            before = gain
        # With all that is left in one round, two neighbours could swap places for ever.
        if not is_worthwhile or any(settler.is_done for settler in settlers):
            break
    one_round(settlers, news, 0, run)
    return is_worthwhile
