"""`find_communities` and `find_hierarchy`: the arguments, checked and handed on."""

from typing import Literal

import igraph

from .._graph import (
    Adjacency,
    Labels,
    Weights,
    adjacency_of,
    as_labels,
    checked_weights,
    clustering_coefficients,
    to_clustering,
)
from .._support import (
    Advance,
    Workers,
    ignore_progress,
    non_negative_number,
    progress_bar,
    whole_number,
)
from .hierarchy import levels_within
from .limits import checked_request, checked_sizes, optimize_within
from .problem import Problem
from .resolution import choose_resolution
from .restarts import affordable_restarts
from .run import Run
from .search import optimize

Resolution = float | Literal["auto"]

_SWEEPS_PER_PASS = 5  # about how often a pass reports each link to the progress bar
_PASSES_PER_SEARCH = 4  # about how many "auto", n_communities or "until stable" take
_PASSES_PER_EFFORT = 3
_MOST_EFFORT = 1_000_000


def find_communities(
    graph: igraph.Graph,
    *,
    weights: Weights = None,
    resolution: Resolution = 1.0,
    n_communities: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    initial_membership: Labels | None = None,
    n_iterations: int = 1,
    effort: int = 1,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> igraph.VertexClustering:
    """Find connected communities of high modularity, by multilevel growth.

    It maximises Σ over communities of inside / m − resolution · (volume / 2m)², where m is the
    weight of all edges. A loop counts as igraph counts it: once inside, twice in the volume.

    Args:
        graph: Direction is dropped, and parallel edges add up.
        weights: An edge attribute's name, or one strength per edge. `None` is unweighted.
        resolution: Higher gives smaller communities. `"auto"` looks for the graph's own scale.
        n_communities: Return exactly this many.
        min_size: No community has fewer vertices, unless it is a whole component.
        max_size: No community has more vertices.
        initial_membership: Start here in place of growth: a clustering, one label per vertex, or
            a vertex attribute's name. Connectedness comes first: if its communities are connected
            and meet the limits, the result scores no lower.
        n_iterations: Passes over the levels. Negative: until they gain nothing, with small
            ensembles in between.
        effort: About how many searches to combine. It takes time in proportion, and never
            scores below 1.
        seed: The same seed gives the same result, at any number of threads.
        threads: `None` is every CPU available.
        progress: Draw a bar on stderr.

    Returns:
        The communities, largest first, with the attribute `resolution`. Their `.modularity` is
        always at resolution 1.

    Raises:
        ValueError: For limits that cannot be met, with the range that works.

    >>> clubs = find_communities(igraph.Graph.Famous("Zachary"))
    >>> clubs.sizes(), round(clubs.modularity, 4)
    ([12, 11, 6, 5], 0.4198)
    """
    edge_weights = checked_weights(graph, weights)
    resolution = _checked_resolution(resolution)
    min_size, max_size = checked_sizes(min_size, max_size, graph.vcount())
    passes = whole_number("n_iterations", n_iterations)
    effort = whole_number("effort", effort, 1, _MOST_EFFORT)
    start = None
    if initial_membership is not None:
        start = as_labels(graph, initial_membership, "initial_membership")
    is_open_ended = resolution == "auto" or n_communities is not None or passes < 0
    work = 2 * graph.ecount() * _SWEEPS_PER_PASS * (_PASSES_PER_SEARCH if is_open_ended else passes)
    work *= 1 + _PASSES_PER_EFFORT * (effort - 1)

    with Workers(threads) as workers, progress_bar(progress, work, "growing") as advance:
        adjacency = adjacency_of(graph, edge_weights, workers)
        request = None
        if n_communities is not None or min_size > 1 or max_size < adjacency.n:
            request = checked_request(adjacency, n_communities, min_size, max_size)
        problem, run = _plan(graph, adjacency, resolution, seed, workers, advance)
        if request is None:
            labels = optimize(problem, run, passes, start, effort)
        else:
            labels = optimize_within(problem, request, run, passes, start, effort)
    return to_clustering(graph, labels, edge_weights, resolution=problem.objective.resolution)


def find_hierarchy(
    graph: igraph.Graph,
    *,
    weights: Weights = None,
    resolution: Resolution = 1.0,
    seed: int = 0,
    threads: int | None = None,
) -> list[igraph.VertexClustering]:
    """Find up to five nested levels of connected communities, from fine to coarse.

    The last is what `find_communities` gives for the same arguments. The first is what growth
    finds inside those, before modularity merges small communities.

    >>> triangles = igraph.Graph.Full(3) * 12
    >>> triangles.add_edges([(v, (v + 1) % 36) for v in range(2, 36, 3)])
    >>> [len(level) for level in find_hierarchy(triangles)]
    [12, 6]
    """
    edge_weights = checked_weights(graph, weights)
    resolution = _checked_resolution(resolution)
    with Workers(threads) as workers:
        adjacency = adjacency_of(graph, edge_weights, workers)
        problem, run = _plan(graph, adjacency, resolution, seed, workers, ignore_progress)
        levels = levels_within(problem, optimize(problem, run), run)
    resolution = problem.objective.resolution
    return [to_clustering(graph, labels, edge_weights, resolution=resolution) for labels in levels]


def _checked_resolution(resolution: Resolution) -> Resolution:
    if isinstance(resolution, str):
        if resolution != "auto":
            raise ValueError(
                f'resolution must be a number of at least 0 or "auto", not {resolution!r}'
            )
        return resolution
    return non_negative_number("resolution", resolution)


def _plan(
    graph: igraph.Graph,
    adjacency: Adjacency,
    resolution: Resolution,
    seed: int,
    workers: Workers,
    advance: Advance,
) -> tuple[Problem, Run]:
    run = Run(whole_number("seed", seed, 0), workers, advance, affordable_restarts(adjacency))
    if run.restarts > 1:  # a graph that can afford those can afford exact coefficients
        run = run._replace(coefficients=clustering_coefficients(graph, adjacency))
    problem = Problem.of_modularity(adjacency)
    return problem.at(choose_resolution(problem, run) if resolution == "auto" else resolution), run
