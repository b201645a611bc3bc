"""The one driver behind every entrance: from a source and options to labels."""

from collections.abc import Hashable, Sequence
from functools import partial

import numpy as np

from .._engine import Partition, Problem, Run
from .._graph import Source, check_unchanged, looked_up, numbered_by_size, with_gaps_alone
from .._search import (
    checked_request,
    choose_resolution,
    levels_within,
    optimize,
    optimize_within,
    updated,
    updated_within,
)
from .._support import Workers, progress_bar, whole_number
from .fixing import of_pinned, pinned
from .lasting import unused_labels
from .layering import checked_layering
from .options import (
    ByLayer,
    Options,
    Plan,
    Resolution,
    SearchOptions,
    checked_plan,
    checked_resolution,
)
from .posing import Posed, posed, warn_if_all_stay_alone
from .solution import Solution

_SWEEPS_PER_PASS = 10  # about how often a pass reports each link to the progress bar
_PASSES_PER_SEARCH = 4  # about how many n_communities or "until stable" take
_PASSES_FOR_AUTO = 24
_PASSES_PER_EFFORT = 3


def solve(source: Source, options: Options) -> Solution:
    return solve_each(source, options, [options.get("resolution", 1.0)])[0]


def solve_each(
    source: Source, options: SearchOptions, given: Sequence[Resolution | ByLayer]
) -> list[Solution]:
    """One solution for each given resolution. They share the preparation.

    The entrance has called `objective_of`. Resolutions by layer must come alone.
    """
    objective = options.get("objective", "modularity")
    layering = checked_layering(source, objective, options.get("layer_weights"), given)
    given = [layering.resolution] if layering and layering.by_name is not None else given
    resolutions = [checked_resolution(resolution, objective) for resolution in given]
    plan = checked_plan(source, options)
    passes = (
        _PASSES_PER_SEARCH if plan.n_communities is not None or plan.passes < 0 else plan.passes
    )
    passes += _PASSES_PER_EFFORT * (plan.effort - 1) + _PASSES_FOR_AUTO * ("auto" in resolutions)

    with Workers(options.get("threads")) as workers:
        solver = _Solver(posed(source, objective, workers, plan.sizes, layering), plan, workers)
        graph = solver.problem.graph
        work = len(resolutions) * passes * _SWEEPS_PER_PASS * len(graph.neighbors)
        with progress_bar(options.get("progress", False), work, "growing") as advance:
            workers.advance = advance
            searches = [partial(solver.solved, resolution) for resolution in resolutions]
            solutions = Run(workers, plan.seed).each(searches, graph.cost)
    for solution in solutions if plan.n_communities is None and plan.min_size == 1 else ():
        warn_if_all_stay_alone(solution.task.problem, solution.membership)
    return solutions


class _Solver:
    """In its `problem`, the vertices of each fixed label are one."""

    def __init__(self, task: Posed, plan: Plan, workers: Workers) -> None:
        problem, groups, start = task.problem, None, plan.start
        previous = None if plan.earlier is None else plan.earlier.numbers
        for labels in (start, plan.fixed, plan.sizes, previous):
            if labels is not None:  # the graph may have changed since they were read
                check_unchanged(len(labels), problem.graph.n)
        if plan.fixed is not None and plan.fixed_labels:
            problem, groups = pinned(problem, plan.fixed, workers)
            start = None if start is None else with_gaps_alone(of_pinned(problem, groups, start))
            previous = None if previous is None else of_pinned(problem, groups, previous)
        self._request = None
        if plan.is_limited:
            sizes = np.ones(task.problem.graph.n) if plan.sizes is None else plan.sizes
            sizes = sizes if groups is None else np.bincount(groups, sizes)
            unit = "vertices" if plan.sizes is None else "in summed vertex_sizes"
            limits = plan.n_communities, plan.min_size, plan.max_size
            self._request = checked_request(problem, sizes, *limits, unit)
        self.problem, self._task, self._plan = problem, task, plan
        self._groups, self._start, self._previous = groups, start, previous

    def solved(self, resolution: Resolution, run: Run) -> Solution:
        resolution, plan = chosen_resolution(self._task, resolution, run), self._plan
        labels, score, *_ = self._searched(self.problem.at(resolution), run)
        labels = labels if self._groups is None else looked_up(labels, self._groups)
        membership, task = numbered_by_size(labels, run.workers), self._task.at(resolution)
        found = Solution(membership, task, task.quality_of(score), _by_community(membership, plan))
        if plan.earlier is None:
            return found
        unused = unused_labels(plan.earlier.labels, plan.fixed_labels)
        lasting = plan.earlier.handed_on(membership, unused, found.fixed_labels())
        return found._replace(lasting=lasting)

    def _searched(self, problem: Problem, run: Run) -> Partition:
        previous, inertia = self._previous, self._plan.inertia
        if previous is None:
            return self._afresh(problem, run)
        if self._request is None:
            return updated(problem, previous, inertia, self._afresh, run)
        return updated_within(problem, self._request, previous, inertia, self._afresh, run)

    def _afresh(self, problem: Problem, run: Run) -> Partition:
        passes, effort = self._plan.passes, self._plan.effort
        if self._request is None:
            return optimize(problem, run, passes, self._start, effort)
        return optimize_within(problem, self._request, run, passes, self._start, effort)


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


def chosen_resolution(task: Posed, resolution: Resolution, run: Run) -> float:
    return choose_resolution(task.problem, run) if resolution == "auto" else resolution


def _by_community(membership: np.ndarray, plan: Plan) -> list[Hashable] | None:
    if plan.fixed is None:
        return None
    numbers = np.full(membership.max(initial=-1) + 1, -1)
    numbers[membership[plan.fixed >= 0]] = plan.fixed[plan.fixed >= 0]
    return [None if number < 0 else plan.fixed_labels[number] for number in numbers.tolist()]
