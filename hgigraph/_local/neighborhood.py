"""The part of a graph that a local query has read, and the frontier of vertices next to it."""

import numpy as np

from .._graph import Adjacency, simplify
from .kernels.id_table import IdTable
from .rows import RowReader
from .score import PlantedModel

MOST_RINGS = 60
MOST_MEMBERS = 20_000
_WIDEST_RATIO = 1e50  # of a weight to the unit; no product of two then overflows or vanishes


class Neighborhood:
    """The vertices whose edges have been read (the members), and their other neighbours.

    Vertices have local numbers, in the order of their discovery. Loops are ignored.
    """

    def __init__(self, rows: RowReader, sources: list[int]) -> None:
        self._rows = rows
        self._unit = 0.0  # the first weights read set it, so that sums cannot overflow
        self._table = IdTable()
        self._rings: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
        self._entries_read = 0
        self._edge_ends = 0  # the entries read, without loops and with parallel edges merged
        self.volume = 0.0
        self.members = np.empty(0, np.int32)  # in the order in which they were read
        self.weight_to_members: np.ndarray = np.zeros(0)  # for each known vertex
        self.read(self._table.number(np.array(sources, np.int32)))

    @property
    def ids(self) -> np.ndarray:
        return self._table.ids()

    @property
    def mean_weight(self) -> float:
        return self.volume / self._edge_ends

    def model(self) -> PlantedModel:
        """Estimate the null model, assuming that unread edges weigh as much as those read."""
        total_strength = 2 * self._rows.m * self._edge_ends / self._entries_read
        return PlantedModel(n=self._rows.n, total_strength=total_strength)

    def read(self, ring: np.ndarray) -> None:
        """Read the edges of these vertices, which makes them members."""
        ids = self.ids[ring]
        offsets, neighbors, given = self._rows.read(ids)
        weights = np.ones(len(neighbors)) if given is None else self._scaled(given)
        weights[neighbors == ids.repeat(offsets[1:] - offsets[:-1])] = 0
        self._entries_read += len(neighbors)
        neighbors += len(ring)  # or `simplify` would take row r's edge to vertex r for a loop
        kept = simplify(offsets, neighbors, weights, np.empty(len(ring)))
        neighbors, weights = self._table.number(neighbors[:kept] - len(ring)), weights[:kept]

        self._rings.append((offsets[1:] - offsets[:-1], neighbors, weights))
        self._edge_ends += kept
        self.volume += weights.sum()
        self.members = np.concatenate([self.members, ring])
        totals = np.bincount(neighbors, weights, len(self.ids)).astype(float, copy=False)
        totals[: len(self.weight_to_members)] += self.weight_to_members
        self.weight_to_members = totals

    def closest(self, count: int) -> np.ndarray:
        """Choose up to `count` frontier vertices, those most strongly tied to the members first.

        A hub with more neighbours than a query can hold is never among them.
        """
        weights = self.weight_to_members.copy()
        weights[self.members] = 0
        frontier = np.flatnonzero(weights > 0)
        if len(frontier) > 4 * count:  # looking up degrees takes time, so make a shortlist
            cutoff = np.sort(weights[frontier])[-4 * count]
            above, tied = np.flatnonzero(weights > cutoff), np.flatnonzero(weights == cutoff)
            frontier = np.concatenate([above, tied])[: 4 * count]
        # Rank by weight² / degree. Weight / degree would favour vertices of low degree that have
        # one stray edge to the members.
        degrees = self.degrees(frontier)
        is_readable = degrees <= MOST_MEMBERS
        closeness = (weights[frontier] ** 2 / degrees)[is_readable]
        return frontier[is_readable][(-closeness).argsort(kind="stable")[:count]].astype(np.int32)

    def read_up_to(self, size: int, most_entries: int) -> bool:
        """Read the closest rings until there are `size` members. Returns whether there are."""
        for _ in range(MOST_RINGS):
            count = len(self.members)
            if count >= size:
                return True
            ring = self.closest(min(2 + count // 2, size - count))
            ring = ring[self._entries_read + self.degrees(ring).cumsum() <= most_entries]
            if not len(ring):
                break
            self.read(ring)
        return False

    def degrees(self, vertices: np.ndarray) -> np.ndarray:
        return self._rows.degrees(self.ids[vertices])

    def edges_to(self, chosen: np.ndarray) -> np.ndarray:
        """Count each known vertex's edges to the members in the mask `chosen`."""
        degrees, neighbors, _ = map(np.concatenate, zip(*self._rings, strict=True))
        return np.bincount(neighbors[chosen.repeat(degrees)], minlength=len(self.weight_to_members))

    def subgraph(self) -> Adjacency:
        """The subgraph induced by the members, which are numbered in the order of reading.

        Strengths include the edges that leave the subgraph. Weights are in units of their mean.
        """
        degrees, neighbors, weights = map(np.concatenate, zip(*self._rings, strict=True))
        weights /= self.mean_weight
        n = len(self.members)
        places = np.full(len(self.weight_to_members), -1, np.int32)
        places[self.members] = np.arange(n)
        owners, neighbors = np.arange(n).repeat(degrees), places.take(neighbors)
        kept = np.flatnonzero(neighbors >= 0)
        offsets = owners[kept].searchsorted(np.arange(n + 1)).astype(np.int32)
        return Adjacency(offsets, neighbors[kept], weights[kept], np.bincount(owners, weights, n))

    def _scaled(self, weights: np.ndarray) -> np.ndarray:
        self._unit = self._unit or float(weights.max(initial=0))
        with np.errstate(over="ignore", under="ignore"):
            scaled = (weights / (self._unit or 1)).clip(1 / _WIDEST_RATIO, _WIDEST_RATIO)
        return np.where(weights > 0, scaled, 0.0)
