"""Runs methods in a child process, which can be killed: igraph's C code cannot be timed out.

The child is a new interpreter. A fork could deadlock on the caller's threads, and
`multiprocessing` would run a script without a main guard a second time.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress
from functools import partial
from typing import IO, Any

from .._support import Advance, ignore_progress, warn
from .running import Failure, Outcomes, Trial, run_once, take_turns

_BOOT = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_STARTED = "started"
# A caller that is killed can stop nothing, and a child inside igraph notices nothing. So a third
# process waits for the caller's end of a pipe to close, and then kills the child.
_GUARD = """import os, sys
sys.stdin.read()
try: getattr(os, "killpg", os.kill)(int(sys.argv[1]), 9)
except OSError: pass"""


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
        self._running = ExitStack()

    def run(self, method: bytes, seed: int) -> Trial | Failure:
        is_new = self._process is None
        process = self._process or self._start()
        assert process.stdin and process.stdout
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            _kill(process)

        timer = threading.Timer(self._timeout, expire)
        outcome = None
        try:
            _send(process.stdin, (self._subject if is_new else None, method, seed))
            outcome = pickle.load(process.stdout)
            if outcome == _STARTED:
                _start(timer)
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
        self._process = None
        self._running.close()

    def _start(self) -> subprocess.Popen:
        self._process = self._python("-c", _BOOT, *map(str, sys.path))
        self._python("-I", "-S", "-c", _GUARD, str(self._process.pid))
        return self._process

    def _python(self, *arguments: str) -> subprocess.Popen:
        process = subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # so that its own children can be killed with it
        )
        self._running.callback(_end, process)
        return process


def _start(timer: threading.Timer) -> None:
    try:
        timer.start()
    except RuntimeError:
        warn("the system allows no further thread, so the timeout cannot be kept")


def _end(process: subprocess.Popen) -> None:
    with suppress(OSError), process:
        _kill(process)
    process.wait()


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
    on_start = partial(_send, replies, _STARTED)
    while requests.peek():
        pickled_subject, pickled_method, seed = pickle.load(requests)
        try:
            if pickled_subject:
                subject = pickle.loads(pickled_subject)
            outcome = run_once(pickle.loads(pickled_method), subject, seed, on_start)
        except Exception as error:
            outcome = unsendable(error)
        sys.stdout.flush()
        _send(replies, outcome)


def unsendable(error: Exception) -> Failure:
    cause = Failure.of(error).message
    return Failure("error", f"it cannot be sent to another process ({cause}): try isolate=False")
