"""The phases of a search for one shard: the rows of some vertices of a graph that is held apart.

Each makes a small ordinary problem of the shard, and runs the ordinary kernel on it. Only
modularity is served, so a vertex's mass is its strength.
"""

from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, compacted, looked_up, renumbered, summed
from .._support import Workers
from .kernels.levels import Engine
from .kernels.refinement import joined_with_partners
from .objective import Objective
from .problem import Problem
from .run import Run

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


class SharedCommunities(NamedTuple):
    labels: np.ndarray  # numbered from 0
    volumes: np.ndarray


class Moves(NamedTuple):
    vertices: np.ndarray
    labels: np.ndarray
    gain: float  # in the unit of the weights


def best_moves(shard: Shard, objective: Objective, communities: SharedCommunities) -> Moves:
    """Local moving of the shard's vertices, while all others hold still.

    So each community that the shard touches can stand in as one vertex, after the shard's own.
    Those have no rows, and so never move.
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
    engine = Engine(Problem(graph, objective._replace(masses=masses)), Run(Workers()), labels)
    engine.move_locally()
    labels, gain = engine.labels, engine.gain
    moved = np.flatnonzero(labels[:count] != before)
    vertices, targets = shard.vertices[moved], labels[moved]
    unused = len(communities.volumes) + vertices
    targets = np.where(targets < len(known), known.take(targets, mode="clip"), unused)
    return Moves(vertices, targets, gain)


def best_partners(
    shard: Shard, objective: Objective, communities: SharedCommunities
) -> tuple[np.ndarray, np.ndarray]:
    """The shard's vertices, and the partner that each would join in refinement."""
    count = len(shard.vertices)
    local, known = compacted(np.append(shard.vertices, shard.neighbors))
    masses = objective.masses[known]
    graph = Adjacency(*_with_empty_rows(shard, local[count:], len(known)), masses)
    labels = renumbered(looked_up(communities.labels, known))
    engine = Engine(Problem(graph, objective._replace(masses=masses)), Run(Workers()), labels)
    return shard.vertices, known[engine.partners()[:count]]


def joined_partners(
    communities: SharedCommunities, *choices: tuple[np.ndarray, np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's subcommunity, and each subcommunity's label."""
    labels = communities.labels
    all_partners = np.arange(len(labels), dtype=np.int32)  # for those that no shard has listed
    for vertices, partners in choices:
        all_partners[vertices] = partners
    return joined_with_partners(labels, len(communities.volumes), all_partners)


def _with_empty_rows(
    shard: Shard, neighbors: np.ndarray, n: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return np.pad(shard.offsets, (0, n - len(shard.vertices)), "edge"), neighbors, shard.weights
