"""Time slices as one graph, in which each vertex has a copy wherever it has an edge."""

import numpy as np

from .._graph import Links, compacted, crossed, group_by, looked_up, summed
from .._labels import Labeling, Placed, Policy, placed
from .._names import PairIndex, VertexIndex
from .._support import non_negative_number, warn, whole_number
from .bins import Width
from .edges import EdgeSource
from .layers import EdgeLayers
from .times import in_order_of_time

_MANY_SLICES = 10
_LEAST_MEAN_DEGREE = 1.5  # below it, connected parts have fewer than four vertices on average


class SliceSource(EdgeSource):
    """From a source whose layers are times. Copies are in order of time, and then of vertex.

    `ends` holds the given edges by time, and then the couplings, from each copy to the next.
    """

    index: PairIndex

    def __init__(
        self, whole: EdgeSource, coupling: float = 1.0, every: Width | None = None, max_gap: int = 0
    ) -> None:
        """A vertex may miss `max_gap` slices, and its copies are still coupled."""
        assert whole.layers is not None
        self.coupling, self._whole = non_negative_number("coupling", coupling), whole
        max_gap = min(whole_number("max_gap", max_gap, 0), len(whole.layers.names))
        times, of_edges, *_ = in_order_of_time(whole.layers, every)
        bounds, by_time = group_by(of_edges, len(times))
        of_edges = np.arange(len(times), dtype=np.int32).repeat(np.diff(bounds))
        weights = None if whole.weights is None else whole.weights.take(by_time)

        ends, slice_of, vertex_of = _copied(whole.ends.take(by_time, axis=0), of_edges)
        by_vertex = group_by(vertex_of, whole.n)[1]
        is_next = (np.diff(vertex_of[by_vertex]) == 0) & (
            np.diff(slice_of[by_vertex]) <= 1 + max_gap
        )
        if self.coupling:
            ends = np.vstack([ends, np.c_[by_vertex[:-1][is_next], by_vertex[1:][is_next]]])
        copies = PairIndex(VertexIndex(times), whole.index, slice_of, vertex_of)
        super().__init__(copies, ends, weights)
        self.layers = EdgeLayers(times, of_edges, True)

    def warn_if_thin(self) -> None:
        """Raw timestamps make slices of a few lone edges, which the coupling alone then groups."""
        slices, mean_degree = len(self.index.groups), 2 * len(self._whole.ends) / (self.n or 1)
        if slices >= _MANY_SLICES and mean_degree < _LEAST_MEAN_DEGREE:
            warn(
                f"the {slices:,} slices are too thin to hold communities: a vertex has "
                f"{mean_degree:.2f} edges in a slice, on average. Bin the times more widely, "
                "with every="
            )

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
