"""Multilevel growth under `n_communities` and `min_size`. The kernels keep `max_size` alone.

Free searches give drafts, greedy merging brings them within the limits, and a pass that may
neither empty nor found a community polishes them.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..._graph import split_apart
from ..constraints import Constraints
from ..problem import Problem
from ..run import Run
from ..search import optimize
from .merging import Merger
from .recutting import recut
from .request import Request

_MOST_DRAFTS = 6


def optimize_within(
    problem: Problem, request: Request, run: Run, passes: int, start: np.ndarray | None
) -> np.ndarray:
    """Like `optimize`, but the limits hold. It raises `ValueError` if it finds no way."""
    problem = problem.capped(request.max_size)
    drafts = list(_drafts(problem, request, run, passes, start))
    if start is not None:
        drafts.append(split_apart(problem.graph, start))
    merged = [_merged(problem, draft, request, run) for draft in drafts]
    valid = [labels for labels in merged if request.is_met_by(labels)]
    if not valid:
        cuts = recut(problem, merged[0], request, run)
        retries = (_merged(problem, cut, request, run) for cut in cuts)
        valid = list(islice(filter(request.is_met_by, retries), 1))
    if not valid:
        count = "" if request.n_communities is None else f"{request.n_communities} "
        raise ValueError(
            f"found no {count}connected communities of {request.min_size} to {request.max_size} "
            "vertices, and there may be none: widen the range of sizes. Any one of "
            "n_communities, min_size and max_size can always be met alone"
        )

    def score(labels: np.ndarray) -> float:
        return problem.shares(labels, run.workers).sum()

    best = max(valid, key=score)
    held = Constraints.on_sizes(
        problem.graph.n, min_size=request.min_size, max_size=request.max_size, may_found=False
    )
    polished = _merged(
        problem, optimize(problem._replace(constraints=held), run, passes, best), request, run
    )
    return max(best, polished, key=score) if request.is_met_by(polished) else best


def _drafts(
    problem: Problem, request: Request, run: Run, passes: int, start: np.ndarray | None
) -> Iterator[np.ndarray]:
    """Searches at resolutions that close in on the count, from above where they can."""
    labels = optimize(problem, run, passes, start)
    yield labels
    if request.n_communities is None:
        return
    # Each component takes a community at any resolution.
    fixed = round((1 / request.component_sizes).sum()) - 1
    resolution = problem.objective.chance or problem.at(1).objective.chance
    unscaled = problem._replace(objective=problem.objective._replace(scale=1.0))
    too_low, too_high = 0.0, math.inf
    for _ in range(_MOST_DRAFTS - 1):
        merger = Merger(problem, labels, run.workers)
        merger.absorb_smaller_than(request.min_size)
        ratio = (request.n_communities - fixed) / (merger.graph.n - fixed)
        if 0.97 < ratio <= 1:
            return
        too_low, too_high = (resolution, too_high) if ratio > 1 else (too_low, resolution)
        if too_low and too_high < math.inf:
            resolution = math.sqrt(too_low) * math.sqrt(too_high)
        else:
            resolution *= max(ratio * ratio, 1.5) if ratio > 1 else max(ratio, 0.25)
        labels = optimize(unscaled.at(resolution), run, passes)
        yield labels
    if too_high == math.inf:
        yield np.arange(problem.graph.n, dtype=np.int32)


def _merged(problem: Problem, labels: np.ndarray, request: Request, run: Run) -> np.ndarray:
    merger = Merger(problem, labels, run.workers)
    merger.absorb_smaller_than(request.min_size, request.n_communities or 1)
    merger.reduce_to(request.n_communities or problem.graph.n)
    return merger.labels
