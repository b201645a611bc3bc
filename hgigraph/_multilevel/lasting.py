"""Labels that last: an earlier result matched to today's vertices, and handed on to its heirs."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from numbers import Integral
from typing import Any, NamedTuple

import igraph
import numpy as np

from .._graph import (
    GraphSource,
    Source,
    as_list,
    forebears,
    has_no_names,
    is_keyed,
    keys_of,
    labels_by_name,
    names_of,
    places_of,
)


class Lasting(NamedTuple):
    labels: list  # of each community
    changed: list  # the labels of those that are new, or whose members differ

    def of_vertices(self, membership: np.ndarray) -> np.ndarray:
        are_integers = set(map(type, self.labels)) == {int}
        are_integers = are_integers and max(map(abs, self.labels)) < 2**63
        return np.fromiter(self.labels, np.int64 if are_integers else object)[membership]

    def renamed(self, names: Mapping) -> "Lasting":
        changed = {*self.changed, *(label for label, name in names.items() if label != name)}
        labels = [names.get(label, label) for label in self.labels]
        return Lasting(labels, [names.get(old, old) for old in self.labels if old in changed])


class Earlier(NamedTuple):
    numbers: np.ndarray  # each vertex's earlier community, or -1
    labels: list  # of each number
    sizes: np.ndarray  # with the members that have gone

    @classmethod
    def at(cls, source: Source, places: np.ndarray, numbers: np.ndarray, labels: list) -> "Earlier":
        """From entries that each give a number to the vertex at a place. Either may be -1."""
        is_known = (places >= 0) & (numbers >= 0)
        by_vertex = np.full(source.n, -1, np.int32)
        by_vertex[places[is_known]] = numbers[is_known]
        for place in places[is_known][by_vertex[places[is_known]] != numbers[is_known]][:1]:
            raise ValueError(f"previous has two labels for vertex {source.name(int(place))!r}")
        counted = np.append(by_vertex, numbers[places < 0])
        return cls(by_vertex, labels, np.bincount(counted + 1, minlength=len(labels) + 1)[1:])

    def handed_on(
        self, membership: np.ndarray, unused: Iterator, fixed: Mapping[int, Hashable] | None = None
    ) -> Lasting:
        """A community with a fixed label that was in use has the first claim to it."""
        earlier, claims = self.numbers, {}
        if fixed:
            known = {label: number for number, label in enumerate(self.labels)}
            claims = {at: known[label] for at, label in fixed.items() if label in known}
            is_settled = np.isin(membership, [*claims]) | np.isin(earlier, [*claims.values()])
            earlier = np.where(is_settled, np.int32(-1), earlier)
        continued = forebears(membership, earlier)[0]
        continued[[*claims]] = [*claims.values()]
        labels = [next(unused) if old < 0 else self.labels[old] for old in continued.tolist()]
        sizes = np.bincount(membership)
        stayed = np.bincount(membership, continued[membership] == self.numbers)
        is_changed = (stayed < sizes) | (sizes != np.append(self.sizes, 0)[continued])
        return Lasting(labels, [labels[at] for at in np.flatnonzero(is_changed).tolist()])


def earlier_labels(source: Source, previous: Any) -> Earlier:
    keys = None
    if isinstance(previous, igraph.VertexClustering):
        keys, numbers = _names_then(previous), np.fromiter(previous.membership, np.int32)
        labels = getattr(previous, "labels", [None] * len(previous))
        spare = unused_labels(labels) if any(isinstance(x, Integral) for x in labels) else None
        labels = [
            label if label is not None else next(spare) if spare else number
            for number, label in enumerate(labels)
        ]
    elif isinstance(previous, str):
        numbers, labels = source.labels(previous, "previous")
    else:
        if is_keyed(previous) and not _is_by_position(source, previous):
            keys = keys_of(previous)
        values = list(previous.values()) if isinstance(previous, Mapping) else previous
        values = as_list(values) if is_keyed(values) or isinstance(values, Iterator) else values
        length = len(values) if hasattr(values, "__len__") else 0
        numbers, labels = labels_by_name(length, None, values, "previous")
    labels = list(map(_plain, labels))
    earlier = Earlier.at(source, places_now(source, keys, len(numbers)), numbers, labels)
    check_shared(earlier)
    return earlier


def check_shared(earlier: Earlier) -> None:
    if earlier.numbers.max(initial=-1) < 0:
        raise ValueError(
            "previous shares no vertex with the graph: vertices are matched by name, or by number "
            "if they have none"
        )


def places_now(source: Source, keys: list | None, length: int) -> np.ndarray:
    """The vertex that each key names, or -1 if it has gone. Without keys, each position's."""
    if keys is None:
        # New vertices come last, unless their order is that of names.
        may_grow = isinstance(source, GraphSource) or source.names is None
        if length > source.n or not (may_grow or length in (source.shown, source.n)):
            raise ValueError(
                f"previous has {length} labels for {source.n} vertices, and no names to match them "
                "by: name the vertices, or pass a mapping from vertices to labels"
            )
        return np.arange(length)
    names = as_list(range(source.n) if (given := source.names) is None else given)
    if keys == names[:length]:
        return np.arange(length)
    if len(set(names)) < len(names):
        raise ValueError("previous must be a sequence here, as some vertices share a name")
    places = places_of(keys, names)
    are_ids = isinstance(source, GraphSource) and max(places, default=0) < 0
    if are_ids and isinstance(names[0] if names else 0, str) and not isinstance(keys[0], str):
        places = places_of(keys, range(source.n))
    return np.array(places, int)


def unused_labels(held: Sequence[Hashable], reserved: Sequence[Hashable] = ()) -> Iterator:
    """Numbers above all that are held: as text, if the labels are."""
    numbers = [int(label) for label in held if _is_number(label)]  # type: ignore[call-overload]
    kind = str if len(held) and all(isinstance(label, str) for label in held) else int
    taken = {*held, *reserved}
    candidates: Iterable = map(kind, count(max(numbers, default=-1) + 1))
    return (label for label in candidates if label not in taken)


def _is_number(label: Any) -> bool:
    return isinstance(label, int) or (
        isinstance(label, str) and label.isdecimal() and len(label) < 19
    )


def _plain(label: Any) -> Any:
    """A gap makes pandas hold whole numbers as floats."""
    label = label.item() if isinstance(label, np.number | np.str_) else label
    return int(label) if isinstance(label, float) and label.is_integer() else label


def _names_then(clustering: igraph.VertexClustering) -> list | None:
    """Its graph may have been changed in place since."""
    if (names := vars(clustering).get("_names")) is not None:
        return names
    if clustering.graph.vcount() < clustering.n:
        raise ValueError(
            "the graph of previous has lost vertices, and igraph has renumbered the rest: give "
            "them names before the first search, or pass a mapping from vertices to labels"
        )
    names = names_of(clustering.graph)
    return None if names is None or None in names[: clustering.n] else names[: clustering.n]


def _is_by_position(source: Source, labels: Any) -> bool:
    """A Series with pandas' default index, where the vertices have text as names."""
    if isinstance(labels, Mapping) or not has_no_names(labels.index):
        return False
    names = source.names
    return names is None or all(isinstance(name, str) for name in names[:1])
