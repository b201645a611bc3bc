"""Threads and memory for one call. No thread outlives it, so `fork` and other calls are safe."""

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

# Links that a kernel without a pool may read before it returns to Python, where Ctrl-C is noticed.
WORK_PER_CALL = 4_000_000
_MOST_THREADS = 256


class Workers(Pool):
    """The calling thread, and helpers that start when first needed. One thread at a time uses it.

    Long work calls `advance` with the links that it has read. That raises if the call is to end.
    """

    def __init__(self, threads: int | None = 1, advance: Advance = ignore_progress) -> None:
        super().__init__()
        self._threads = threads if threads is None else whole_number("threads", threads, 1)
        self.advance = advance
        self._helpers: list[threading.Thread] = []

    @cached_property
    def count(self) -> int:
        """The most threads. A small search never asks."""
        return min(self._threads or usable_cpus(), _MOST_THREADS)

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._helpers:
            self._release()

    def hire(self, size: int) -> None:
        while self.size < min(size, self.count):
            self.size += 1
            if not self._start(self.serve, self.size - 1):
                self.size -= 1
                self.count = self.size

    def map(
        self, function: Callable[[Item, "Workers"], Result], items: Sequence[Item]
    ) -> list[Result]:
        """`function(item, workers)` for each item, side by side, each with a single thread."""
        if len(items) < 2 or self.count < 2:
            return [function(item, self) for item in items]
        places = iter(range(len(items)))
        results: dict[int, Result] = {}
        errors: list[BaseException] = []

        def advance(links: float) -> None:
            if errors:
                raise KeyboardInterrupt  # only to leave: the caller gets the first error
            self.advance(links)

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
        """Returns whether the system allowed another thread. No result depends on it."""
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
