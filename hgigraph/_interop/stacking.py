"""Several graphs as the layers of one. Their vertices are matched by name, or else by number."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._graph import KEEPING_DIRECTION, check_size, looked_up
from .._names import Coded, VertexIndex, in_vertex_order, numbered_together
from .._sources import EdgeLayers, EdgeSource, Source
from .._support import Workers, held_warnings, warn


def read_each(parts: Mapping, read: Callable[[Any], Source], role: str) -> dict[Any, Source]:
    """An error says which part it is about, and a warning comes once for all."""
    sources = {}
    doubts: dict[str, Any] = {}
    for name, part in parts.items():
        try:
            with held_warnings() as held:
                sources[name] = read(part)
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"{role} {name!r}: {error}") from None
        doubts = dict.fromkeys(held, name) | doubts
    for doubt, name in doubts.items():
        warn(f"{role} {name!r}: {doubt.removesuffix(KEEPING_DIRECTION)}")  # which they cannot
    return sources


def as_layers(sources: dict[Any, Source]) -> EdgeSource:
    """All must have the vertices of the first."""
    if not sources:
        raise ValueError("the mapping of layers is empty")
    first, places = next(iter(sources)), []
    model = sources[first].index
    named = next((source.index for source in sources.values() if source.index.is_named), model)
    for name, source in sources.items():
        index = source.index
        if index.lengths != model.lengths:
            raise ValueError(
                f"layers need the same vertices, but {first!r} has {len(model):,} and {name!r} has "
                f"{source.n:,}"
            )
        if index is named or not index.is_named or named.starts_with(index):
            places.append(np.arange(source.n, dtype=np.int32))
            continue
        if named is not model:
            raise ValueError(
                f"the layer {first!r} has no names by which to match those of the others"
            )
        places.append(model.find(index))
        if places[-1].min() < 0 or len(np.unique(places[-1])) < source.n:
            raise ValueError(
                f"the layers {first!r} and {name!r} do not name the same vertices, each once: pass "
                "their .to_numpy() to match them by position"
            )
    return _stacked(sources, places, named)


def as_slices(sources: dict[Any, Source]) -> EdgeSource:
    """Vertices may come and go."""
    filled = {time: source for time, source in sources.items() if source.n}
    are_named = {source.index.is_named: time for time, source in filled.items()}
    if len(are_named) > 1:
        raise ValueError(
            f"slices are matched by the names of their vertices, which slice {are_named[True]!r} "
            f"has and slice {are_named[False]!r} lacks"
        )
    for time, source in sources.items():
        if not source.index.is_distinct:
            raise ValueError(f"slice {time!r}: each vertex needs a name of its own")
    values, codes = numbered_together([source.index.compact for source in sources.values()])
    names, places = in_vertex_order(Coded(values, np.concatenate([np.empty(0, np.int32), *codes])))
    parts = np.split(places, np.cumsum([len(own) for own in codes], dtype=int))[:-1]
    return _stacked(sources, parts, VertexIndex(names, is_distinct=True))


def _stacked(sources: dict[Any, Source], places: list, index: VertexIndex) -> EdgeSource:
    ends, weights = [np.empty((0, 2), np.int32)], [np.empty(0)]
    for source, vertices in zip(sources.values(), places, strict=True):
        own_ends, own_weights = _edges_of(source)
        ends.append(looked_up(vertices, own_ends.ravel()).reshape(-1, 2))
        weights.append(np.ones(len(own_ends)) if own_weights is None else own_weights)
    counts = list(map(len, ends[1:]))
    check_size(len(index), sum(counts))
    values = np.concatenate(weights)
    stack = EdgeSource(index, np.vstack(ends), None if (values == 1).all() else values)
    layers = np.arange(len(sources), dtype=np.int32).repeat(counts)
    stack.layers = EdgeLayers(list(sources), layers, are_graphs=True)
    return stack


def _edges_of(source: Source) -> tuple[np.ndarray, np.ndarray | None]:
    if isinstance(source, EdgeSource):
        return source.ends, source.weights
    offsets, heads, weights = source.rows(source.weights, Workers())
    tails = np.arange(source.n, dtype=np.int32).repeat(np.diff(offsets))
    once = np.flatnonzero(tails <= heads)
    is_loop = tails[once] == heads[once]  # it stands twice in its row
    weights = weights[once] if len(weights) else np.ones(len(once))
    return np.column_stack([tails[once], heads[once]]), np.where(is_loop, weights / 2, weights)
