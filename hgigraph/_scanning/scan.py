"""`scan_resolutions`: the arguments, checked and handed on."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from .._engine import Run
from .._interop import Layout, as_source
from .._multilevel import ObjectiveName, checked_objective, opened
from .._search import confidences, survey
from .._sources import Source, Weights
from .._support import non_negative_number, warn
from .result import Scan

_USUAL_COUNT = 20  # for the progress bar


def scan_resolutions(
    graph_or_matrix: Any,
    *,
    weights: Weights = None,
    source: Any = "source",
    target: Any = "target",
    vertices: Any = None,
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
            edges as `cluster_edges` does.
        weights: An edge attribute or a column, or the values. A matrix holds its own.
        source: A table's column of one end.
        target: Its column of the other end.
        vertices: Names to add to a table's, for vertices without edges.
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
    layout = Layout(source, target, weights, vertices)
    graph = as_source(graph_or_matrix, layout, checked_objective(objective), threads)
    return scan_source(graph, objective, resolutions, seed, threads, progress)


def scan_source(
    source: Source,
    objective: str = "modularity",
    resolutions: Iterable[float] | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Scan:
    index, shown = source.index, source.index.shown
    wanted = None if resolutions is None else _checked_resolutions(resolutions)
    with opened(
        source,
        objective,
        seed=seed,
        threads=threads,
        progress=progress,
        activity="scanning",
        passes=4 + 1.5 * (len(wanted) if wanted else _USUAL_COUNT),
    ) as search:
        task, graph = search.task, search.task.problem.graph
        found = survey(task.problem, search.run, wanted)
        memberships = np.empty((len(found.resolutions), shown), np.int32)
        certainties = np.empty(memberships.shape, np.float32)

        def describe(place: int, run: Run) -> float:
            best, workers = found.replicas[place][0], run.workers
            memberships[place] = search.membership(best, workers)[:shown]
            certainty = confidences(graph, found, place, workers)
            certainties[place] = search.order.undone(certainty)[:shown]
            return task.at(found.resolutions[place]).quality(best, workers)

        tasks = [partial(describe, place) for place in range(len(memberships))]
        qualities = search.run.each(tasks, graph.cost)
    if not found.suggested:
        warn(f"the graph shows no structure: {found.doubt}")
    scanned = np.array(found.resolutions)
    scan = Scan(scanned, memberships, found.stability, found.suggested, qualities, certainties)
    scan.vertices = index.tolist()[:shown] if index.is_named else None
    scan._doubt = found.doubt
    return scan


def _checked_resolutions(resolutions: Iterable[float]) -> list[float]:
    if isinstance(resolutions, str) or not isinstance(resolutions, Iterable):
        raise TypeError(f"resolutions must be a list of numbers, not {resolutions!r}")
    checked = sorted({non_negative_number("each resolution", each) for each in resolutions})
    if not checked:
        raise ValueError("resolutions must hold at least one number")
    return checked
