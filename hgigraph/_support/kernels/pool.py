# cython: infer_types=True, annotation_typing=False
"""A fork-join thread pool with work stealing (Blumofe and Leiserson, 1999), without the GIL.

A kernel runs in steps, and a step has many parts, which take a microsecond to share out. Each
thread starts on its own range of them, so that a part which comes again finds its cache warm, and
then steals from the ends of the others' ranges. The caller works too, and waits only for parts that
a helper thread has begun: one that comes late delays nothing.

Between steps the helpers poll, as waking a thread costs as much as reading 50,000 edges. The longer
nothing comes, the longer they sleep. Uncompiled, there are no helpers.
"""

from __future__ import annotations

from collections.abc import Callable

import cython

if cython.compiled:
    from cython.cimports.cpython.exc import PyErr_CheckSignals
    from cython.cimports.hgigraph._support.atomics import (
        Counter,
        PyThread_acquire_lock_timed,
        PyThread_allocate_lock,
        PyThread_free_lock,
        PyThread_release_lock,
        atomic_add,
        atomic_read,
        atomic_swap,
        atomic_write,
        give_way,
        relax,
    )
    from cython.cimports.libc.stdlib import calloc, free
else:
    from .arena import Arena

COMPILED = cython.compiled

# Work is counted in edges read.
WORK_PER_REPORT = cython.declare(cython.longlong, 2_000_000)  # for Ctrl-C and the progress bar
WORTH_A_THREAD = cython.declare(cython.longlong, 40_000)
WORTH_SHARING = cython.declare(cython.longlong, 4_000)
# A waiting thread spins, then lets other threads run first, and after a millisecond it sleeps.
SPINS = cython.declare(cython.longlong, 500)
POLLS = cython.declare(cython.longlong, 2500)
LONGEST_NAP = cython.declare(cython.longlong, 10_000)  # microseconds


class Task:
    """A kernel whose steps a pool can share."""

    def __init__(self, pool: Pool) -> None:
        self.join_pool(pool)

    def join_pool(self, pool: Pool) -> cython.void:
        self.pool, self.arena = pool, pool.arena

    def run(self, step: int, part: int, thread: int) -> cython.void:
        """Parts of a step run in any order. `thread` only says whose scratch space is free."""

    def run_all(self, step: int, parts: int, work: int) -> int:
        """For a kernel that needs no scratch space: run a step, from code that holds the GIL."""
        self.pool.begin(work, 0, 0)
        with cython.nogil:
            return self.pool.each(self, step, parts, work)

    def run_alone(self, step: int, part: int) -> None:
        self.run(step, part, 0)


class Pool:
    """The subclass `Workers` starts up to `count` threads, and sets `advance` for progress."""

    def __init__(self) -> None:
        self.arena, self.size, self.unreported = Arena(), 1, 0
        # If set, it is called with (task, step, first, last) to run each shared step: to time it.
        self.stand_in: Callable | None = None

    def __dealloc__(self) -> None:
        free(self.ranges)
        if self.gate:
            PyThread_free_lock(self.gate)

    def hire(self, size: int) -> None:
        """Start helpers that call `serve`, until there are so many threads."""

    def begin(self, work: int, memory: int, per_thread: int) -> int:
        """Get ready for a kernel that reads so many edges in a step, and needs so many bytes."""
        if cython.compiled and work // WORTH_A_THREAD > self.size and self.size < self.count:
            if not self.ranges:
                self.ranges = cython.cast(cython.pointer[Counter], calloc(self.count, 128))
                self.gate = PyThread_allocate_lock()
                if not self.ranges or not self.gate:
                    raise MemoryError
            if self.size == 1:
                PyThread_acquire_lock_timed(self.gate, 0, 0)
                atomic_write(cython.address(self.epoch.value), 0)
            self.hire(min(self.count, work // WORTH_A_THREAD))
        return self.arena.clear(memory + per_thread * self.size + 16_384)

    def each(self, task: Task, step: int, parts: int, work: int) -> int:
        """Run all parts of a step, which read about so many edges."""
        batches = min(parts, 1 + work // WORK_PER_REPORT // self.size)
        for batch in range(batches):
            first, last = parts * batch // batches, parts * (batch + 1) // batches
            if self.size == 1 or parts == 1 or work < WORTH_SHARING:
                for part in range(first, last):
                    task.run(step, part, 0)
            else:
                self.share_out(task, step, first, last)
            self.report(work // batches)
        return 0

    def report(self, work: int) -> int:
        """Now and then, this lets Python handle signals and move the progress bar."""
        self.unreported += work
        if self.unreported >= WORK_PER_REPORT:
            with cython.gil:
                work, self.unreported = self.unreported, 0
                if cython.compiled:
                    PyErr_CheckSignals()
                self.advance(work)
        return 0

    def share_out(self, task: Task, step: int, first: int, last: int) -> cython.void:
        """Offer these parts to the helpers, work on them too, and wait until all are finished."""
        if self.stand_in is not None:
            with cython.gil:
                self.stand_in(task, step, first, last)
            return
        self.task, self.step, parts = cython.cast(cython.p_void, task), step, last - first
        for thread in range(self.size):
            low = first + parts * thread // self.size
            high = first + parts * (thread + 1) // self.size
            # Both ends of a range share one word, so that one compare-and-swap claims a part.
            atomic_write(cython.address(self.ranges[thread].value), high << 32 | low)
        self.offered += parts
        atomic_write(cython.address(self.epoch.value), self.offered)
        self._work(0)
        polls = 0
        while atomic_read(cython.address(self.finished.value)) < self.offered:
            self._wait(min(polls, POLLS))
            polls += 1

    def serve(self, thread: int) -> None:
        """The main loop of a helper thread, which ends at `dismiss`."""
        number = cython.declare(cython.int, thread)
        with cython.nogil:
            self._serve(number)

    def dismiss(self) -> None:
        if self.size > 1:
            atomic_write(cython.address(self.epoch.value), -1)
            PyThread_release_lock(self.gate)
            self.size = 1

    def _serve(self, thread: int) -> cython.void:
        seen = polls = 0
        while seen >= 0:
            epoch = atomic_read(cython.address(self.epoch.value))
            if epoch == seen:
                self._wait(polls)
                polls += 1
            else:
                seen, polls = epoch, 0
                self._work(thread)

    def _work(self, thread: int) -> cython.void:
        """Take parts from the front of its own range, in turn 0, and then from the others' ends."""
        done, size = 0, max(self.size, thread + 1)
        for turn in range(size):
            at = cython.address(self.ranges[(thread + turn) % size].value)
            while True:
                both = atomic_read(at)
                low, high = both & 0x7FFFFFFF, both >> 32
                if low >= high:
                    break
                # No other step is offered before this part is finished, so the fields hold still.
                if atomic_swap(at, both, (high - 1) << 32 | low if turn else both + 1):
                    cython.cast(Task, self.task).run(self.step, high - 1 if turn else low, thread)
                    done += 1
        if done:
            atomic_add(cython.address(self.finished.value), done)

    def _wait(self, polls: int) -> cython.void:
        if polls < SPINS:
            relax()
        elif polls <= POLLS:
            give_way()
        elif PyThread_acquire_lock_timed(self.gate, min(20 * (polls - POLLS), LONGEST_NAP), 0):
            PyThread_release_lock(self.gate)
