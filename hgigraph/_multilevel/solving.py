"""The one driver behind every entrance: from a source and options to labels."""

import math
from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from .._engine import Partition, Problem, Run
from .._graph import Labels, Source, check_unchanged, looked_up, numbered_by_size, with_gaps_alone
from .._search import (
    INERTIA,
    checked_request,
    checked_sizes,
    choose_resolution,
    levels_within,
    optimize,
    optimize_within,
    updated,
    updated_within,
)
from .._support import Workers, non_negative_number, progress_bar, whole_number
from .fixing import given_labels, of_pinned, pinned
from .lasting import Lasting, earlier_labels, unused_labels
from .posing import ObjectiveName, Posed, checked_objective, posed, warn_if_all_stay_alone
from .sizes import checked_vertex_sizes

Resolution = float | Literal["auto"]

_SWEEPS_PER_PASS = 10  # about how often a pass reports each link to the progress bar
_PASSES_PER_SEARCH = 4  # about how many n_communities or "until stable" take
_PASSES_FOR_AUTO = 24
_PASSES_PER_EFFORT = 3
_MOST_EFFORT = 1_000_000


class SearchOptions(TypedDict, total=False):
    """The options of `find_communities` that every entrance takes."""

    objective: ObjectiveName
    n_communities: int | None
    min_size: int | None
    max_size: int | None
    vertex_sizes: Labels | None
    initial_membership: Labels | None
    fixed: Labels | None
    previous: Labels | None
    inertia: float
    n_iterations: int
    effort: int
    seed: int
    threads: int | None
    progress: bool


class Options(SearchOptions, total=False):
    resolution: Resolution


_OPTION_NAMES = Options.__annotations__.keys()


class Solution(NamedTuple):
    membership: np.ndarray  # numbered by falling size
    task: Posed  # at the resolution that was used
    quality: float
    labels: list[Hashable] | None  # each community's fixed label
    lasting: Lasting | None = None

    @property
    def resolution(self) -> float:
        return self.task.problem.objective.resolution

    def modularity(self, resolution: float = 1.0) -> float:
        """As a clustering of igraph has it."""
        graph, objective, _ = self.task.problem
        if self.task.negative_share:
            return math.nan
        is_plain = objective.masses is graph.strengths and not len(objective.counter_masses)
        if is_plain and resolution == objective.resolution:
            return self.quality
        plain = self.task._replace(problem=Problem.of_modularity(graph).at(resolution))
        return plain.quality(self.membership, Workers())

    def communities(self) -> np.ndarray:
        """Each vertex's, as arrays and files hold it: by lasting label, or else by number."""
        if self.lasting is None:
            return self.membership.astype(np.int64)
        return self.lasting.of_vertices(self.membership)

    def fixed_labels(self) -> dict[Any, Hashable]:
        """By community, for those that have one."""
        labels = self.labels or []
        keys = range(len(labels)) if self.lasting is None else self.lasting.labels
        return {key: name for key, name in zip(keys, labels, strict=False) if name is not None}


def objective_of(options: Mapping[str, Any]) -> str:
    """An entrance needs it to read its input. This also refuses options that do not exist."""
    for name in options.keys() - _OPTION_NAMES:
        raise TypeError(f"there is no option {name!r}; there are {', '.join(_OPTION_NAMES)}")
    return checked_objective(options.get("objective", "modularity"))


def solve(source: Source, options: Options) -> Solution:
    return solve_each(source, options, [options.get("resolution", 1.0)])[0]


def solve_each(
    source: Source, options: SearchOptions, resolutions: Sequence[Resolution]
) -> list[Solution]:
    """One solution for each resolution. They share the preparation.

    The entrance has called `objective_of`.
    """
    objective = options.get("objective", "modularity")
    resolutions = [checked_resolution(resolution, objective) for resolution in resolutions]
    count = options.get("n_communities")
    sizes, whole = None, source.n
    if (given := options.get("vertex_sizes")) is not None:
        sizes = checked_vertex_sizes(source, given, options.get("max_size"))
        whole = int(sizes.sum())
    min_size, max_size = checked_sizes(options.get("min_size"), options.get("max_size"), whole)
    passes = whole_number("n_iterations", options.get("n_iterations", 1))
    effort = whole_number("effort", options.get("effort", 1), 1, _MOST_EFFORT)
    seed = whole_number("seed", options.get("seed", 0), 0)
    inertia = non_negative_number("inertia", options.get("inertia", INERTIA))
    earlier = previous = None
    if (given := options.get("previous")) is not None:
        if options.get("initial_membership") is not None:
            raise ValueError("give previous or initial_membership, not both: each sets the start")
        earlier = earlier_labels(source, given)
        previous = earlier.numbers
    start, fixed, names = given_labels(
        source, options.get("initial_membership"), options.get("fixed")
    )
    all_passes = _PASSES_PER_SEARCH if count is not None or passes < 0 else passes
    all_passes += _PASSES_PER_EFFORT * (effort - 1) + _PASSES_FOR_AUTO * ("auto" in resolutions)

    with Workers(options.get("threads")) as workers:
        task = posed(source, objective, workers, sizes)
        problem, groups = task.problem, None
        for labels in (start, fixed, sizes, previous):
            if labels is not None:  # the graph may have changed since they were read
                check_unchanged(len(labels), problem.graph.n)
        if fixed is not None and names:
            problem, groups = pinned(problem, fixed, workers)
            start = None if start is None else with_gaps_alone(of_pinned(problem, groups, start))
            previous = None if previous is None else of_pinned(problem, groups, previous)
        request = None
        if count is not None or min_size > 1 or max_size < whole:
            sizes = np.ones(source.n) if sizes is None else sizes
            sizes = sizes if groups is None else np.bincount(groups, sizes)
            request = checked_request(problem, sizes, count, min_size, max_size)

        def afresh(problem: Problem, run: Run) -> Partition:
            if request is None:
                return optimize(problem, run, passes, start, effort)
            return optimize_within(problem, request, run, passes, start, effort)

        def searched(problem: Problem, run: Run) -> Partition:
            if previous is None:
                return afresh(problem, run)
            if request is None:
                return updated(problem, previous, inertia, afresh, run)
            return updated_within(problem, request, previous, inertia, afresh, run)

        def solved(resolution: Resolution, run: Run) -> Solution:
            resolution = chosen_resolution(task, resolution, run)
            here, scaled = task.at(resolution), problem.at(resolution)
            labels, score, *_ = searched(scaled, run)
            labels = labels if groups is None else looked_up(labels, groups)
            membership = numbered_by_size(labels, run.workers)
            by_community = None if fixed is None else _by_community(membership, fixed, names)
            found = Solution(membership, here, here.quality_of(score), by_community)
            if earlier is None:
                return found
            unused = unused_labels(earlier.labels, names)
            return found._replace(
                lasting=earlier.handed_on(membership, unused, found.fixed_labels())
            )

        work = len(resolutions) * all_passes * _SWEEPS_PER_PASS * len(problem.graph.neighbors)
        with progress_bar(options.get("progress", False), work, "growing") as advance:
            workers.advance = advance
            searches = [partial(solved, resolution) for resolution in resolutions]
            solutions = Run(workers, seed).each(searches, problem.graph.cost)
    for solution in solutions if count is None and min_size == 1 else ():
        warn_if_all_stay_alone(solution.task.problem, solution.membership)
    return solutions


def solve_levels(
    source: Source, objective: str, resolution: Resolution, seed: int, threads: int | None
) -> list[Solution]:
    """Nested solutions, from fine to coarse. The last is that of `solve`."""
    resolution = checked_resolution(resolution, objective)
    with Workers(threads) as workers:
        task = posed(source, objective, workers)
        run = Run(workers, whole_number("seed", seed, 0))
        task = task.at(chosen_resolution(task, resolution, run))
        levels = levels_within(task.problem, optimize(task.problem, run).labels, run)
        warn_if_all_stay_alone(task.problem, levels[-1])
        return [
            Solution(labels, task, task.quality(labels, workers), None)
            for labels in map(numbered_by_size, levels)
        ]


def checked_resolution(resolution: Resolution, objective: str) -> Resolution:
    if not isinstance(resolution, str):
        return non_negative_number("resolution", resolution)
    if resolution != "auto":
        raise ValueError(f'resolution must be a number of at least 0 or "auto", not {resolution!r}')
    if objective != "modularity":
        raise ValueError(f'resolution="auto" is for modularity: give {objective!r} a number')
    return resolution


def chosen_resolution(task: Posed, resolution: Resolution, run: Run) -> float:
    return choose_resolution(task.problem, run) if resolution == "auto" else resolution


def _by_community(membership: np.ndarray, fixed: np.ndarray, names: list) -> list[Hashable]:
    numbers = np.full(membership.max(initial=-1) + 1, -1)
    numbers[membership[fixed >= 0]] = fixed[fixed >= 0]
    return [None if number < 0 else names[number] for number in numbers.tolist()]
