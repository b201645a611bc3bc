"""Threads for one call. None outlives it, so `fork` and concurrent calls are safe."""

import threading
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from .checks import whole_number
from .cpus import usable_cpus

if TYPE_CHECKING:
    from concurrent.futures import ThreadPoolExecutor

Task = TypeVar("Task")
Ranges = Iterator[tuple[int, int]]  # of rows: (first, last)

# Links that a kernel may read before it returns to Python, where Ctrl-C is noticed.
WORK_PER_CALL = 4_000_000
# Below this many links, waking a thread costs more than it saves.
_WORK_PER_THREAD = 60_000


class Workers:
    """Shares tasks between the calling thread and helpers that start when first needed."""

    def __init__(self, threads: int | None) -> None:
        self.count = usable_cpus() if threads is None else whole_number("threads", threads, 1)
        self.stopping = False  # long tasks look at this between kernel calls
        self._helpers: ThreadPoolExecutor | None = None
        self._name = f"hgigraph-{id(self)}-"

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        self.stopping = True
        if self._helpers:
            self._helpers.shutdown()
            # The pool loses track of a helper if Ctrl-C comes while it is starting.
            for thread in threading.enumerate():
                if thread.name.startswith(self._name) and thread.is_alive():
                    thread.join()

    def row_ranges(self, offsets: np.ndarray) -> list[tuple[int, int]]:
        """Split the rows into tasks (first, last) with about the same number of links."""
        n, links = len(offsets) - 1, int(offsets[-1])
        if links < 2 * _WORK_PER_THREAD:
            return [(0, n)]
        shares = min(4 * self.count, links // _WORK_PER_THREAD) if self.count > 1 else 1
        tasks = max(shares, 1 + links // WORK_PER_CALL)
        # In Python's integers: the product passes 32 bits, which is NumPy 1's default on Windows.
        marks = [task * links // tasks for task in range(1, tasks)]
        cuts = offsets.searchsorted(np.array(marks, offsets.dtype))
        return list(pairwise([0, *cuts.tolist(), n]))

    def each_range(self, offsets: np.ndarray, kernel: Callable, *arguments: object) -> None:
        """Call `kernel(*arguments, first, last)` on ranges that cover the rows."""
        if offsets[-1] < 2 * _WORK_PER_THREAD:
            kernel(*arguments, 0, len(offsets) - 1)
            return
        self.share(
            lambda ranges: [kernel(*arguments, *rows) for rows in ranges], self.row_ranges(offsets)
        )

    def share(self, work: Callable[[Iterator[Task]], object], tasks: Sequence[Task]) -> None:
        """Call `work` once per thread, with an iterator over the tasks that fall to it."""
        queue = iter(tasks)
        helper_count = min(self.count, len(tasks)) - 1
        if helper_count < 1:
            work(queue)
            return

        def until_stopped() -> Iterator[Task]:
            for task in queue:
                if self.stopping:
                    return
                yield task

        if self._helpers is None:
            from concurrent.futures import ThreadPoolExecutor  # slow to import

            self._helpers = ThreadPoolExecutor(self.count - 1, self._name)
        running = [self._helpers.submit(work, until_stopped()) for _ in range(helper_count)]
        work(until_stopped())
        for helper in running:
            if not helper.cancel():
                helper.result()


ALONE = Workers(1)  # it starts no thread, so calls can share it
