"""Opens a search: starts the threads, puts the vertices in order, and poses the problem."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from .._engine import Run
from .._graph import Order, numbered_by_size
from .._names import VertexIndex
from .._sources import Source
from .._support import Workers, progress_bar, whole_number
from .layering import Layering
from .posing import Posed, posed
from .result import Result

_SWEEPS_PER_PASS = 10  # about how often a pass reports each link to the progress bar


class Search(NamedTuple):
    """Its task has the vertices in the order of their names, so no result depends on another."""

    vertices: VertexIndex
    order: Order
    task: Posed
    run: Run

    def membership(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """The task's labels in the caller's order, numbered by falling size."""
        return numbered_by_size(self.order.undone(labels), workers)

    def result(self, labels: np.ndarray, task: Posed, quality: float, workers: Workers) -> Result:
        return Result(self.vertices, self.membership(labels, workers), quality, task, self.order)


@contextmanager
def opened(
    source: Source,
    objective: str,
    *,
    seed: int,
    threads: int | None,
    progress: bool = False,
    activity: str = "growing",
    passes: float = 1,
    sizes: np.ndarray | None = None,
    layering: Layering | None = None,
) -> Iterator[Search]:
    """The progress bar shows this activity, and expects the work of so many passes."""
    seed = whole_number("seed", seed, 0)
    with Workers(threads) as workers:
        order = source.index.order(workers)
        task = posed(source, objective, workers, sizes, layering, order)
        work = passes * _SWEEPS_PER_PASS * len(task.problem.graph.neighbors)
        with progress_bar(progress, work, activity) as workers.advance:
            yield Search(source.index, order, task, Run(workers, seed))
