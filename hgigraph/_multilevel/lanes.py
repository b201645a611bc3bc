"""Growth and moves on two threads, with a result that does not depend on having them.

The vertices are divided into two ranges. Each lane works on its own copy of the state for a round,
and then learns what the other did. So a lane misses only the other's current round, and one thread
that takes the lanes in turn computes exactly the same.
"""

from collections.abc import Sequence
from typing import Any

from .._graph import Adjacency
from .._support import WORK_PER_CALL
from .run import Run

# Lanes cost one thread a tenth more, which two threads repay well only on large graphs.
LANES_FROM = 1_500_000  # in `Adjacency.cost`
_ROUNDS_PER_SWEEP = 32


def round_budget(graph: Adjacency) -> int:
    """For one lane, in links."""
    return min(graph.cost // (2 * _ROUNDS_PER_SWEEP) + 2, WORK_PER_CALL // 4)


def one_round(lanes: Sequence[Any], budget: int, run: Run) -> None:
    """Each lane hears what the other has done, and goes on."""
    if len(lanes) == 2:
        lanes[0].hear(lanes[1])
        lanes[1].hear(lanes[0])
    run.workers.one_each(lanes, [(0, budget)] * len(lanes))
    run.advance(0)
