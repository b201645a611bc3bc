"""Growth and moves on two threads, with a result that does not depend on having them.

The vertices are divided into two ranges. Each lane works on its own copy of the state for a round,
and then learns what the other did. So a lane misses only the other's current round, and one thread
that takes the lanes in turn computes exactly the same.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._graph import Adjacency
from .._support import WORK_PER_CALL
from .run import Run

LANES_FROM = 700_000  # in `Adjacency.cost`; below it, rounds are too short for a thread to wake
_ROUNDS_PER_SWEEP = 16


def lane_bounds(graph: Adjacency) -> list[int]:
    """Where the ranges start and end."""
    costs = graph.offsets[::64] + 256 * np.arange(graph.n // 64 + 1)
    return [0, min(64 * int(costs.searchsorted(graph.cost // 2)), graph.n), graph.n]


def round_budget(graph: Adjacency) -> int:
    """For one lane, in links."""
    return min(graph.cost // (2 * _ROUNDS_PER_SWEEP) + 2, WORK_PER_CALL // 4)


def one_round(lanes: Sequence[Any], news: list[np.ndarray], budget: int, run: Run) -> list:
    """Each lane hears the other's news, and makes its own."""
    heard, news = news[::-1], news.copy()

    def lead(places: Iterator[int]) -> None:
        for place in places:
            news[place] = lanes[place].lead(heard[place], budget)

    run.workers.share(lead, range(len(lanes)))
    run.advance(0)
    return news
