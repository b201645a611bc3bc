"""One pass over the levels: settle and contract on the way up, settle again on the way down."""

from typing import NamedTuple

import numpy as np

from ._adjacency import Adjacency
from ._kernels.numbering import looked_up, renumbered
from ._phases import Search, Settled, contract, cut_into_pieces, settle

# The levels that cost at most this share of the finest are cheap enough to climb twice.
_CHEAP = 0.15
# The first pass stops settling when work like a sweep of the finest level gains less modularity.
_WORTH_A_SWEEP = 5e-4


class _Level(NamedTuple):
    graph: Adjacency
    counts: np.ndarray | None  # input vertices per vertex, where sizes are bounded
    pieces: np.ndarray  # each vertex's vertex on the next level
    gain: float  # so far, when it was left


def improve(
    graph: Adjacency,
    labels: np.ndarray,
    search: Search,
    *,
    just_grown: bool = False,
    counts: np.ndarray | None = None,
) -> tuple[np.ndarray, float]:
    """Better labels and their gain, as `Settled` counts it. This uses up `labels`."""
    cheap = _CHEAP * graph.cost if just_grown else 0
    if just_grown:
        search = search._replace(
            least_gain=_WORTH_A_SWEEP * graph.total_strength / (2 * graph.cost or 1)
        )
    finer: list[_Level] = []
    gain = 0.0
    while True:
        settled = settle(graph, labels, search, counts)
        gain += settled.gain
        mergeable = graph.n - np.count_nonzero(settled.sizes)
        if not mergeable:
            break
        is_whole = _solid(graph, settled, search, just_grown and not finer)
        pieces, piece_labels = cut_into_pieces(graph, labels, is_whole, search)
        if graph.n - len(piece_labels) < 0.1 * mergeable:  # or the levels would hardly shrink
            pieces, piece_labels = cut_into_pieces(graph, labels, settled.sizes > 0, search)
        finer.append(_Level(graph, counts, pieces, gain))
        graph = contract(graph, pieces, len(piece_labels), search.workers)
        labels = renumbered(piece_labels)
        if search.max_size:
            counts = np.bincount(pieces, counts).astype(np.int32)
    while finer:
        if graph.cost < cheap <= finer[-1].graph.cost:
            labels, extra = improve(graph, labels, search, counts=counts)
            gain += extra
        graph, counts, pieces, gain_before = finer.pop()
        labels = looked_up(labels, pieces)
        if gain > gain_before:  # or nothing has moved since this level settled
            gain += settle(graph, labels, search, counts).gain
    return labels, gain


def _solid(graph: Adjacency, settled: Settled, search: Search, just_grown: bool) -> np.ndarray:
    """Which communities to contract whole, which saves several dense levels.

    In a dense graph, a large community that growth found in one go seldom has a part that would
    leave it. The bound on its volume keeps it small beside those that it will join.
    """
    if not just_grown or len(graph.neighbors) < 12 * graph.n:
        return np.zeros(graph.n, bool)
    return (settled.sizes >= 32) & (settled.volumes * search.chance <= 0.01)
