"""Time slices as one multislice graph (Mucha et al., 2010).

A vertex has a copy in each slice in which it has an edge, and a coupling edge joins each copy to
the next.
"""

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
_LEAST_MEAN_DEGREE = 1.5  # below it, components have fewer than four vertices on average


class SliceSource(EdgeSource):
    """The multislice graph of a source whose layers are times.

    The copies are sorted by time and then by vertex. `ends` holds the given edges in order of time,
    followed by the coupling edges.
    """

    index: PairIndex

    def __init__(
        self, whole: EdgeSource, coupling: float = 1.0, every: Width | None = None, max_gap: int = 0
    ) -> None:
        """Two copies of a vertex are coupled if at most `max_gap` slices lie between them."""
        assert whole.layers is not None
        self.coupling, self._whole = non_negative_number("coupling", coupling), whole
        max_gap = min(whole_number("max_gap", max_gap, 0), len(whole.layers.names))
        slices = in_order_of_time(whole.layers, every)
        times = slices.names
        bounds, by_time = group_by(slices.of_edges, len(times))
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
        self.layers = EdgeLayers(names=times, of_edges=of_edges, are_in_order=True)

    def warn_if_thin(self) -> None:
        """Warn if the slices have so few edges that only the coupling would form communities.

        This happens when raw timestamps are used without binning.
        """
        slices, mean_degree = len(self.index.groups), 2 * len(self._whole.ends) / (self.n or 1)
        if slices >= _MANY_SLICES and mean_degree < _LEAST_MEAN_DEGREE:
            warn(
                f"the {slices:,} slices are too thin to hold communities: a vertex has "
                f"{mean_degree:.2f} edges in a slice, on average. Bin the times more widely, "
                "with every="
            )

    def by_slice(self, values: np.ndarray) -> Links:
        """Return sparse rows in which each copy has one entry: its value, in its own slice."""
        return Links(np.arange(self.n + 1, dtype=np.int32), self.index.group_of, values)

    def strengths(self, weights: np.ndarray | None) -> np.ndarray:
        """Return the strength of each copy, without the coupling edges."""
        ends = self.ends[: len(self._whole.ends)].ravel()
        if weights is None:
            return np.bincount(ends, minlength=self.n).astype(float)
        return summed(ends, np.abs(weights[: len(ends) // 2]).repeat(2), self.n)

    def _placed(self, labeling: Labeling, policy: Policy) -> Placed:
        """Match labels with copies. A key that is a vertex without a time labels all its copies."""
        keys, copies = labeling.keys, self.index
        if keys is None or labeling.form == "clustering" or copies.has_groups_of(keys):
            return placed(labeling, copies, policy)
        return placed(labeling, copies.members, policy).of(copies.member_of)


def _copied(ends: np.ndarray, of_edges: np.ndarray) -> tuple[np.ndarray, ...]:
    """Create the copies. Return the edges' ends as copies, and each copy's slice and vertex."""
    ends, firsts = compacted(crossed(of_edges.repeat(2), vertices := ends.ravel()))
    slices, vertices = of_edges[firsts >> 1], vertices[firsts]
    order = np.argsort(slices.astype(np.int64) << 32 | vertices)
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return looked_up(places, ends).reshape(-1, 2), slices[order], vertices[order]
