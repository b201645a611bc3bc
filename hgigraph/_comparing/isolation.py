"""Runs methods in a child process, which can be killed: igraph's C code cannot be timed out.

The child is a new interpreter. A fork could deadlock on the caller's threads, and
`multiprocessing` would run a script without a main guard a second time.
"""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import IO, Any

from .._support import Advance, ignore_progress
from .running import Failure, Outcomes, Trial, run_once, take_turns

_BOOT = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_STARTED = "started"
_ORPHAN_GRACE = 10  # seconds past the timeout, after which a child ends itself


def run_isolated(
    subject: bytes,
    methods: dict[str, bytes],
    repeats: int,
    timeout: float,
    advance: Advance = ignore_progress,
) -> Outcomes:
    """The subject and the methods come pickled. One child serves until it has to be killed."""
    child = _Child(subject, timeout)
    try:
        return take_turns(
            lambda name, seed: child.run(methods[name], seed), [*methods], repeats, timeout, advance
        )
    finally:
        child.stop()


class _Child:
    def __init__(self, subject: bytes, timeout: float) -> None:
        self._subject, self._timeout = subject, timeout
        self._process: subprocess.Popen | None = None

    def run(self, method: bytes, seed: int) -> Trial | Failure:
        is_new = self._process is None
        self._process = process = self._process or subprocess.Popen(
            [sys.executable, "-c", _BOOT, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # so that its own children can be killed with it
        )
        assert process.stdin and process.stdout
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            _kill(process)

        timer = threading.Timer(self._timeout, expire)
        outcome = None
        try:
            _send(process.stdin, (self._subject if is_new else None, method, seed, self._timeout))
            outcome = pickle.load(process.stdout)
            if outcome == _STARTED:
                timer.start()
                outcome = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
            outcome = Failure("error", f"its process died with exit code {process.returncode}")
        finally:
            timer.cancel()
            if timer.is_alive():
                timer.join()
        if expired.is_set():
            outcome = Failure("timeout", f"stopped after {self._timeout:g} s")
        if isinstance(outcome, Failure):
            self.stop()
        return outcome

    def stop(self) -> None:
        if self._process:
            with suppress(OSError), self._process as process:
                _kill(process)
            self._process.wait()
            self._process = None


def _kill(process: subprocess.Popen) -> None:
    if sys.platform == "win32":
        process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)


def _send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's loop."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a method reads or prints must not touch those.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    while requests.peek():
        pickled_subject, pickled_method, seed, timeout = pickle.load(requests)

        def on_start(timeout: float = timeout) -> None:
            _send(replies, _STARTED)
            faulthandler.dump_traceback_later(timeout + _ORPHAN_GRACE, exit=True)

        try:
            if pickled_subject:
                subject = pickle.loads(pickled_subject)
            outcome = run_once(pickle.loads(pickled_method), subject, seed, on_start)
        except Exception as error:
            outcome = unsendable(error)
        faulthandler.cancel_dump_traceback_later()
        sys.stdout.flush()
        _send(replies, outcome)


def unsendable(error: Exception) -> Failure:
    cause = Failure.of(error).message
    return Failure("error", f"it cannot be sent to another process ({cause}): try isolate=False")
