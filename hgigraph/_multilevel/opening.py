"""The setup of a search: start the threads, sort the vertices, and build the `Problem`."""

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

_SWEEPS_PER_PASS = 10  # about how often a pass reports each edge to the progress bar


class Search(NamedTuple):
    """A search that is ready to run.

    In `task`, the vertices are sorted by name, so that the result does not depend on the order in
    which the caller listed them. `order` converts between the two orders.
    """

    vertices: VertexIndex
    order: Order
    task: Posed
    run: Run

    def membership(self, labels: np.ndarray, workers: Workers) -> np.ndarray:
        """Return the labels in the caller's vertex order, with the largest community as 0."""
        return numbered_by_size(self.order.undone(labels), workers)

    def result(self, labels: np.ndarray, task: Posed, quality: float, workers: Workers) -> Result:
        return Result(
            vertices=self.vertices,
            membership=self.membership(labels, workers),
            quality=quality,
            task=task,
            order=self.order,
        )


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
    """Set up a search, whose threads and progress bar end with the `with` block.

    The bar is titled `activity`, and is full after the work of `passes` passes over the levels.
    """
    seed = whole_number("seed", seed, 0)
    with Workers(threads) as workers:
        order = source.index.order(workers)
        task = posed(source, objective, workers, sizes, layering, order)
        work = passes * _SWEEPS_PER_PASS * len(task.problem.graph.neighbors)
        with progress_bar(progress, work, activity) as workers.advance:
            yield Search(vertices=source.index, order=order, task=task, run=Run(workers, seed))
