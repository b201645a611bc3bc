"""From the parts of a table to labels."""

import math
from collections.abc import Mapping
from operator import attrgetter
from typing import Any, NamedTuple, cast

import numpy as np

from .._engine import Objective
from .._graph import check_size, numbered_by_size
from .._multilevel import Options, objective_of, solve
from .._names import VertexIndex
from .._sources import EdgeSource
from .._support import non_negative_number, progress_bar, whole_number
from .cluster import Cluster, Future
from .components import connected_parts
from .levels import Level, Search
from .parts import (
    Extent,
    Part,
    exact_shift,
    extent_of,
    links_of,
    names_of,
    numbered,
    order_of,
    united,
)
from .shards import weight_between

SHARD_LINKS = 2_000_000
_VERTICES_PER_SHARD_LINK = 16  # a task also takes time by the vertex, so shards grow with them
_SWEEPS = 24  # about how often a search reports each link to the progress bar
_ONLY_VALUES = {"objective": "modularity", "n_iterations": 1, "effort": 1}

Scores = tuple[float, float]  # modularity, and the quality at the resolution in use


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
    """This empties `parts`, so that Dask can free them."""
    with progress_bar(options["progress"], _SWEEPS, "growing") as advance:
        extents = cluster.ask_each(extent_of, parts)
        parts[:] = [part for part, extent in zip(parts, extents, strict=True) if extent.edges]
        extents = [extent for extent in extents if extent.edges]
        if not parts:
            return Found([], np.empty(0, np.int32), 0, math.nan, math.nan)
        _check_room(cluster, max(extent.vertices for extent in extents), extents)
        names = cluster.reduce(united, cluster.each(names_of, parts))
        n, edges = cluster.ask(len, names), sum(extent.edges for extent in extents)
        _check_room(cluster, n, extents)
        order = cluster.submit(order_of, names)
        parts[:] = cluster.each(numbered, parts, names, order)
        advance(2)

        shard_links = max(SHARD_LINKS, n // _VERTICES_PER_SHARD_LINK)
        if edges <= shard_links:
            found = cluster.ask(_at_once, n, options | {"progress": False}, *parts)
        else:
            search = Search(
                cluster, shard_links, options["seed"], lambda links: advance(links / (2 * edges))
            )
            level = _finest_level(search, parts, extents, n, cast(float, options["resolution"]))
            found = _in_shards(search, level)
        membership = numbered_by_size(order.result().undone(found[0]))
        return Found(names.result(), membership, edges, *found[1])


def _check_room(cluster: Cluster, vertices: int, extents: list[Extent]) -> None:
    check_size(vertices, 0)
    has_text = any(extent.has_text for extent in extents)
    purpose = f" for {vertices:,} vertices or more" + ", named by text" * has_text
    cluster.check_memory(vertices, has_text=has_text, purpose=purpose)


def _at_once(n: int, options: Options, *parts: Part) -> tuple[np.ndarray, Scores]:
    """A table that is no larger than a task's share of a large one."""
    ends = np.concatenate([part.ends for part in parts])
    weights = [part.weights for part in parts if part.weights is not None]
    source = EdgeSource(VertexIndex.of(None, n), ends, np.concatenate(weights) if weights else None)
    found = solve(source, options | {"threads": 1})
    return found.membership, (found.modularity(), found.quality)


def _finest_level(
    search: Search,
    parts: list[Future],
    extents: list[Extent],
    n: int,
    resolution: float,
) -> Level:
    cluster, shift, step = search.cluster, exact_shift(extents), search.shard_links // 2
    makers = [
        (links_of, part, slice(start, start + step), shift)
        for part, extent in zip(parts, extents, strict=True)
        for start in range(0, extent.edges, step)
    ]
    parts.clear()
    shards, links = search.sharded(makers, 2 * sum(extent.edges for extent in extents), False)
    strengths = cluster.each(attrgetter("vertices", "strengths"), shards)
    return Level(shards, cluster.submit(_modularity, n, resolution, *strengths), n, links)


def _in_shards(search: Search, level: Level) -> tuple[np.ndarray, Scores]:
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
    return Objective(masses, total, total, resolution)


def _score(objective: Objective, labels: np.ndarray, between: float) -> Scores:
    if not objective.masses.any():
        return math.nan, math.nan
    shares = np.bincount(labels, objective.masses) / objective.scale
    inside, expected = 1 - between / objective.scale, float(np.square(shares).sum())
    return inside - expected, inside - objective.resolution * expected
