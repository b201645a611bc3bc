"""`scan_resolutions`: the arguments, checked and handed on."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from .._engine import Run
from .._graph import Source, Weights, as_list, numbered_by_size
from .._interop import as_source
from .._multilevel import ObjectiveName, checked_objective, posed
from .._search import confidences, survey
from .._support import Workers, non_negative_number, progress_bar, warn, whole_number
from .result import NO_STRUCTURE, Scan

_USUAL_COUNT, _SWEEPS_PER_RESOLUTION = 20, 10  # for the progress bar


def scan_resolutions(
    graph_or_matrix: Any,
    *,
    weights: Weights = None,
    objective: ObjectiveName = "modularity",
    resolutions: Iterable[float] | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Scan:
    """Find communities at many resolutions, and suggest which to use.

    It warns if the graph shows no structure.

    Args:
        graph_or_matrix: A graph of igraph or NetworkX, a matrix as `cluster_matrix` takes it, or
            edges as `cluster_edges` does, in the columns `"source"` and `"target"`.
        weights: An edge attribute or a column, or the values. A matrix holds its own.
        objective: As in `find_communities`.
        resolutions: They are sorted. The default is 1/64 to 11.3 in steps of √2, and further up if
            the graph has a clear scale there. For `"cpm"` those are multiples of its density.
        seed: The same seed gives the same result, at any number of threads.
        threads: `None` is every CPU available.
        progress: Draw a bar on stderr.

    Examples:
        >>> import igraph
        >>> scan = scan_resolutions(igraph.Graph.Full(6) * 4 + [(0, 6), (7, 12), (13, 18)])
        >>> best = scan.resolutions.tolist().index(scan.suggested[0])
        >>> np.bincount(scan.memberships[best]).tolist(), float(scan.stability[best])
        ([6, 6, 6, 6], 1.0)
    """
    source = as_source(graph_or_matrix, weights, checked_objective(objective))
    return scan_source(source, objective, resolutions, seed, threads, progress)


def scan_source(
    source: Source,
    objective: str = "modularity",
    resolutions: Iterable[float] | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Scan:
    shown = source.shown
    wanted = None if resolutions is None else _checked_resolutions(resolutions)
    with Workers(threads) as workers:
        task = posed(source, objective, workers)
        count = len(wanted) if wanted else _USUAL_COUNT
        work = (count + 4) * _SWEEPS_PER_RESOLUTION * len(task.problem.graph.neighbors)
        with progress_bar(progress, work, "scanning") as advance:
            workers.advance = advance
            run = Run(workers, whole_number("seed", seed, 0))
            found = survey(task.problem, run, wanted)
            memberships = np.empty((len(found.resolutions), shown), np.int32)
            certainties = np.empty(memberships.shape, np.float32)

            def describe(place: int, run: Run) -> float:
                best = found.replicas[place][0]
                memberships[place] = numbered_by_size(best)[:shown]
                certainties[place] = confidences(task.problem.graph, found, place, run.workers)[
                    :shown
                ]
                return task.at(found.resolutions[place]).quality(best, run.workers)

            tasks = [partial(describe, place) for place in range(len(memberships))]
            qualities = run.each(tasks, task.problem.graph.cost)
    if not found.suggested:
        warn(f"the graph shows no structure: {NO_STRUCTURE}")
    scanned, names = np.array(found.resolutions), source.names
    scan = Scan(scanned, memberships, found.stability, found.suggested, qualities, certainties)
    scan.vertices = None if names is None else as_list(names[:shown])
    return scan


def _checked_resolutions(resolutions: Iterable[float]) -> list[float]:
    if isinstance(resolutions, str) or not isinstance(resolutions, Iterable):
        raise TypeError(f"resolutions must be a list of numbers, not {resolutions!r}")
    checked = sorted({non_negative_number("each resolution", each) for each in resolutions})
    if not checked:
        raise ValueError("resolutions must hold at least one number")
    return checked
