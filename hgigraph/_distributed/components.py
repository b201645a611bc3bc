"""The connected components of each community, for a graph in shards.

Each shard gives a spanning forest, and the forests are merged. As in Afforest (Sutton et al.,
2018), a first round on a few edges of each vertex joins nearly everything, so that the full round
has little left to send.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._engine import Shard
from .._graph import Adjacency, compacted, looked_up, sorted_rows, split_apart
from .cluster import Cluster

if TYPE_CHECKING:
    from distributed import Future

_FEW = 3  # edges of each vertex in the first round


def connected_parts(
    cluster: Cluster, shards: list[Future], labels: Future, alone: Future
) -> Future:
    """Label each vertex by a representative of its component. `alone` holds 0, 1, ..., n - 1."""
    roots = alone
    for only_few in (True, False):
        forests = cluster.each(_forest_inside, shards, labels, roots, only_few)
        roots = cluster.submit(_joined, roots, cluster.reduce(_forest, forests))
    return roots


def _forest_inside(
    shard: Shard, labels: np.ndarray, roots: np.ndarray, only_few: bool
) -> np.ndarray:
    tails, heads = shard.owners(), shard.neighbors
    if only_few:
        entries = shard.offsets[:-1, None] + np.arange(_FEW)
        entries = entries[entries < shard.offsets[1:, None]]
        tails, heads = tails[entries], heads[entries]
    tails, heads = looked_up(roots, tails), looked_up(roots, heads)
    kept = np.flatnonzero((tails != heads) & (looked_up(labels, tails) == looked_up(labels, heads)))
    return _forest(np.column_stack([tails[kept], heads[kept]]))


def _forest(*edge_lists: np.ndarray) -> np.ndarray:
    """A spanning forest of stars: an edge from each vertex to its component's representative."""
    local, ids = compacted(np.concatenate(edge_lists).ravel())
    graph = Adjacency(*sorted_rows(len(ids), local.reshape(-1, 2), None), np.empty(len(ids)))
    parts, roots = split_apart(graph, np.zeros_like(ids)), np.empty_like(ids)
    roots[parts] = ids
    roots = looked_up(roots, parts)
    return np.column_stack([ids, roots])[ids != roots]


def _joined(roots: np.ndarray, forest: np.ndarray) -> np.ndarray:
    new_roots = np.arange(len(roots), dtype=np.int32)
    new_roots[forest[:, 0]] = forest[:, 1]
    return looked_up(new_roots, roots)
