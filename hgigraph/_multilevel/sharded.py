"""The phases of a search for one shard: the rows of some vertices of a graph that is held apart.

Each makes a small ordinary problem of the shard, and runs the ordinary kernel on it. Only
modularity is served, so a vertex's mass is its strength.
"""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, compacted, looked_up, summed
from .kernels.pieces import Cutter
from .objective import Objective
from .problem import Problem
from .settling import settle_first

_NONE = np.empty(0, np.int32)


class Shard(NamedTuple):
    """Row r is that of `vertices[r]`. All numbers are those of the whole graph."""

    vertices: np.ndarray
    offsets: np.ndarray
    neighbors: np.ndarray
    weights: np.ndarray  # empty if all are 1
    strengths: np.ndarray = np.empty(0)
    inner_entries: np.ndarray = _NONE  # of `neighbors`: those that have a row here
    inner_rows: np.ndarray = _NONE

    def owners(self) -> np.ndarray:
        return self.vertices.repeat(np.diff(self.offsets))

    def only(self, is_kept: np.ndarray) -> "Shard":
        """These rows, less the fields that only settling needs."""
        degrees = np.diff(self.offsets)
        entries = is_kept.repeat(degrees)
        offsets = np.append(0, degrees[is_kept].cumsum()).astype(np.int32)
        weights = self.weights[entries] if len(self.weights) else self.weights
        return Shard(self.vertices[is_kept], offsets, self.neighbors[entries], weights)


class Communities(NamedTuple):
    labels: np.ndarray  # numbered from 0
    volumes: np.ndarray


class Moves(NamedTuple):
    vertices: np.ndarray
    labels: np.ndarray
    gain: float  # as `Settled` counts it


def best_moves(shard: Shard, objective: Objective, communities: Communities) -> Moves:
    """The shard's vertices settle, while all others hold still.

    So each community that the shard touches can stand in as one vertex, after the shard's own.
    """
    count, masses = len(shard.vertices), objective.masses[shard.vertices]
    local, known = compacted(
        looked_up(communities.labels, np.append(shard.vertices, shard.neighbors))
    )
    before = local[:count]
    masses = np.append(masses, communities.volumes[known] - summed(before, masses, len(known)))
    neighbors = local[count:] + count
    neighbors[shard.inner_entries] = shard.inner_rows
    graph = Adjacency(*_with_empty_rows(shard, neighbors, len(masses)), masses)
    labels = np.append(before, np.arange(len(known), dtype=np.int32))
    gain = settle_first(Problem(graph, objective._replace(masses=masses)), labels, count)
    moved = np.flatnonzero(labels[:count] != before)
    vertices, targets = shard.vertices[moved], labels[moved]
    unused = len(communities.volumes) + vertices
    targets = np.where(targets < len(known), known.take(targets, mode="clip"), unused)
    return Moves(vertices, targets, gain)


def best_partners(
    shard: Shard, objective: Objective, communities: Communities, is_whole: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The shard's vertices in communities that are cut, and with whom each would share a piece."""
    shard = shard.only(~is_whole[communities.labels[shard.vertices]])
    count = len(shard.vertices)
    local, known = compacted(np.append(shard.vertices, shard.neighbors))
    cutter = Cutter(
        _with_empty_rows(shard, local[count:], len(known)),
        objective.masses[known],
        objective.chance,
        looked_up(communities.labels, known),
        is_whole.view(np.uint8),
    )
    cutter(0, count)
    return shard.vertices, known[np.asarray(cutter.partners)[:count]]


def joined_partners(
    communities: Communities, is_whole: np.ndarray, *choices: tuple[np.ndarray, np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's piece, and each piece's label."""
    labels, nothing = communities.labels, np.empty(0)
    cutter = Cutter((labels[:0], labels[:0], nothing), nothing, 0, labels, is_whole.view(np.uint8))
    all_partners = np.asarray(cutter.partners)
    all_partners[:] = np.arange(len(labels))  # for those that no shard has listed
    for vertices, partners in choices:
        all_partners[vertices] = partners
    return cutter.join()


def _with_empty_rows(
    shard: Shard, neighbors: np.ndarray, n: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return np.pad(shard.offsets, (0, n - len(shard.vertices)), "edge"), neighbors, shard.weights
