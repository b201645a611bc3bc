"""Run and time methods in the current process."""

import random
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import igraph
import numpy as np

from .._sources import labels_on
from .._support import Advance
from .methods import BUILT_IN, Method, with_arguments


class Subject(NamedTuple):
    """What every method is given."""

    graph: igraph.Graph  # with no edge of weight 0, and direction only if the objective uses it
    weights: list[float] | None
    aims: dict[str, object]  # the objective and the resolution, unless they are the defaults


class Trial(NamedTuple):
    seconds: float
    labels: np.ndarray


class Failure(NamedTuple):
    status: str  # "error" or "timeout"
    message: str

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        return cls("error", " ".join(f"{type(error).__name__}: {error}".split()))


Outcomes = dict[str, list[Trial] | Failure]


def take_turns(
    run: Callable[[str, int], Trial | Failure],
    names: list[str],
    repeats: int,
    budget: float,
    advance: Advance,
) -> Outcomes:
    """Repeat each method until it fails or has used its budget of seconds.

    The methods alternate, so that a temporary slowdown of the machine affects them all.
    """
    outcomes: Outcomes = {name: [] for name in names}
    for seed in range(repeats):
        for name, runs in outcomes.items():
            if isinstance(runs, list) and sum(earlier.seconds for earlier in runs) < budget:
                latest = run(name, seed)
                outcomes[name] = latest if isinstance(latest, Failure) else [*runs, latest]
            advance(1)
    return outcomes


def run_once(
    method: Method, subject: Subject, seed: int, on_start: Callable[[], object] = lambda: None
) -> Trial | Failure:
    """Run and time the method once. It gets copies, so that it cannot affect the next run."""
    state = random.getstate()
    try:
        if method in BUILT_IN.values():
            with suppress(Exception):  # warm up, so that imports and self-tests are not timed
                method(igraph.Graph.Full(3), weights=None)
        graph = subject.graph.copy()
        call = with_arguments(method, subject.weights and list(subject.weights), subject.aims)
        random.seed(seed)  # igraph draws from it
        on_start()
        started = time.perf_counter()
        found = call(graph)
        seconds = time.perf_counter() - started
        if isinstance(found, igraph.VertexDendrogram):
            found = found.as_clustering()
        return Trial(seconds=seconds, labels=labels_on(subject.graph, found, "the result"))
    except (Exception, SystemExit) as error:
        return Failure.of(error)
    finally:
        random.setstate(state)
