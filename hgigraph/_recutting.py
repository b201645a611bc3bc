"""New drafts for when greedy merging is stuck outside tight limits, the least disruptive first."""

import random
from collections.abc import Iterator

import numpy as np

from ._adjacency import Adjacency
from ._limits import Limits
from ._merging import Merger
from ._multilevel import optimize, split_apart
from ._phases import Search
from ._tree_cuts import cut_along_trees

_TRIES = 8
_MOST_BITS = 2e9  # the tree cutter holds a set of sizes for every vertex


def recut(
    graph: Adjacency, stuck: np.ndarray, limits: Limits, search: Search
) -> Iterator[np.ndarray]:
    rng = random.Random(search.seed)
    if limits.n_communities is None:
        for _ in range(_TRIES):
            stuck = _repaired(graph, stuck, limits, search, rng)
            yield stuck

    # Cutting between small communities keeps more modularity than cutting between vertices.
    typical = graph.n // limits.n_communities if limits.n_communities else limits.max_size
    for block_size in sorted(
        {max(typical // parts, 1) for parts in (4, 32, graph.n)}, reverse=True
    ):
        blocks = optimize(graph, search._replace(max_size=block_size))
        coarse = Merger(graph, blocks, search)
        if coarse.graph.n * limits.max_size > _MOST_BITS:
            return
        for attempt in range(_TRIES):
            # Tiny parts waste the count, so the first tries allow none.
            least = typical * (_TRIES - 2 - attempt) // _TRIES if limits.n_communities else 0
            strict = limits._replace(min_size=max(least, limits.min_size))
            parts = cut_along_trees(coarse.graph, coarse.sizes, strict, rng, many=attempt % 2 == 1)
            yield split_apart(graph, parts[blocks])


def _repaired(
    graph: Adjacency, labels: np.ndarray, limits: Limits, search: Search, rng: random.Random
) -> np.ndarray:
    """Merge each misfit into a neighbour, whatever the size, and cut what is then too large."""
    merger = Merger(graph, labels, search._replace(max_size=0))
    is_too_large = (merger.sizes > limits.max_size)[merger.graph.owners()]
    merger.merge(np.where(is_too_large, merger.scores(), -np.inf), graph.n)
    merger.absorb_smaller_than(limits.min_size)
    labels = merger.labels
    chosen = np.flatnonzero(limits.misfits(labels))
    if 0 < len(chosen) * limits.max_size <= _MOST_BITS:
        region = _induced(graph.within(labels), chosen)
        parts = cut_along_trees(region, np.ones(region.n, np.int32), limits, rng, many=False)
        labels[chosen] = merger.graph.n + parts
    return split_apart(graph, np.unique(labels, return_inverse=True)[1].astype(np.int32))


def _induced(graph: Adjacency, chosen: np.ndarray) -> Adjacency:
    """The rows of these sorted vertices, which must link only to each other."""
    offsets = np.append(0, np.diff(graph.offsets)[chosen].cumsum())
    neighbors = chosen.searchsorted(graph.neighbors[np.isin(graph.owners(), chosen)])
    return Adjacency(offsets, neighbors, graph.weights[:0], graph.strengths[chosen])
