"""Several graphs as the layers of one. Their vertices are matched by name, or else by number."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._graph import EdgeLayers, EdgeSource, Source, as_list, check_size, looked_up, places_of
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
        warn(f"{role} {name!r}: {doubt}")
    return sources


def as_layers(sources: dict[Any, Source]) -> EdgeSource:
    """All must have the vertices of the first."""
    if not sources:
        raise ValueError("the mapping of layers is empty")
    (first, model), places = next(iter(sources.items())), []
    for name, source in sources.items():
        if (source.n, source.shown) != (model.n, model.shown):
            raise ValueError(
                f"layers need the same vertices, but {first!r} has {model.n:,} and {name!r} has "
                f"{source.n:,}"
            )
        places.append(np.arange(model.n, dtype=np.int32))
        if None in (own := _names(source), known := _names(model)) or own == known:
            continue
        places[-1] = np.array(places_of(own or [], known or []), np.int32)
        if places[-1].min() < 0 or len(set(places[-1].tolist())) < model.n:
            raise ValueError(
                f"the layers {first!r} and {name!r} do not name the same vertices, each once: pass "
                "their .to_numpy() to match them by position"
            )
    named = next((source for source in sources.values() if source.names is not None), model)
    if named is not model and any(_names(s) not in (None, _names(named)) for s in sources.values()):
        raise ValueError(f"the layer {first!r} has no names by which to match those of the others")
    stack = _stacked(sources, places, model.n, named.names)
    stack.shown = model.shown
    return stack


def as_slices(sources: dict[Any, Source]) -> EdgeSource:
    """Vertices may come and go."""
    filled = {time: source for time, source in sources.items() if source.n}
    are_named = {source.names is not None: time for time, source in filled.items()}
    if len(are_named) > 1:
        raise ValueError(
            f"slices are matched by the names of their vertices, which slice {are_named[True]!r} "
            f"has and slice {are_named[False]!r} lacks"
        )
    known: dict[Any, int] = {}
    places = []
    for time, source in sources.items():
        names = _names(source) or range(source.n)
        if None in (distinct := set(names)) or len(distinct) < source.n:
            raise ValueError(f"slice {time!r}: each vertex needs a name of its own")
        places.append(np.array([known.setdefault(name, len(known)) for name in names], np.int32))
    names = list(known)
    if set(map(type, names)) == {int}:  # in rising order, as from a table
        ranks = np.argsort(sorted(range(len(names)), key=names.__getitem__)).astype(np.int32)
        names, places = sorted(names), [ranks[each] for each in places]
    return _stacked(sources, places, len(names), names)


def _names(source: Source) -> list | None:
    return None if (names := source.names) is None else as_list(names)


def _stacked(sources: dict[Any, Source], places: list, n: int, names: Any) -> EdgeSource:
    ends, weights = [np.empty((0, 2), np.int32)], [np.empty(0)]
    for source, vertices in zip(sources.values(), places, strict=True):
        own_ends, own_weights = _edges_of(source)
        ends.append(looked_up(vertices, own_ends.ravel()).reshape(-1, 2))
        weights.append(np.ones(len(own_ends)) if own_weights is None else own_weights)
    counts = list(map(len, ends[1:]))
    check_size(n, sum(counts))
    values = np.concatenate(weights)
    stack = EdgeSource(n, np.vstack(ends), None if (values == 1).all() else values, names)
    layers = np.arange(len(sources), dtype=np.int32).repeat(counts)
    stack.layers = EdgeLayers(list(sources), layers, True)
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
