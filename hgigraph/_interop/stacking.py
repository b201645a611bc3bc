"""Combines several graphs as layers or slices. Vertices are matched by name, or else by number."""

from collections.abc import Callable, Hashable, Mapping

import numpy as np

from .._graph import KEEPING_DIRECTION, check_size, looked_up
from .._names import Coded, VertexIndex, in_vertex_order, numbered_together
from .._sources import EdgeLayers, EdgeSource, Source
from .._support import Workers, held_warnings, warn


def read_each(
    parts: Mapping, read: Callable[[object], Source], role: str
) -> dict[Hashable, Source]:
    """Read each layer or slice. An error names the part, and each warning is issued only once."""
    sources = {}
    first_part_with: dict[str, Hashable] = {}
    for name, part in parts.items():
        try:
            with held_warnings() as held:
                sources[name] = read(part)
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"{role} {name!r}: {error}") from None
        first_part_with = dict.fromkeys(held, name) | first_part_with
    for message, name in first_part_with.items():
        # Layers and slices cannot keep direction, so the advice on how to keep it is dropped.
        warn(f"{role} {name!r}: {message.removesuffix(KEEPING_DIRECTION)}")
    return sources


def as_layers(sources: dict[Hashable, Source]) -> EdgeSource:
    """Combine graphs as layers. All must have the same vertices as the first."""
    if not sources:
        raise ValueError("the mapping of layers is empty")
    first, places = next(iter(sources)), []
    reference = sources[first].index
    named = next((source.index for source in sources.values() if source.index.is_named), reference)
    for name, source in sources.items():
        index = source.index
        if index.lengths != reference.lengths:
            raise ValueError(
                f"layers need the same vertices, but {first!r} has {len(reference):,} and "
                f"{name!r} has {source.n:,}"
            )
        if index is named or not index.is_named or named.starts_with(index):
            places.append(np.arange(source.n, dtype=np.int32))
            continue
        if named is not reference:
            raise ValueError(
                f"the layer {first!r} has no names by which to match those of the others"
            )
        places.append(reference.find(index))
        if places[-1].min() < 0 or len(np.unique(places[-1])) < source.n:
            raise ValueError(
                f"the layers {first!r} and {name!r} do not name the same vertices, each once: pass "
                "their .to_numpy() to match them by position"
            )
    return _stacked(sources, places, named)


def as_slices(sources: dict[Hashable, Source]) -> EdgeSource:
    """Combine graphs as time slices, which may have different vertices."""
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


def _stacked(sources: dict[Hashable, Source], places: list, index: VertexIndex) -> EdgeSource:
    """Concatenate the edges. `places` maps each source's vertices to those of `index`."""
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
    stack.layers = EdgeLayers(names=list(sources), of_edges=layers, are_graphs=True)
    return stack


def _edges_of(source: Source) -> tuple[np.ndarray, np.ndarray | None]:
    if isinstance(source, EdgeSource):
        return source.ends, source.weights
    offsets, heads, weights = source.rows(source.weights, Workers())
    tails = np.arange(source.n, dtype=np.int32).repeat(np.diff(offsets))
    once = np.flatnonzero(tails <= heads)
    is_loop = tails[once] == heads[once]  # a loop appears twice in its row
    weights = weights[once] if len(weights) else np.ones(len(once))
    return np.column_stack([tails[once], heads[once]]), np.where(is_loop, weights / 2, weights)
