"""Time slices as one graph, in which each vertex has a copy wherever it has an edge."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._support import non_negative_number
from .edges import EdgeSource
from .kernels.numbering import compacted, crossed, group_by, looked_up, summed
from .labels import Labels, is_keyed, keys_of
from .layers import EdgeLayers
from .links import Links
from .names import as_list
from .times import time_order


class Copies(Sequence):
    """The names of the copies: pairs of a time and a vertex, made only if they are asked for."""

    def __init__(self, times: list, vertices: Sequence, places: tuple[np.ndarray, ...]) -> None:
        self.times, self.vertices = times, vertices
        self.slice_of, self.vertex_of = places

    def __len__(self) -> int:
        return len(self.slice_of)

    def __getitem__(self, copy: Any) -> Any:
        if isinstance(copy, slice):
            return self.tolist()[copy]
        return self.times[self.slice_of[copy]], as_list(self.vertices)[self.vertex_of[copy]]

    def __iter__(self) -> Iterator[tuple]:
        return iter(self.tolist())

    def tolist(self) -> list[tuple]:
        times = map(self.times.__getitem__, self.slice_of.tolist())
        vertices = map(as_list(self.vertices).__getitem__, self.vertex_of.tolist())
        return list(zip(times, vertices, strict=True))


class SliceSource(EdgeSource):
    """From a source whose layers are times. Copies are in order of time, and then of vertex.

    `ends` holds the given edges by time, and then the couplings, from each copy to the next.
    """

    def __init__(self, whole: EdgeSource, coupling: float = 1.0) -> None:
        assert whole.layers is not None
        self.coupling, self._whole = non_negative_number("coupling", coupling), whole
        names, of_edges, are_in_order = whole.layers
        order = range(len(names)) if are_in_order else time_order(names, len(of_edges))
        times = list(map(as_list(names).__getitem__, order))
        of_edges = looked_up(np.argsort(order).astype(np.int32), of_edges)
        bounds, by_time = group_by(of_edges, len(times))
        of_edges = np.arange(len(times), dtype=np.int32).repeat(np.diff(bounds))
        weights = None if whole.weights is None else whole.weights.take(by_time)

        ends, slice_of, vertex_of = _copied(whole.ends.take(by_time, axis=0), of_edges)
        by_vertex = group_by(vertex_of, whole.n)[1]
        is_next = (np.diff(vertex_of[by_vertex]) == 0) & (np.diff(slice_of[by_vertex]) == 1)
        if self.coupling:
            ends = np.vstack([ends, np.c_[by_vertex[:-1][is_next], by_vertex[1:][is_next]]])
        vertices = range(whole.n) if whole.names is None else whole.names
        self.copies = Copies(times, vertices, (slice_of, vertex_of))
        super().__init__(len(slice_of), ends, weights, self.copies)
        self.layers = EdgeLayers(times, of_edges, True)

    def by_slice(self, values: np.ndarray) -> Links:
        """A value for each copy, as rows by layer."""
        return Links(np.arange(self.n + 1, dtype=np.int32), self.copies.slice_of, values)

    def strengths(self, weights: np.ndarray | None) -> np.ndarray:
        """Without the couplings."""
        ends = self.ends[: len(self._whole.ends)].ravel()
        if weights is None:
            return np.bincount(ends, minlength=self.n).astype(float)
        return summed(ends, np.abs(weights[: len(ends) // 2]).repeat(2), self.n)

    def labels(self, labels: Labels, argument: str) -> tuple[np.ndarray, list]:
        """A key that is a vertex, and no pair of a time and a vertex, stands for all its copies."""
        keys, times = keys_of(labels) if is_keyed(labels) else [], set(self.copies.times)
        if all(isinstance(key, tuple) and len(key) == 2 and key[0] in times for key in keys):
            return super().labels(labels, argument)
        numbers, known = self._whole.labels(labels, argument)
        return looked_up(numbers, self.copies.vertex_of), known


def _copied(ends: np.ndarray, of_edges: np.ndarray) -> tuple[np.ndarray, ...]:
    """The edges' ends as copies, and each copy's slice and vertex."""
    ends, firsts = compacted(crossed(of_edges.repeat(2), vertices := ends.ravel()))
    slices, vertices = of_edges[firsts >> 1], vertices[firsts]
    order = np.argsort(slices.astype(np.int64) << 32 | vertices)
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return looked_up(places, ends).reshape(-1, 2), slices[order], vertices[order]
