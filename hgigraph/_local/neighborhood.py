"""The part of a graph that a local query has read, and the vertices on its rim."""

import numpy as np

from .._graph import Adjacency, simplify
from .kernels.id_table import IdTable
from .rows import RowReader
from .score import PlantedModel

MOST_RINGS = 60
MOST_MEMBERS = 20_000
_WIDEST_RATIO = 1e50  # of a weight to the unit; no product of two then overflows or vanishes


class Neighborhood:
    """Vertices have local numbers, in the order of their discovery. Loops are ignored."""

    def __init__(self, rows: RowReader, sources: list[int]) -> None:
        self._rows = rows
        self._unit = 0.0  # the first weights read set it, so that sums cannot overflow
        self._table = IdTable()
        self._rings: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
        self._entries_read = 0
        self._link_count = 0
        self.volume = 0.0
        self.members = np.empty(0, np.int32)  # those whose rows were read, in that order
        self.links: np.ndarray = np.zeros(0)  # each known vertex's weight to the members
        self.read(self._table.number(np.array(sources, np.int32)))

    @property
    def ids(self) -> np.ndarray:
        return self._table.ids()

    @property
    def mean_weight(self) -> float:
        return self.volume / self._link_count

    def model(self) -> PlantedModel:
        """It takes the edges not read to weigh the same on average as those read."""
        links = 2 * self._rows.m * self._link_count / self._entries_read
        return PlantedModel(self._rows.n, links)

    def read(self, ring: np.ndarray) -> None:
        """Make these vertices members."""
        ids = self.ids[ring]
        offsets, neighbors, given = self._rows.read(ids)
        weights = np.ones(len(neighbors)) if given is None else self._scaled(given)
        weights[neighbors == ids.repeat(offsets[1:] - offsets[:-1])] = 0
        self._entries_read += len(neighbors)
        neighbors += len(ring)  # or `simplify` would take row r's link to vertex r for a loop
        kept = simplify(offsets, neighbors, weights, np.empty(len(ring)))
        neighbors, weights = self._table.number(neighbors[:kept] - len(ring)), weights[:kept]

        self._rings.append((offsets[1:] - offsets[:-1], neighbors, weights))
        self._link_count += kept
        self.volume += weights.sum()
        self.members = np.concatenate([self.members, ring])
        links = np.bincount(neighbors, weights, len(self.ids)).astype(float, copy=False)
        links[: len(self.links)] += self.links
        self.links = links

    def closest(self, count: int) -> np.ndarray:
        """Up to so many vertices of the rim, those most tied to the members first.

        A hub with more neighbours than a query can hold is never among them.
        """
        links = self.links.copy()
        links[self.members] = 0
        rim = np.flatnonzero(links > 0)
        if len(rim) > 4 * count:  # degrees are not free, so only a shortlist gets them
            bar = np.sort(links[rim])[-4 * count]
            rim = np.concatenate([np.flatnonzero(links > bar), np.flatnonzero(links == bar)])
            rim = rim[: 4 * count]
        # By share of strength, weak vertices with one chance link would come first.
        degrees = self.degrees(rim)
        is_readable = degrees <= MOST_MEMBERS
        rim, closeness = rim[is_readable], (links[rim] ** 2 / degrees)[is_readable]
        return rim[(-closeness).argsort(kind="stable")[:count]].astype(np.int32)

    def read_up_to(self, size: int, most_links: int) -> bool:
        """Add the closest rings. Returns whether the size was reached."""
        for _ in range(MOST_RINGS):
            count = len(self.members)
            if count >= size:
                return True
            ring = self.closest(min(2 + count // 2, size - count))
            ring = ring[self._entries_read + self.degrees(ring).cumsum() <= most_links]
            if not len(ring):
                break
            self.read(ring)
        return False

    def degrees(self, vertices: np.ndarray) -> np.ndarray:
        return self._rows.degrees(self.ids[vertices])

    def ties_to(self, chosen: np.ndarray) -> np.ndarray:
        """Each known vertex's number of links to a mask of the members."""
        degrees, neighbors, _ = map(np.concatenate, zip(*self._rings, strict=True))
        return np.bincount(neighbors[chosen.repeat(degrees)], minlength=len(self.links))

    def subgraph(self) -> Adjacency:
        """The links among the members, numbered as they were read, with their whole strengths.

        Weights are in units of their mean.
        """
        degrees, neighbors, weights = map(np.concatenate, zip(*self._rings, strict=True))
        weights /= self.mean_weight
        n = len(self.members)
        places = np.full(len(self.links), -1, np.int32)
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
