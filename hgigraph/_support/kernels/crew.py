"""Hands ranges of compiled work to threads, in a microsecond and without the GIL.

Waking a thread and passing it the GIL takes about as long as reading 50,000 links. So a helper that
has been woken stays in `serve` for a while, and polls for steps. The caller takes steps too, and
waits only for those that a helper has begun: one that comes late or never delays nothing.

The types are in the .pxd file. A `Crew` needs compiling.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.atomics import (
        atomic_add,
        atomic_read,
        atomic_swap,
        give_way,
    )

COMPILED = cython.compiled
POLLS = cython.declare(cython.int, 2000)  # about a millisecond; each lets other threads run first
ROW_COST = cython.declare(cython.longlong, 4)


class Task:
    """A kernel with its arrays, which any thread can run on a range."""

    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        """Each kernel has its own."""

    def __call__(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> None:
        if cython.compiled and self.keeps_gil:  # type: ignore[attr-defined]
            self.run(first, last)
        else:
            with cython.nogil:
                self.run(first, last)


class Crew:
    def __init__(self) -> None:
        self.steps = np.empty((0, 3), np.uintp)
        self.published = self.claimed = self.finished = self.present = self.dismissals = 0

    def run(self, steps: list) -> None:
        """Finish each (task, first, last), in any order."""
        if len(steps) > self.steps.shape[0]:
            self.steps = np.empty((len(steps), 3), np.uintp)
        place: cython.Py_ssize_t
        task: Task
        keeps_gil: cython.bint = False
        for place in range(len(steps)):
            task, self.steps[place, 1], self.steps[place, 2] = steps[place]
            self.steps[place, 0] = cython.cast(cython.size_t, cython.cast(cython.p_void, task))
            keeps_gil |= task.keeps_gil
        # The first is always the caller's, so that a task which runs again finds its cache warm.
        self.before = self.published - 1
        atomic_add(cython.address(self.published), len(steps) - 1)
        if keeps_gil:
            self._finish()
        else:
            with cython.nogil:
                self._finish()

    def missing(self, wanted: cython.longlong) -> int:
        """How many more helpers must call `serve`. From now on they count as present."""
        count: cython.longlong = max(0, wanted - atomic_read(cython.address(self.present)))
        atomic_add(cython.address(self.present), count)
        return count

    def serve(self) -> None:
        """Take steps until none has come for a while, or until `dismiss`."""
        dismissals: cython.longlong = atomic_read(cython.address(self.dismissals))
        polls: cython.int = 0
        with cython.nogil:
            while polls < POLLS and atomic_read(cython.address(self.dismissals)) == dismissals:
                if self._take_step():
                    polls = 0
                else:
                    polls += 1
                    give_way()
            atomic_add(cython.address(self.present), -1)

    def dismiss(self) -> None:
        atomic_add(cython.address(self.dismissals), 1)

    def _take_step(self) -> cython.bint:
        """Returns whether any was on offer."""
        number: cython.longlong = atomic_read(cython.address(self.claimed))
        if number >= atomic_read(cython.address(self.published)):
            return False
        if atomic_swap(cython.address(self.claimed), number, number + 1):
            # Nothing is published again before this step is finished, so these fields hold still.
            self._run_step(number - self.before)
            atomic_add(cython.address(self.finished), 1)
        return True

    def _run_step(self, place: cython.Py_ssize_t) -> cython.void:
        task: cython.p_void = cython.cast(cython.p_void, self.steps[place, 0])
        cython.cast(Task, task).run(self.steps[place, 1], self.steps[place, 2])

    def _finish(self) -> cython.void:
        self._run_step(0)
        while atomic_read(cython.address(self.finished)) < self.published:
            if not self._take_step():
                give_way()


def even_cuts(offsets: cython.int[::1], parts: cython.longlong) -> list:
    """The bounds of ranges of rows that take about equally long."""
    n: cython.longlong = offsets.shape[0] - 1
    cuts: list = [0]
    part: cython.longlong
    low: cython.longlong = 0
    for part in range(1, parts):
        mark: cython.longlong = (cython.cast(cython.longlong, offsets[n]) + ROW_COST * n) * part
        high: cython.longlong = n
        while low < high:
            middle: cython.longlong = (low + high) // 2
            if (cython.cast(cython.longlong, offsets[middle]) + ROW_COST * middle) * parts < mark:
                low = middle + 1
            else:
                high = middle
        cuts.append(low)
    cuts.append(n)
    return cuts
