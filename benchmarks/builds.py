"""This checkout beside another build, such as the last release, each in a process of its own."""

import json
import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

# It runs each line of code that it is sent, and answers with the seconds and the peak of memory.
_SERVER = f"""
import json, pickle, runpy, sys, time, hgigraph
with_peak = runpy.run_path({str(Path(__file__).with_name("memory.py").resolve())!r})["with_peak"]
def timed():
    started = time.perf_counter()
    exec(code, globals())
    return time.perf_counter() - started
for line in sys.stdin:
    code, weighs = json.loads(line)
    code = compile(code, "<request>", "exec")
    answer = with_peak(timed) if weighs else (timed(), 0)
    found = None
    print(json.dumps(answer), flush=True)
"""


class Cost(NamedTuple):
    seconds: float
    peak: float  # in bytes


class Builds(NamedTuple):
    ours: subprocess.Popen
    theirs: subprocess.Popen

    def prepare(self, code: str) -> None:
        for server in self:
            _ask(server, code, False)

    def costs(self, call: str, repeats: int, *, weighs: bool = False) -> list[Cost]:
        """The medians of both, which take turns. Weighing memory empties the caches first."""
        runs: dict[subprocess.Popen, list[Cost]] = {server: [] for server in self}
        for turn in range(repeats):
            for server in self[:: (-1) ** turn]:
                runs[server].append(_ask(server, f"found = {call}", weighs))
        return [Cost(*map(statistics.median, zip(*runs[each], strict=True))) for each in self]


def baseline() -> str | None:
    if not (checkout := os.environ.get("HGIGRAPH_BASELINE")):
        print("\nSkipped: HGIGRAPH_BASELINE names no built checkout", file=sys.stderr)
    return checkout


@contextmanager
def builds(checkout: str) -> Iterator[Builds]:
    command = [sys.executable, "-c", _SERVER]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        subprocess.Popen(command, **pipes) as ours,
        subprocess.Popen(command, cwd=checkout, **pipes) as theirs,
    ):
        yield Builds(ours, theirs)


def _ask(server: subprocess.Popen, code: str, weighs: bool) -> Cost:
    print(json.dumps([code, weighs]), file=server.stdin, flush=True)
    return Cost(*json.loads(server.stdout.readline()))
