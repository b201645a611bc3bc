"""The one driver behind every entrance: from a source and options to labels."""

from collections.abc import Hashable
from typing import Literal, NamedTuple

import numpy as np

from .._graph import Labels, Source, looked_up, numbered_by_size
from .._support import Advance, Workers, non_negative_number, progress_bar, whole_number
from .fixing import pinned, start_of_pinned, with_gaps_alone
from .limits import checked_request, checked_sizes, optimize_within
from .posing import Posed, posed, warn_if_all_stay_alone
from .resolution import choose_resolution
from .restarts import affordable_restarts
from .run import Run
from .search import optimize

Resolution = float | Literal["auto"]

_SWEEPS_PER_PASS = 5  # about how often a pass reports each link to the progress bar
_PASSES_PER_SEARCH = 4  # about how many "auto", n_communities or "until stable" take
_PASSES_PER_EFFORT = 3
_MOST_EFFORT = 1_000_000


class Settings(NamedTuple):
    """The options of `find_communities`, not yet checked."""

    objective: str = "modularity"
    resolution: Resolution = 1.0
    n_communities: int | None = None
    min_size: int | None = None
    max_size: int | None = None
    initial_membership: Labels | None = None
    fixed: Labels | None = None
    n_iterations: int = 1
    effort: int = 1
    seed: int = 0
    threads: int | None = None
    progress: bool = False


class Solution(NamedTuple):
    membership: np.ndarray  # numbered by falling size
    weights: np.ndarray | None  # scaled to be safe to add
    resolution: float
    quality: float
    labels: list[Hashable] | None  # each community's fixed label


def solve(source: Source, settings: Settings) -> Solution:
    resolution = checked_resolution(settings.resolution, settings.objective)
    count = settings.n_communities
    min_size, max_size = checked_sizes(settings.min_size, settings.max_size, source.n)
    passes = whole_number("n_iterations", settings.n_iterations)
    effort = whole_number("effort", settings.effort, 1, _MOST_EFFORT)
    start, fixed, names = None, None, None
    if settings.initial_membership is not None:
        start = with_gaps_alone(source.labels(settings.initial_membership, "initial_membership")[0])
    if settings.fixed is not None:
        fixed, names = source.labels(settings.fixed, "fixed")
    is_open_ended = resolution == "auto" or count is not None or passes < 0
    sweeps = _SWEEPS_PER_PASS * (_PASSES_PER_SEARCH if is_open_ended else passes)
    sweeps += _SWEEPS_PER_PASS * _PASSES_PER_EFFORT * (effort - 1)

    with Workers(settings.threads) as workers:
        task = posed(source, settings.objective, workers)
        work = sweeps * len(task.problem.graph.neighbors)
        with progress_bar(settings.progress, work, "growing") as advance:
            task, run = planned(source, task, resolution, settings.seed, workers, advance)
            problem = task.problem
            if settings.objective == "cpm" and count is None and min_size == 1:
                warn_if_all_stay_alone(problem)
            if fixed is not None and names:
                problem, groups = pinned(problem, fixed, workers)
                run = run._replace(coefficients=None)
                start = None if start is None else start_of_pinned(problem, groups, start)
            if count is None and min_size == 1 and max_size >= source.n:
                labels = optimize(problem, run, passes, start, effort)
            else:
                request = checked_request(problem, count, min_size, max_size)
                labels = optimize_within(problem, request, run, passes, start, effort)
        membership = numbered_by_size(looked_up(labels, groups) if names else labels)
        quality = task.quality(membership, workers)
    by_community = None if fixed is None else _by_community(membership, fixed, names or [])
    resolution = task.problem.objective.resolution
    return Solution(membership, task.weights, resolution, quality, by_community)


def checked_resolution(resolution: Resolution, objective: str) -> Resolution:
    if not isinstance(resolution, str):
        return non_negative_number("resolution", resolution)
    if resolution != "auto":
        raise ValueError(f'resolution must be a number of at least 0 or "auto", not {resolution!r}')
    if objective != "modularity":
        raise ValueError(f'resolution="auto" is for modularity: give {objective!r} a number')
    return resolution


def planned(
    source: Source,
    task: Posed,
    resolution: Resolution,
    seed: int,
    workers: Workers,
    advance: Advance,
) -> tuple[Posed, Run]:
    graph = task.problem.graph
    run = Run(whole_number("seed", seed, 0), workers, advance, affordable_restarts(graph))
    if run.restarts > 1:  # a graph that can afford those can afford exact coefficients
        run = run._replace(coefficients=source.coefficients(graph))
    return task.at(
        choose_resolution(task.problem, run) if resolution == "auto" else resolution
    ), run


def _by_community(membership: np.ndarray, fixed: np.ndarray, names: list) -> list[Hashable]:
    numbers = np.full(membership.max(initial=-1) + 1, -1)
    numbers[membership[fixed >= 0]] = fixed[fixed >= 0]
    return [None if number < 0 else names[number] for number in numbers.tolist()]
