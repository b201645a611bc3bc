"""`scan_resolutions`: check the arguments, run the scan, and pack its result."""

from collections.abc import Hashable, Iterable
from functools import partial

import numpy as np

from .._engine import Run
from .._interop import Layout, as_source
from .._multilevel import ObjectiveName, checked_objective, opened
from .._search import confidences, survey
from .._sources import Source, Weights
from .._support import non_negative_number, warn
from .result import Scan

_USUAL_COUNT = 20  # about how many resolutions the default scan has, for the progress bar


def scan_resolutions(
    graph_or_matrix: object,
    *,
    weights: Weights = None,
    source: Hashable = "source",
    target: Hashable = "target",
    vertices: Iterable[Hashable] | None = None,
    objective: ObjectiveName = "modularity",
    resolutions: Iterable[float] | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Scan:
    """Find communities at many resolutions, and suggest which to use.

    It warns if the graph shows no structure.

    Args:
        graph_or_matrix: An igraph or NetworkX graph, a matrix as for `cluster_matrix`, or a table
            of edges as for `cluster_edges`.
        weights: The name of an edge attribute or column, or one weight per edge. The weights of a
            matrix are its entries.
        source: In a table, the column that holds one end of each edge.
        target: In a table, the column that holds the other end.
        vertices: For a table, further vertex names, so that vertices without edges are included.
        objective: As in `find_communities`.
        resolutions: The resolutions to try, in any order. The default runs from 1/64 to 11.3 by
            factors of √2, and higher if the graph has a clear scale there. For `"cpm"` those
            values are multiplied by the graph's density.
        seed: The same seed gives the same result, at any number of threads.
        threads: The number of threads. `None` uses every available CPU.
        progress: Draw a progress bar on stderr.

    Examples:
        >>> import igraph
        >>> scan = scan_resolutions(igraph.Graph.Full(6) * 4 + [(0, 6), (7, 12), (13, 18)])
        >>> best = scan.resolutions.tolist().index(scan.suggested[0])
        >>> np.bincount(scan.memberships[best]).tolist(), float(scan.stability[best])
        ([6, 6, 6, 6], 1.0)
    """
    layout = Layout(source=source, target=target, weights=weights, vertices=vertices)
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
    scan = Scan(
        resolutions=np.array(found.resolutions),
        memberships=memberships,
        stability=found.stability,
        suggested=found.suggested,
        qualities=qualities,
        confidences=certainties,
    )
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
