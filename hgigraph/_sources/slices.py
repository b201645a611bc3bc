"""Time slices as one graph, in which each vertex has a copy wherever it has an edge."""

import numpy as np

from .._graph import Links, compacted, crossed, group_by, looked_up, summed
from .._labels import Labeling, Placed, Policy, placed
from .._names import PairIndex, VertexIndex
from .._support import non_negative_number
from .bins import Width
from .edges import EdgeSource
from .layers import EdgeLayers
from .times import in_order_of_time


class SliceSource(EdgeSource):
    """From a source whose layers are times. Copies are in order of time, and then of vertex.

    `ends` holds the given edges by time, and then the couplings, from each copy to the next.
    """

    index: PairIndex

    def __init__(
        self, whole: EdgeSource, coupling: float = 1.0, every: Width | None = None
    ) -> None:
        assert whole.layers is not None
        self.coupling, self._whole = non_negative_number("coupling", coupling), whole
        times, of_edges, *_ = in_order_of_time(whole.layers, every)
        bounds, by_time = group_by(of_edges, len(times))
        of_edges = np.arange(len(times), dtype=np.int32).repeat(np.diff(bounds))
        weights = None if whole.weights is None else whole.weights.take(by_time)

        ends, slice_of, vertex_of = _copied(whole.ends.take(by_time, axis=0), of_edges)
        by_vertex = group_by(vertex_of, whole.n)[1]
        is_next = (np.diff(vertex_of[by_vertex]) == 0) & (np.diff(slice_of[by_vertex]) == 1)
        if self.coupling:
            ends = np.vstack([ends, np.c_[by_vertex[:-1][is_next], by_vertex[1:][is_next]]])
        copies = PairIndex(VertexIndex(times), whole.index, slice_of, vertex_of)
        super().__init__(copies, ends, weights)
        self.layers = EdgeLayers(times, of_edges, True)

    def by_slice(self, values: np.ndarray) -> Links:
        """A value for each copy, as rows by layer."""
        return Links(np.arange(self.n + 1, dtype=np.int32), self.index.group_of, values)

    def strengths(self, weights: np.ndarray | None) -> np.ndarray:
        """Without the couplings."""
        ends = self.ends[: len(self._whole.ends)].ravel()
        if weights is None:
            return np.bincount(ends, minlength=self.n).astype(float)
        return summed(ends, np.abs(weights[: len(ends) // 2]).repeat(2), self.n)

    def _placed(self, labeling: Labeling, policy: Policy) -> Placed:
        """A key that is a vertex, and no pair of a time and a vertex, stands for all its copies."""
        keys, copies = labeling.keys, self.index
        if keys is None or labeling.form == "clustering" or copies.has_groups_of(keys):
            return placed(labeling, copies, policy)
        return placed(labeling, copies.members, policy).of(copies.member_of)


def _copied(ends: np.ndarray, of_edges: np.ndarray) -> tuple[np.ndarray, ...]:
    """The edges' ends as copies, and each copy's slice and vertex."""
    ends, firsts = compacted(crossed(of_edges.repeat(2), vertices := ends.ravel()))
    slices, vertices = of_edges[firsts >> 1], vertices[firsts]
    order = np.argsort(slices.astype(np.int64) << 32 | vertices)
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return looked_up(places, ends).reshape(-1, 2), slices[order], vertices[order]
