"""Community labels as callers give them, for a start or a truth, turned into a checked array."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import igraph
import numpy as np

from .vertices import vertex_id

Labels: TypeAlias = igraph.VertexClustering | str | Mapping[Any, Hashable] | Iterable[Hashable]


def as_labels(graph: igraph.Graph, labels: Labels, argument: str) -> np.ndarray:
    """One number per vertex, from 0 in order of first appearance."""
    values = _in_vertex_order(graph, labels, argument)
    if len(values) != graph.vcount():
        raise ValueError(f"{argument} has {len(values)} labels for {graph.vcount()} vertices")
    try:
        numbers = {label: number for number, label in enumerate(dict.fromkeys(values))}
    except TypeError:
        raise TypeError(f"{argument} must hold one label per vertex, not groups of them") from None
    numbered = np.fromiter(map(numbers.__getitem__, values), np.int32, len(values))
    for label, number in numbers.items():
        if label is None or not _equals_itself(label):
            vertex = graph.vs[int((numbered == number).argmax())]
            name = vertex.attributes().get("name", vertex.index)
            raise ValueError(f"{argument} has no label for vertex {name!r}")
    return numbered


def _equals_itself(label: Any) -> bool:
    try:
        return bool(label == label)
    except TypeError:  # pandas.NA
        return False


def _in_vertex_order(graph: igraph.Graph, labels: Any, argument: str) -> list:
    if isinstance(labels, igraph.Clustering):
        return labels.membership
    if isinstance(labels, str):
        if labels not in graph.vertex_attributes():
            known = ", ".join(map(repr, graph.vertex_attributes())) or "none"
            raise ValueError(
                f"{argument}: the graph has no vertex attribute {labels!r}; it has {known}"
            )
        return graph.vs[labels]
    if isinstance(labels, Mapping):
        values = [None] * graph.vcount()
        for vertex, label in labels.items():
            try:
                values[vertex_id(graph, vertex)] = label
            except ValueError as error:
                raise ValueError(f"{argument}: {error}") from None
        return values
    if isinstance(labels, Set | bytes) or not isinstance(labels, Iterable):
        raise TypeError(f"{argument} must be a sequence of labels, not {type(labels).__name__}")
    return labels.tolist() if hasattr(labels, "tolist") else list(labels)
