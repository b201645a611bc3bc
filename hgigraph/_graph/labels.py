"""Community labels as callers give them, for a start or a truth, turned into a checked array."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral
from typing import Any, TypeAlias

import igraph
import numpy as np

from .._support import warn
from .names import as_list, has_no_names, places_of
from .vertices import name_attribute, names_of, vertex_id

Labels: TypeAlias = igraph.VertexClustering | str | Mapping[Any, Hashable] | Iterable[Hashable]


def as_labels(graph: igraph.Graph, labels: Labels, argument: str) -> np.ndarray:
    """One number per vertex, from 0 in order of first appearance."""
    numbers, _ = as_partial_labels(graph, labels, argument)
    if numbers.min(initial=0) < 0:
        vertex = graph.vs[int(numbers.argmin())]
        name = vertex.attributes().get(name_attribute(graph), vertex.index)
        raise ValueError(f"{argument} has no label for vertex {name!r}")
    return numbers


def as_partial_labels(
    graph: igraph.Graph, labels: Labels, argument: str
) -> tuple[np.ndarray, list]:
    """The same, with -1 for a gap: `None`, NaN or no key. Also the label of each number."""
    return _numbered(_in_vertex_order(graph, labels, argument), graph.vcount(), argument)


def labels_by_name(
    n: int, names: Sequence | None, labels: Any, argument: str, shown: int | None = None
) -> tuple[np.ndarray, list]:
    """The same where there is no graph. Keys are always names, or numbers if there are none.

    Labels by position may stop after the first `shown` vertices.
    """
    labels = labels if names is None else _by_own_names(labels, names)
    if is_keyed(labels) and not _is_in_order(labels, names, (n, shown)):
        keys, known = keys_of(labels), range(n) if names is None else as_list(names)
        if len(set(known)) < n:
            raise ValueError(f"{argument} must be a sequence here, as some vertices share a name")
        places = places_of(keys, known)
        if -1 in places:
            raise ValueError(f"{argument}: there is no vertex {keys[places.index(-1)]!r}")
        labels = _spread(n, places, list(labels.items()), argument)
    values = _listed(labels, argument)
    return _numbered(
        values + [None] * (n - len(values)) if len(values) == shown else values, n, argument
    )


def is_keyed(labels: Any) -> bool:
    return isinstance(labels, Mapping) or (hasattr(labels, "iloc") and labels.ndim == 1)


def keys_of(labels: Any) -> list:
    return as_list(labels.keys())


def _is_in_order(labels: Any, names: Sequence | None, lengths: tuple) -> bool:
    """Whether a Series is to be read by position: one side has no names, or both the same."""
    if isinstance(labels, Mapping) or len(labels) not in lengths:
        return False
    if names is None:
        return labels.index.dtype.kind not in "iu"
    keys = keys_of(labels)
    is_unnamed = has_no_names(labels.index) and max(places_of(keys, names), default=-1) < 0
    return is_unnamed or keys == as_list(names[: len(keys)])


def _by_own_names(labels: Any, names: Sequence | None) -> Any:
    """A clustering as a mapping, if its graph has these vertices' names in another order."""
    own = names_of(labels.graph) if isinstance(labels, igraph.VertexClustering) else None
    if own is None or names is None or own == as_list(names) or len(set(own)) < len(own):
        return labels
    if max(places_of(own, names), default=-1) < 0:
        return labels
    return dict(zip(own, labels.membership, strict=True))


def _numbered(values: list, n: int, argument: str) -> tuple[np.ndarray, list]:
    if len(values) != n:
        raise ValueError(f"{argument} has {len(values)} labels for {n} vertices")
    try:
        numbers = dict.fromkeys(values, -1)
    except TypeError:
        raise TypeError(f"{argument} must hold one label per vertex, not groups of them") from None
    known = [label for label in numbers if label is not None and _equals_itself(label)]
    numbers.update(zip(known, range(len(known)), strict=True))
    return np.fromiter(map(numbers.__getitem__, values), np.int32, len(values)), known


def _equals_itself(label: Any) -> bool:
    try:
        return bool(label == label)
    except TypeError:  # pandas.NA
        return False


def _in_vertex_order(graph: igraph.Graph, labels: Any, argument: str) -> list:
    if isinstance(labels, str):
        if labels not in graph.vertex_attributes():
            listing = ", ".join(map(repr, graph.vertex_attributes())) or "none"
            raise ValueError(
                f"{argument}: the graph has no vertex attribute {labels!r}; it has {listing}"
            )
        return graph.vs[labels]
    if isinstance(labels, igraph.VertexClustering) and labels.graph is not graph:
        names = names_of(graph)
        if isinstance(named := _by_own_names(labels, names), dict):
            numbers, known = labels_by_name(graph.vcount(), names, named, argument)
            return [None if number < 0 else known[number] for number in numbers.tolist()]
    if isinstance(labels, Mapping) or _is_indexed_by_vertex(graph, labels, argument):
        return _by_key(graph, list(labels.items()), argument)
    return _listed(labels, argument)


def _listed(labels: Any, argument: str) -> list:
    if isinstance(labels, igraph.Clustering):
        return labels.membership
    if isinstance(labels, Set | bytes | str) or not isinstance(labels, Iterable):
        raise TypeError(f"{argument} must be a sequence of labels, not {type(labels).__name__}")
    if hasattr(labels, "columns"):
        raise TypeError(f"{argument} must be one column, not a table")
    return as_list(labels)


def _is_indexed_by_vertex(graph: igraph.Graph, labels: Any, argument: str) -> bool:
    """Whether it is a pandas Series to read as a mapping. Another index is no guide to order."""
    if not hasattr(labels, "iloc") or labels.ndim != 1:
        return False
    keys, names = labels.index.tolist(), _ids_by_name(graph)
    if keys == list(range(len(keys))) and not any(key in names for key in keys):
        return False
    if len(keys) != graph.vcount() or any(k in names for k in keys if not isinstance(k, Integral)):
        return True
    if len(set(keys)) == len(keys) and (_are_ids(graph, keys) or _named(names, keys)):
        return True
    if names:
        warn(
            f"{argument} is matched by position, as its index does not hold the vertices' names; "
            "pass its .to_numpy() to confirm that"
        )
    return False


def _by_key(graph: igraph.Graph, pairs: list[tuple[Any, Any]], argument: str) -> list:
    """Integer keys are ids, unless they can only be names."""
    keys, names = [key for key, _ in pairs], _ids_by_name(graph)
    vertices = _named(names, keys)
    if vertices and _are_ids(graph, keys) and vertices != keys:
        warn(
            f"the keys of {argument} are taken as ids, though they are also names of other "
            f'vertices: pass [labels[int(name)] for name in graph.vs["{name_attribute(graph)}"]] '
            "to match by name, or a list in the order of ids"
        )
        vertices = keys
    try:
        vertices = vertices or [
            names[key] if key in names and not isinstance(key, Integral) else vertex_id(graph, key)
            for key in keys
        ]
    except ValueError as error:
        raise ValueError(f"{argument}: {error}") from None
    return _spread(graph.vcount(), vertices, pairs, argument)


def _spread(n: int, vertices: list[int], pairs: list[tuple[Any, Any]], argument: str) -> list:
    values = [None] * n
    for vertex, (key, label) in zip(vertices, pairs, strict=True):
        if values[vertex] is not None and values[vertex] != label:
            raise ValueError(f"{argument} has two labels for vertex {key!r}")
        values[vertex] = label
    return values


def _ids_by_name(graph: igraph.Graph) -> dict[Hashable, int]:
    """Of equal names, the first counts, as in igraph."""
    attribute = name_attribute(graph)
    names = list(enumerate(graph.vs[attribute])) if attribute else []
    return {name: vertex for vertex, name in reversed(names) if isinstance(name, Hashable)}


def _named(names: dict[Hashable, int], keys: list) -> list[int]:
    """The vertices, if every key is a name. Files give names as text, and pandas as integers."""
    spelt = [str(key) if isinstance(key, Integral) and key not in names else key for key in keys]
    return [names[key] for key in spelt] if all(key in names for key in spelt) else []


def _are_ids(graph: igraph.Graph, keys: list) -> bool:
    n = graph.vcount()
    return all(isinstance(key, Integral) and 0 <= int(key) < n for key in keys)
