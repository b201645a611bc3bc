"""From lists of links to shards, and back."""

from collections.abc import Callable
from typing import NamedTuple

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
from .cluster import Cluster, Future

_Block = tuple[np.ndarray, np.ndarray]  # each link as one integer, and the weights


class Links(NamedTuple):
    """Over all lists, each edge stands once from each end."""

    tails: np.ndarray
    heads: np.ndarray
    weights: np.ndarray  # whole numbers; empty if all are 1


def shuffled(cluster: Cluster, makers: list[tuple], count: int, *, adds_up: bool) -> list[Future]:
    """So many shards, from calls (function, *arguments) that each make `Links`.

    With `adds_up`, repeated links become weights even if they came without.

    This empties `makers`, so that Dask can free what they hold. Blocks of arrays pass between tasks
    in half the time that the shuffle of a data frame takes.
    """
    blocks = []
    while makers:
        split = cluster.submit(_split, count, *makers.pop())
        # At once, or the whole would be spilled, and read again for each block.
        blocks.append(cluster.unpack(split, count))
    return [cluster.submit(_as_shard, adds_up, *column) for column in zip(*blocks, strict=True)]


def links_between(shard: Shard, pieces: np.ndarray) -> Links:
    """The shard's links on the next level."""
    tails, heads = looked_up(pieces, shard.owners()), looked_up(pieces, shard.neighbors)
    kept = np.flatnonzero(tails != heads)
    weights = shard.weights[kept] if len(shard.weights) else shard.weights
    return Links(tails[kept], heads[kept], weights)


def weight_between(shard: Shard, labels: np.ndarray) -> float:
    leaves = looked_up(labels, shard.owners()) != looked_up(labels, shard.neighbors)
    return float(shard.weights[leaves].sum() if len(shard.weights) else np.count_nonzero(leaves))


def link_count(shard: Shard) -> int:
    return len(shard.neighbors)


def whole_graph(strengths: np.ndarray, *shards: Shard) -> Adjacency:
    """Of a contracted level, which has weights."""
    ends, weights = [], []
    for shard in shards:
        owners = shard.owners()
        once = owners < shard.neighbors
        ends.append(np.column_stack([owners[once], shard.neighbors[once]]))
        weights.append(shard.weights[once])
    rows = sorted_rows(len(strengths), np.concatenate(ends), np.concatenate(weights))
    return Adjacency(*rows, strengths)


def _split(count: int, make: Callable[..., Links], *arguments: object) -> list[_Block]:
    """A hash of the tail picks the shard, whatever the workers are."""
    tails, heads, weights = make(*arguments)
    places = (tails.view(np.uint32) * np.uint32(0x9E3779B1) >> 8) % np.uint32(count)
    bounds, order = group_by(places.view(np.int32), count)
    keys = tails.astype(np.int64) << 32 | heads
    return [
        (keys.take(chosen), weights.take(chosen) if len(weights) else weights)
        for chosen in np.split(order, bounds[1:-1])
    ]


def _as_shard(adds_up: bool, *blocks: _Block) -> Shard:
    """Sorted, so that it does not matter how the table was divided."""
    keys, weights = map(np.concatenate, zip(*blocks, strict=True))
    if len(weights):
        order = keys.argsort()
        keys, weights = keys[order], weights[order]
    else:
        keys.sort()
        weights = np.ones(len(keys) * adds_up)
    tails, heads = (keys >> 32).astype(np.int32), keys.astype(np.int32)
    starts = np.flatnonzero(np.diff(tails, prepend=np.int32(-1)))
    vertices, offsets = tails[starts], np.append(starts, len(tails)).astype(np.int32)
    strengths = row_sums(offsets, weights) if len(weights) else np.diff(offsets).astype(float)

    is_link = tails != heads  # loops count in the strengths alone
    if not is_link.all():
        offsets = np.append(0, is_link.cumsum())[offsets].astype(np.int32)
        heads, weights = heads[is_link], weights[is_link] if len(weights) else weights
    if len(weights):
        heads += len(vertices)  # or `simplify` would take row r's link to vertex r for a loop
        kept = simplify(offsets, heads, weights, np.empty(len(vertices)))
        heads, weights = heads[:kept] - len(vertices), weights[:kept].copy()
    rows = renumbered(np.append(vertices, heads))[len(vertices) :]
    inner = np.flatnonzero(rows < len(vertices)).astype(np.int32)
    return Shard(vertices, offsets, heads, weights, strengths, inner, rows[inner])
