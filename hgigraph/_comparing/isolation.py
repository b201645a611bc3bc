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
from typing import IO

from .._support import Advance, ignore_progress, warn
from .running import Failure, Outcomes, Trial, run_once, take_turns

_BOOT = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_STARTED = "started"
_IS_WINDOWS = sys.platform == "win32"
# Windows has no process group to kill, and a killed process leaves its children running. This
# command, followed by a process id, ends that process and its descendants. It is given by its full
# path, since Windows would otherwise search the current folder first.
_TASKKILL = [
    os.path.join(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32", "taskkill.exe"),
    *("/F", "/T", "/PID"),
]
_TASKKILL_SECONDS = 30
# If the caller is killed it cannot stop the child, and a child inside igraph's C code would not
# notice. So a third process, the guard, waits for the caller's end of a pipe to close, and then
# kills the child. Its arguments are the child's id and, on Windows, the command that kills it.
_GUARD = """import os, sys
pid, command = int(sys.argv[1]), sys.argv[2:]
if sys.platform == "win32":  # an open handle keeps the id from passing to another process
    import _winapi
    _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
sys.stdin.read()
if command:
    import subprocess
    try: subprocess.run([*command, str(pid)], capture_output=True)
    except OSError: pass
try: getattr(os, "killpg", os.kill)(pid, 9)
except OSError: pass"""


def run_isolated(
    subject: bytes,
    methods: dict[str, bytes],
    repeats: int,
    timeout: float,
    advance: Advance = ignore_progress,
) -> Outcomes:
    """Run the pickled methods on the pickled subject. A child is reused until a run fails."""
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
        command = _TASKKILL if _IS_WINDOWS else []
        self._python("-I", "-S", "-c", _GUARD, str(self._process.pid), *command)
        return self._process

    def _python(self, *arguments: str) -> subprocess.Popen:
        process = subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # so that its own children can be killed with it
            # On Windows, Ctrl-C must not end it first, or its children could no longer be found.
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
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
    """Kill a process that we started, and the processes that it started."""
    if _IS_WINDOWS:
        _kill_tree(process)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)


def _kill_tree(process: subprocess.Popen) -> None:
    """taskkill finds descendants through their parents, so it must run before the process dies."""
    if process.poll() is None:
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run(
                [*_TASKKILL, str(process.pid)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_TASKKILL_SECONDS,
            )
    process.kill()  # in case taskkill is missing or failed


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's loop."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Keep a method's own input and output away from the two pipes.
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
