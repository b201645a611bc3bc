"""Multilevel growth under `n_communities` and `min_size`. The kernels keep `max_size` alone.

Free searches give drafts, greedy merging brings them within the limits, and a pass that may
neither empty nor found a community polishes them.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ._adjacency import Adjacency
from ._limits import Limits
from ._merging import Merger
from ._multilevel import optimize, split_apart
from ._phases import Search, modularity_shares
from ._recutting import recut

_MOST_DRAFTS = 6


def optimize_within(
    graph: Adjacency, limits: Limits, search: Search, passes: int, start: np.ndarray | None
) -> np.ndarray:
    """Like `optimize`, but the limits hold. It raises `ValueError` if it finds no way."""
    drafts = list(_drafts(graph, limits, search, passes, start))
    if start is not None:
        drafts.append(split_apart(graph, start))
    merged = [_merged(graph, draft, limits, search) for draft in drafts]
    valid = [labels for labels in merged if limits.hold_for(labels)]
    if not valid:
        cuts = recut(graph, merged[0], limits, search)
        retries = (_merged(graph, cut, limits, search) for cut in cuts)
        valid = list(islice(filter(limits.hold_for, retries), 1))
    if not valid:
        count = "" if limits.n_communities is None else f"{limits.n_communities} "
        raise ValueError(
            f"found no {count}connected communities of {limits.min_size} to {limits.max_size} "
            "vertices, and there may be none: widen the range of sizes. Any one of "
            "n_communities, min_size and max_size can always be met alone"
        )

    def modularity(labels: np.ndarray) -> float:
        return modularity_shares(graph, labels, search).sum()

    best = max(valid, key=modularity)
    held = search._replace(min_size=limits.min_size, max_size=limits.max_size)
    polished = _merged(graph, optimize(graph, held, passes, best), limits, search)
    return max(best, polished, key=modularity) if limits.hold_for(polished) else best


def _drafts(
    graph: Adjacency, limits: Limits, search: Search, passes: int, start: np.ndarray | None
) -> Iterator[np.ndarray]:
    """Searches at resolutions that close in on the count, from above where they can."""
    labels = optimize(graph, search, passes, start)
    yield labels
    if limits.n_communities is None:
        return
    # Each component takes a community at any resolution.
    fixed = round((1 / limits.component_sizes).sum()) - 1
    chance = search.chance or 1 / graph.total_strength
    too_low, too_high = 0.0, math.inf
    for _ in range(_MOST_DRAFTS - 1):
        merger = Merger(graph, labels, search)
        merger.absorb_smaller_than(limits.min_size)
        ratio = (limits.n_communities - fixed) / (merger.graph.n - fixed)
        if 0.97 < ratio <= 1:
            return
        too_low, too_high = (chance, too_high) if ratio > 1 else (too_low, chance)
        if too_low and too_high < math.inf:
            chance = math.sqrt(too_low) * math.sqrt(too_high)
        else:
            chance *= max(ratio * ratio, 1.5) if ratio > 1 else max(ratio, 0.25)
        labels = optimize(graph, search._replace(chance=chance), passes)
        yield labels
    if too_high == math.inf:
        yield np.arange(graph.n, dtype=np.int32)


def _merged(graph: Adjacency, labels: np.ndarray, limits: Limits, search: Search) -> np.ndarray:
    merger = Merger(graph, labels, search)
    merger.absorb_smaller_than(limits.min_size, limits.n_communities or 1)
    merger.reduce_to(limits.n_communities or graph.n)
    return merger.labels
