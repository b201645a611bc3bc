"""New drafts for when greedy merging is stuck outside tight limits, the least disruptive first."""

import random
from collections.abc import Iterator

import numpy as np

from ..._engine import Problem, Run
from ..._graph import Adjacency, split_apart
from ..._support import Workers
from ..search import optimize
from .merging import Merger
from .request import Request
from .tree_cuts import cut_along_trees

_TRIES = 8
_BUDGET = 25_000  # in vertices, for the tries at one scale: they run in Python
_MOST_BITS = 2e9  # the tree cutter holds a set of sizes for every vertex


def recut(problem: Problem, stuck: np.ndarray, request: Request, run: Run) -> Iterator[np.ndarray]:
    graph, rng = problem.graph, random.Random(run.seed)
    if request.n_communities is None:
        for _ in range(_tries(graph)):
            stuck = _repaired(problem, stuck, request, run.workers, rng)
            yield stuck

    # Cutting between small communities keeps more modularity than cutting between vertices.
    n = int(request.counts.sum())
    typical = n // request.n_communities if request.n_communities else request.max_size
    for block_size in sorted({max(typical // parts, 1) for parts in (4, 32, n)}, reverse=True):
        blocks = optimize(problem.capped(block_size), run, restarts=False).labels
        coarse = Merger(problem, blocks, run.workers)
        if coarse.graph.n * request.max_size > _MOST_BITS:
            return
        tries = _tries(coarse.graph)
        for attempt in range(_TRIES - tries, _TRIES):
            # Tiny parts waste the count, so the first tries allow none.
            least = typical * (_TRIES - 2 - attempt) // _TRIES if request.n_communities else 0
            strict = request._replace(min_size=max(least, request.min_size))
            parts = cut_along_trees(coarse.graph, coarse.sizes, strict, rng, many=attempt % 2 == 1)
            yield split_apart(graph, parts[blocks])


def _tries(graph: Adjacency) -> int:
    return min(max(_BUDGET // (graph.n + len(graph.neighbors) // 10), 1), _TRIES)


def _repaired(
    problem: Problem, labels: np.ndarray, request: Request, workers: Workers, rng: random.Random
) -> np.ndarray:
    """Merge each misfit into a neighbour, whatever the size, and cut what is then too large."""
    graph = problem.graph
    merger = Merger(problem, labels, workers)
    is_too_large = (merger.sizes > request.max_size)[merger.graph.owners()]
    merger.merge(np.where(is_too_large, merger.scores(), -np.inf), graph.n)
    merger.absorb_smaller_than(request.min_size)
    labels = merger.labels
    chosen = np.flatnonzero(request.misfits(labels)).astype(np.int32)
    if 0 < len(chosen) * request.max_size <= _MOST_BITS:
        region = graph.within(labels, chosen)
        parts = cut_along_trees(region, request.counts[chosen], request, rng, many=False)
        labels[chosen] = merger.graph.n + parts
    return split_apart(graph, np.unique(labels, return_inverse=True)[1].astype(np.int32))
