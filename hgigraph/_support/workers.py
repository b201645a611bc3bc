"""Threads for one call. None outlives it, so `fork` and concurrent calls are safe."""

import threading
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from queue import SimpleQueue
from typing import TypeVar

import numpy as np

from .checks import whole_number
from .cpus import usable_cpus
from .kernels.crew import COMPILED, Crew, Task, even_cuts

Item = TypeVar("Item")
Rows = tuple[int, int]  # first and last

# Links that a kernel may read before it returns to Python, where Ctrl-C is noticed.
WORK_PER_CALL = 4_000_000
# The fewest links worth a share: for a thread that must be started, and for one that is running.
_WORTH_A_START, _WORTH_A_SHARE = 40_000, 5_000
_RANGES_PER_SHARE = 4  # so that a slow thread holds up less


class Workers:
    """Shares work between the calling thread and helpers that start when first needed."""

    def __init__(self, threads: int | None) -> None:
        self.count = usable_cpus() if threads is None else whole_number("threads", threads, 1)
        self.stopping = False  # long jobs look at this between kernel calls
        self._helpers: list[threading.Thread] = []
        self._jobs: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._crew: Crew | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        self.stopping = True
        self._give(None, len(self._helpers))
        for helper in self._helpers:
            if helper.is_alive():  # Ctrl-C can come before it starts
                helper.join()

    def shares(self, links: int) -> int:
        """How many threads this much work is worth."""
        least = _WORTH_A_SHARE if self._helpers else _WORTH_A_START
        return 1 if links < 2 * least else min(self.count, links // least)

    def batches(self, offsets: np.ndarray, ranges_per_share: int = 1) -> list[list[Rows]]:
        """Ranges that cover the rows. Those of a batch are for threads to take side by side."""
        links = offsets.item(-1) + len(offsets)
        shares = self.shares(links)
        if shares == 1 and links < WORK_PER_CALL:
            return [[(0, len(offsets) - 1)]]
        width = 1 if shares == 1 else shares * ranges_per_share
        ranges = [*pairwise(even_cuts(offsets, width * (1 + links // (shares * WORK_PER_CALL))))]
        return [ranges[start : start + width] for start in range(0, len(ranges), width)]

    def each_range(self, offsets: np.ndarray, task: Task) -> None:
        """Run one task, which has no scratch of its own, on ranges that cover the rows."""
        for batch in self.batches(offsets, _RANGES_PER_SHARE):
            if len(batch) == 1:
                task(*batch[0])
            else:
                self.together([(task, *rows) for rows in batch], len(batch) // _RANGES_PER_SHARE)

    def one_each(self, tasks: Sequence[Task], batch: list[Rows]) -> None:
        """Run tasks that have scratch, each on its range of a batch."""
        if len(batch) == 1:
            tasks[0](*batch[0])
        else:
            self.together([(task, *rows) for task, rows in zip(tasks, batch, strict=True)])

    def together(self, steps: list[tuple[Task, int, int]], threads: int = 0) -> None:
        """Run each (task, first, last), side by side: on so many threads, or on one each."""
        wanted = min(self.count, threads or len(steps)) - 1
        if wanted < 1 or not COMPILED:
            for task, first, last in steps:
                task(first, last)
            return
        self._crew = self._crew or Crew()
        for _ in range(self._crew.missing(wanted)):
            self._jobs.put(self._crew.serve)
        self._hire(wanted)
        self._crew.run(steps)

    def share(self, work: Callable[[Iterator[Item]], object], items: Sequence[Item]) -> None:
        """Call `work`, which is Python, once per thread, with the items that fall to that one."""
        queue = iter(items)
        wanted = min(self.count, len(items)) - 1
        if wanted < 1:
            work(queue)
            return
        outcomes: SimpleQueue[BaseException | None] = SimpleQueue()

        def until_stopped() -> Iterator[Item]:
            for item in queue:
                if self.stopping:
                    return
                yield item

        def job() -> None:
            try:
                work(until_stopped())
            except BaseException as error:
                outcomes.put(error)
            else:
                outcomes.put(None)

        self._give(job, wanted)
        self._hire(wanted)
        work(until_stopped())
        for _ in range(wanted):
            if error := outcomes.get():
                raise error

    def _give(self, job: Callable[[], None] | None, times: int) -> None:
        for _ in range(times):
            self._jobs.put(job)
        if self._crew:
            self._crew.dismiss()

    def _hire(self, count: int) -> None:
        while len(self._helpers) < count:
            self._helpers.append(threading.Thread(target=self._help, name="hgigraph", daemon=True))
            self._helpers[-1].start()

    def _help(self) -> None:
        for job in iter(self._jobs.get, None):
            job()
            del job  # it may hold large arrays


ALONE = Workers(1)  # it starts no thread, so calls can share it


def in_parts(offsets: np.ndarray) -> list[Rows]:
    """Ranges of rows for one thread, between which Ctrl-C is noticed."""
    return [rows for (rows,) in ALONE.batches(offsets)]
