"""Find the communities of a table whose parts lie on a Dask cluster."""

from __future__ import annotations

import math
from collections.abc import Mapping
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from .._engine import Objective
from .._graph import check_size, numbered_by_size
from .._multilevel import Options, objective_of, solve
from .._names import VertexIndex
from .._sources import EdgeSource
from .._support import non_negative_number, progress_bar, whole_number
from .cluster import Cluster
from .components import connected_parts
from .levels import ShardedLevel, ShardedSearch
from .parts import (
    Extent,
    Part,
    arcs_of,
    exact_shift,
    extent_of,
    order_of,
    part_names,
    united,
    with_global_ids,
)
from .shards import weight_between

if TYPE_CHECKING:
    from distributed import Future

SHARD_LINKS = 2_000_000  # the usual number of arcs in a shard
_VERTICES_PER_SHARD_ARC = 16  # a task's time also grows with all vertices, so shards grow with them
_SWEEPS = 24  # about how often a search reports each arc to the progress bar
_ONLY_VALUES = {"objective": "modularity", "n_iterations": 1, "effort": 1}


class Scores(NamedTuple):
    modularity: float
    quality: float  # at the resolution in use


class Found(NamedTuple):
    names: Any  # as `VertexIndex.compact` has them
    membership: np.ndarray
    edges: int
    modularity: float
    quality: float


def checked_options(options: Mapping[str, Any]) -> Options:
    objective_of(options)
    for name, value in options.items():
        is_plain = value is None or (np.isscalar(value) and value == _ONLY_VALUES.get(name))
        is_auto = name == "resolution" and isinstance(value, str) and value == "auto"
        if is_auto or not (is_plain or name in ("resolution", "seed", "progress")):
            shown = f"{name}={value!r}" if np.isscalar(value) else name
            raise ValueError(
                f"{shown} is not supported on a Dask cluster, which takes weights, a number as "
                "resolution, seed and progress. One machine takes every option"
            )
    return Options(
        resolution=non_negative_number("resolution", options.get("resolution", 1.0)),
        seed=whole_number("seed", options.get("seed", 0), 0),
        progress=options.get("progress", False),
    )


def solve_parts(cluster: Cluster, parts: list[Future], options: Options) -> Found:
    """Find the communities. This empties the list `parts`, so that Dask can free them."""
    with progress_bar(options["progress"], _SWEEPS, "growing") as advance:
        extents = cluster.ask_each(extent_of, parts)
        parts[:] = [part for part, extent in zip(parts, extents, strict=True) if extent.edges]
        extents = [extent for extent in extents if extent.edges]
        if not parts:
            return Found(
                names=[],
                membership=np.empty(0, np.int32),
                edges=0,
                modularity=math.nan,
                quality=math.nan,
            )
        _check_room(cluster, max(extent.vertices for extent in extents), extents)
        names = cluster.reduce(united, cluster.each(part_names, parts))
        n, edges = cluster.ask(len, names), sum(extent.edges for extent in extents)
        _check_room(cluster, n, extents)
        order = cluster.submit(order_of, names)
        parts[:] = cluster.each(with_global_ids, parts, names, order)
        advance(2)

        shard_arcs = max(SHARD_LINKS, n // _VERTICES_PER_SHARD_ARC)
        if edges <= shard_arcs:
            labels, scores = cluster.ask(_at_once, n, options | {"progress": False}, *parts)
        else:
            search = ShardedSearch(
                cluster=cluster,
                shard_arcs=shard_arcs,
                seed=options["seed"],
                advance=lambda arcs: advance(arcs / (2 * edges)),
            )
            level = _finest_level(search, parts, extents, n, cast(float, options["resolution"]))
            labels, scores = _in_shards(search, level)
        membership = numbered_by_size(order.result().undone(labels))
        return Found(
            names=names.result(),
            membership=membership,
            edges=edges,
            modularity=scores.modularity,
            quality=scores.quality,
        )


def _check_room(cluster: Cluster, vertices: int, extents: list[Extent]) -> None:
    check_size(vertices, 0)
    has_text = any(extent.has_text for extent in extents)
    purpose = f" for {vertices:,} vertices or more" + (", named by text" if has_text else "")
    cluster.check_memory(vertices, has_text=has_text, purpose=purpose)


def _at_once(n: int, options: Options, *parts: Part) -> tuple[np.ndarray, Scores]:
    """Solve a small table in one task, exactly as on one machine."""
    ends = np.concatenate([part.ends for part in parts])
    weights = [part.weights for part in parts if part.weights is not None]
    source = EdgeSource(VertexIndex.of(None, n), ends, np.concatenate(weights) if weights else None)
    found = solve(source, options | {"threads": 1})
    return found.membership, Scores(modularity=found.modularity(), quality=found.quality)


def _finest_level(
    search: ShardedSearch,
    parts: list[Future],
    extents: list[Extent],
    n: int,
    resolution: float,
) -> ShardedLevel:
    cluster, shift, step = search.cluster, exact_shift(extents), search.shard_arcs // 2
    makers = [
        (arcs_of, part, slice(start, start + step), shift)
        for part, extent in zip(parts, extents, strict=True)
        for start in range(0, extent.edges, step)
    ]
    parts.clear()
    edges = sum(extent.edges for extent in extents)
    shards, arcs = search.sharded(makers, 2 * edges, is_coarse=False)
    strengths = cluster.each(attrgetter("vertices", "strengths"), shards)
    objective = cluster.submit(_modularity, n, resolution, *strengths)
    return ShardedLevel(shards=shards, objective=objective, n=n, arcs=arcs)


def _in_shards(search: ShardedSearch, level: ShardedLevel) -> tuple[np.ndarray, Scores]:
    cluster = search.cluster
    alone = cluster.submit(np.arange, 0, level.n, 1, np.int32)
    labels = search.from_scratch(level, alone)
    parts = connected_parts(cluster, level.shards, labels, alone)
    membership = cluster.submit(numbered_by_size, parts)
    between = sum(cluster.ask_each(weight_between, level.shards, membership))
    return membership.result(), cluster.ask(_score, level.objective, membership, between)


def _modularity(n: int, resolution: float, *strengths: tuple[np.ndarray, np.ndarray]) -> Objective:
    masses = np.zeros(n)
    for vertices, values in strengths:
        masses[vertices] = values
    total = float(masses.sum()) or 1.0
    return Objective(masses, scale=total, total=total, resolution=resolution)


def _score(objective: Objective, labels: np.ndarray, between: float) -> Scores:
    if not objective.masses.any():
        return Scores(modularity=math.nan, quality=math.nan)
    shares = np.bincount(labels, objective.masses) / objective.scale
    inside, expected = 1 - between / objective.scale, float(np.square(shares).sum())
    return Scores(modularity=inside - expected, quality=inside - objective.resolution * expected)
