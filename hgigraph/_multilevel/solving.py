"""The driver that all clustering calls share: it turns a source and options into a result."""

from collections.abc import Hashable, Sequence
from functools import partial

import numpy as np

from .._engine import Partition, Problem, Run
from .._graph import check_unchanged, compacted, looked_up, with_gaps_alone
from .._labels import FreshLabels, handed_on
from .._search import (
    checked_request,
    choose_resolution,
    levels_within,
    optimize,
    optimize_within,
    updated,
    updated_within,
)
from .._sources import Source
from .fixing import labels_of_groups, pinned
from .layering import checked_layering
from .opening import Search, opened
from .options import (
    ByLayer,
    Options,
    Plan,
    Resolution,
    SearchOptions,
    checked_plan,
    checked_resolution,
)
from .posing import Posed, warn_if_all_stay_alone
from .result import Result

# Estimates of the work, in passes over the levels. They only scale the progress bar.
_PASSES_PER_SEARCH = 4  # with n_communities, or with a negative n_iterations
_PASSES_FOR_AUTO = 24
_PASSES_PER_EFFORT = 3


def solve(source: Source, options: Options) -> Result:
    return solve_each(source, options, [options.get("resolution", 1.0)])[0]


def solve_each(
    source: Source, options: SearchOptions, given: Sequence[Resolution | ByLayer]
) -> list[Result]:
    """Return one result for each given resolution, preparing the graph only once.

    The caller must have checked the options with `objective_of`. A mapping from layers to
    resolutions must be the only item of `given`.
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

    with opened(
        source,
        objective,
        seed=options.get("seed", 0),
        threads=options.get("threads"),
        progress=options.get("progress", False),
        passes=len(resolutions) * passes,
        sizes=plan.sizes,
        layering=layering,
    ) as search:
        solver = _Solver(search, plan)
        searches = [partial(solver.solved, resolution) for resolution in resolutions]
        results = search.run.each(searches, solver.problem.graph.cost)
    if plan.n_communities is None and plan.min_size == 1:
        for result in results:
            warn_if_all_stay_alone(result.task.problem, result.membership)
    return results


class _Solver:
    """Runs the search that a plan asks for, at any resolution.

    In its `problem`, the vertices that share a fixed label are contracted into one vertex.
    """

    def __init__(self, search: Search, plan: Plan) -> None:
        problem, groups = search.task.problem, None

        def ordered(labels: np.ndarray) -> np.ndarray:
            """Put labels in the search's vertex order, and renumber them to hide the caller's."""
            check_unchanged(len(labels), problem.graph.n)
            return compacted(search.order.applied(labels))[0]

        start = None if plan.start is None else with_gaps_alone(ordered(plan.start))
        previous = None
        if plan.earlier is not None and plan.earlier.numbers.max(initial=-1) >= 0:
            previous = ordered(plan.earlier.numbers)
        if plan.fixed is not None and plan.fixed_labels:
            problem, groups = pinned(problem, ordered(plan.fixed), search.run.workers)
            start = (
                None if start is None else with_gaps_alone(labels_of_groups(problem, groups, start))
            )
            previous = None if previous is None else labels_of_groups(problem, groups, previous)
        self._request = None
        if plan.is_limited:
            sizes = (
                np.ones(len(search.vertices))
                if plan.sizes is None
                else search.order.applied(plan.sizes)
            )
            sizes = sizes if groups is None else np.bincount(groups, sizes)
            unit = "vertices" if plan.sizes is None else "in summed vertex_sizes"
            self._request = checked_request(
                problem, sizes, plan.n_communities, plan.min_size, plan.max_size, unit
            )
        self.problem, self._search, self._plan = problem, search, plan
        self._groups, self._start, self._previous = groups, start, previous

    def solved(self, resolution: Resolution, run: Run) -> Result:
        search, plan = self._search, self._plan
        resolution = chosen_resolution(search.task, resolution, run)
        partition = self._searched(self.problem.at(resolution), run)
        labels = partition.labels
        labels = labels if self._groups is None else looked_up(labels, self._groups)
        task = search.task.at(resolution)
        found = search.result(labels, task, task.quality_of(partition.score), run.workers)
        if plan.fixed is not None:
            found = found._replace(
                fixed=_fixed_label_by_community(found.membership, plan.fixed, plan.fixed_labels)
            )
        if plan.earlier is None:
            return found
        fresh = FreshLabels(plan.earlier.labels, plan.earlier.next_label, plan.fixed_labels)
        lasting = handed_on(plan.earlier, found.membership, fresh, search.order, found.fixed)
        return found._replace(lasting=lasting)

    def _searched(self, problem: Problem, run: Run) -> Partition:
        previous, inertia = self._previous, self._plan.inertia
        if previous is None:
            return self._from_scratch(problem, run)
        if self._request is None:
            return updated(problem, previous, inertia, self._from_scratch(problem, run), run)
        return updated_within(problem, self._request, previous, inertia, self._from_scratch, run)

    def _from_scratch(self, problem: Problem, run: Run) -> Partition:
        passes, effort = self._plan.passes, self._plan.effort
        if self._request is None:
            return optimize(problem, run, passes, self._start, effort)
        return optimize_within(problem, self._request, run, passes, self._start, effort)


def solve_levels(
    source: Source, objective: str, resolution: Resolution, seed: int, threads: int | None
) -> list[Result]:
    """Return nested results, from fine to coarse. The last is the one that `solve` gives."""
    resolution = checked_resolution(resolution, objective)
    with opened(source, objective, seed=seed, threads=threads) as search:
        run, workers = search.run, search.run.workers
        task = search.task.at(chosen_resolution(search.task, resolution, run))
        levels = levels_within(task.problem, optimize(task.problem, run).labels, run)
        warn_if_all_stay_alone(task.problem, levels[-1])
        return [search.result(each, task, task.quality(each, workers), workers) for each in levels]


def chosen_resolution(task: Posed, resolution: Resolution, run: Run) -> float:
    return choose_resolution(task.problem, run) if resolution == "auto" else resolution


def _fixed_label_by_community(
    membership: np.ndarray, fixed: np.ndarray, labels: list
) -> dict[int, Hashable]:
    numbers = np.full(membership.max(initial=-1) + 1, -1)
    numbers[membership[fixed >= 0]] = fixed[fixed >= 0]
    return {at: labels[number] for at, number in enumerate(numbers.tolist()) if number >= 0}
