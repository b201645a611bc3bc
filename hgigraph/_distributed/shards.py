"""Shuffle lists of arcs into shards, and gather shards into one graph."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._engine import Shard
from .._graph import (
    Adjacency,
    group_by,
    looked_up,
    renumbered,
    row_sums,
    simplify,
    sorted_rows,
)
from .cluster import Cluster

if TYPE_CHECKING:
    from distributed import Future

_Block = tuple[np.ndarray, np.ndarray]  # each arc's ends packed into one integer, and the weights
_GOLDEN = np.uint32(0x9E3779B1)  # a prime near 2**32 / φ, for Knuth's multiplicative hashing


class ArcList(NamedTuple):
    """Some arcs. In all lists together, each edge appears once in each direction."""

    tails: np.ndarray
    heads: np.ndarray
    weights: np.ndarray  # whole numbers; empty if all are 1


def shuffled(cluster: Cluster, makers: list[tuple], count: int, *, adds_up: bool) -> list[Future]:
    """Build `count` shards from `makers`: tuples (function, *arguments) that give an `ArcList`.

    With `adds_up`, repeated arcs are merged into weights even if the arcs were unweighted.

    This empties `makers`, so that Dask can free what they hold. Blocks of arrays pass between tasks
    in half the time that the shuffle of a data frame takes.
    """
    blocks = []
    while makers:
        split = cluster.submit(_split, count, *makers.pop())
        # Unpack at once, or Dask would spill the whole list and read it again for each block.
        blocks.append(cluster.unpack(split, count))
    return [cluster.submit(_as_shard, adds_up, *column) for column in zip(*blocks, strict=True)]


def arcs_between(shard: Shard, groups: np.ndarray) -> ArcList:
    """The shard's arcs in the aggregated graph, in which each group is one vertex."""
    tails, heads = looked_up(groups, shard.owners()), looked_up(groups, shard.neighbors)
    kept = np.flatnonzero(tails != heads)
    weights = shard.weights[kept] if len(shard.weights) else shard.weights
    return ArcList(tails=tails[kept], heads=heads[kept], weights=weights)


def weight_between(shard: Shard, labels: np.ndarray) -> float:
    leaves = looked_up(labels, shard.owners()) != looked_up(labels, shard.neighbors)
    return float(shard.weights[leaves].sum() if len(shard.weights) else np.count_nonzero(leaves))


def arc_count(shard: Shard) -> int:
    return len(shard.neighbors)


def whole_graph(strengths: np.ndarray, *shards: Shard) -> Adjacency:
    """Gather the shards of an aggregated level, which always has weights, into one graph."""
    ends, weights = [], []
    for shard in shards:
        owners = shard.owners()
        once = owners < shard.neighbors
        ends.append(np.column_stack([owners[once], shard.neighbors[once]]))
        weights.append(shard.weights[once])
    rows = sorted_rows(len(strengths), np.concatenate(ends), np.concatenate(weights))
    return Adjacency(*rows, strengths)


def _split(count: int, make: Callable[..., ArcList], *arguments: object) -> list[_Block]:
    """Assign arcs to shards by a hash of the tail, which does not depend on the workers."""
    tails, heads, weights = make(*arguments)
    places = (tails.view(np.uint32) * _GOLDEN >> 8) % np.uint32(count)
    bounds, order = group_by(places.view(np.int32), count)
    keys = tails.astype(np.int64) << 32 | heads
    return [
        (keys.take(chosen), weights.take(chosen) if len(weights) else weights)
        for chosen in np.split(order, bounds[1:-1])
    ]


def _as_shard(adds_up: bool, *blocks: _Block) -> Shard:
    """Join blocks into a shard. Sorting makes it independent of how the table was divided."""
    keys, weights = map(np.concatenate, zip(*blocks, strict=True))
    if len(weights):
        order = keys.argsort()
        keys, weights = keys[order], weights[order]
    else:
        keys.sort()
        weights = np.ones(len(keys) if adds_up else 0)
    tails, heads = (keys >> 32).astype(np.int32), keys.astype(np.int32)
    starts = np.flatnonzero(np.diff(tails, prepend=np.int32(-1)))
    vertices, offsets = tails[starts], np.append(starts, len(tails)).astype(np.int32)
    strengths = row_sums(offsets, weights) if len(weights) else np.diff(offsets).astype(float)

    is_kept = tails != heads  # loops count only in the strengths
    if not is_kept.all():
        offsets = np.append(0, is_kept.cumsum())[offsets].astype(np.int32)
        heads, weights = heads[is_kept], weights[is_kept] if len(weights) else weights
    if len(weights):
        heads += len(vertices)  # or `simplify` would take row r's arc to vertex r for a loop
        kept = simplify(offsets, heads, weights, np.empty(len(vertices)))
        heads, weights = heads[:kept] - len(vertices), weights[:kept].copy()
    rows = renumbered(np.append(vertices, heads))[len(vertices) :]
    inner = np.flatnonzero(rows < len(vertices)).astype(np.int32)
    return Shard(vertices, offsets, heads, weights, strengths, inner, rows[inner])
