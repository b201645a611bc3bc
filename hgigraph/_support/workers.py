"""The threads and memory of one call.

No thread outlives the call, so `fork` and concurrent calls are safe.
"""

import threading
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TypeVar

from .checks import whole_number
from .cpus import usable_cpus
from .kernels.pool import Pool
from .progress import Advance, ignore_progress

Item = TypeVar("Item")
Result = TypeVar("Result")

# How many edges a kernel without a pool may read before returning to Python, which notices Ctrl-C.
WORK_PER_CALL = 4_000_000
_MOST_THREADS = 256


class Workers(Pool):
    """A thread pool: the calling thread, and further threads that start when first needed.

    Only one thread at a time may use it. Long computations call `advance` with the number of edges
    that they have read, and `advance` raises an exception if the call has to stop.
    """

    def __init__(self, threads: int | None = 1, advance: Advance = ignore_progress) -> None:
        super().__init__()
        self._threads = threads if threads is None else whole_number("threads", threads, 1)
        self.advance = advance
        self._helpers: list[threading.Thread] = []

    @cached_property
    def count(self) -> int:
        """The most threads to use. It is computed on demand, as a small search never needs it."""
        return min(self._threads or usable_cpus(), _MOST_THREADS)

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._helpers:
            self._release()

    def hire(self, size: int) -> None:
        """Start threads until the pool has `size` of them, or as many as are allowed."""
        while self.size < min(size, self.count):
            self.size += 1
            if not self._start(self.serve, self.size - 1):
                self.size -= 1
                self.count = self.size

    def map(
        self, function: Callable[[Item, "Workers"], Result], items: Sequence[Item]
    ) -> list[Result]:
        """Call `function(item, workers)` for the items in parallel, each with a single thread."""
        if len(items) < 2 or self.count < 2:
            return [function(item, self) for item in items]
        places = iter(range(len(items)))
        results: dict[int, Result] = {}
        errors: list[BaseException] = []

        def advance(edges: float) -> None:
            if errors:
                raise KeyboardInterrupt  # stops this thread; the caller gets the first error
            self.advance(edges)

        def work(workers: Workers) -> None:
            try:
                for place in places:
                    advance(0)
                    results[place] = function(items[place], workers)
            except BaseException as error:
                errors.append(error)

        self._release()
        own = Workers(1, advance)
        own.arena = self.arena
        try:
            for _ in range(min(self.count, len(items)) - 1):
                if not self._start(work, Workers(1, advance)):
                    break
            work(own)
            self._release()
        except BaseException as error:
            errors.append(error)
            self._release()
        if errors:
            raise errors[0]
        return [results[place] for place in range(len(items))]

    def _start(self, job: Callable[[Item], None], argument: Item) -> bool:
        """Start a thread, and return whether the system allowed it. No result depends on that."""
        helper = threading.Thread(target=job, args=(argument,), name="hgigraph", daemon=True)
        self._helpers.append(helper)
        try:
            helper.start()
        except RuntimeError:
            return False
        return True

    def _release(self) -> None:
        self.dismiss()
        for helper in self._helpers:
            if helper.is_alive():  # Ctrl-C can come before it starts
                helper.join()
        self._helpers.clear()
