"""Runs numbered cases in child processes, and replaces a child that dies or hangs."""

import faulthandler
import multiprocessing
import time
import traceback
from collections import namedtuple
from multiprocessing.connection import wait

# The status is "passed", "failed", "crashed" or "hung". If it passed, the detail is its result.
Outcome = namedtuple("Outcome", "number status detail")


def outcomes(function, numbers, processes, timeout):
    """The outcome of `function(number)` for each number, as they come."""
    waiting, children = list(numbers)[::-1], [_Child(function) for _ in range(processes)]
    try:
        while waiting or any(child.number is not None for child in children):
            for child in children:
                if child.number is None and waiting:
                    child.begin(waiting.pop(), timeout)
            busy = [child for child in children if child.number is not None]
            wait([child.pipe for child in busy], min(c.deadline for c in busy) - time.monotonic())
            yield from filter(None, (child.outcome() for child in busy))
    finally:
        for child in children:
            child.stop()


class _Child:
    def __init__(self, function):
        self.function, self.process, self.number = function, None, None

    def begin(self, number, timeout):
        if self.process is None:
            context = multiprocessing.get_context("spawn")
            self.pipe, theirs = context.Pipe()
            self.process = context.Process(target=_serve, args=(self.function, theirs))
            self.process.start()
            theirs.close()
            self.pipe.recv()  # its imports are not on the clock
        self.number, self.deadline = number, time.monotonic() + timeout
        self.pipe.send(number)

    def outcome(self):
        """`None` while it is at work."""
        if self.pipe.poll():
            try:
                result = self.pipe.recv()
            except (EOFError, ConnectionError):
                self.process.join()
                result = "crashed", f"exit code {self.process.exitcode}"
                self.stop()
        elif time.monotonic() > self.deadline:
            result = "hung", "it was killed"
            self.stop()
        else:
            return None
        number, self.number = self.number, None
        return Outcome(number, *result)

    def stop(self):
        if self.process is not None:
            self.process.kill()
            self.process.join()
            self.pipe.close()
            self.process = None


def _serve(function, pipe):
    faulthandler.enable()
    pipe.send("ready")
    while True:
        number = pipe.recv()
        try:
            pipe.send(("passed", function(number)))
        except Exception:
            pipe.send(("failed", traceback.format_exc()))
