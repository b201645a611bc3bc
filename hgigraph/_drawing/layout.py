"""Where things stand: a disc for each community, and its members inside it. Points are complex."""

from typing import NamedTuple

import igraph
import numpy as np

from .._graph import Adjacency, contract, group_by
from .._support import Workers

_MOST_VERTICES, _MOST_EDGES = 1500, 30_000  # of a graph that is drawn whole
_MOST_DISCS = 100  # of a larger one
_GRID = 260  # points along each side, at which a disc may have its centre
_WIDE = 1.2  # axes are wider than high
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


class Discs(NamedTuple):
    """The communities that a picture shows. A disc's area is in proportion to its vertices."""

    communities: np.ndarray
    centres: np.ndarray
    radii: np.ndarray
    links: Adjacency  # between the discs, and to one more vertex for all other communities


def is_small(graph: Adjacency) -> bool:
    return graph.n <= _MOST_VERTICES and len(graph.neighbors) <= 2 * _MOST_EDGES


def discs_of(graph: Adjacency, labels: np.ndarray, also: np.ndarray) -> Discs:
    """For the largest communities, which have the lowest numbers, and `also` for these."""
    sizes = np.bincount(labels)
    largest = np.arange(len(sizes) if is_small(graph) else min(len(sizes), _MOST_DISCS))
    shown = np.union1d(largest, also)
    disc_of = np.full(len(sizes), len(shown), np.int32)
    disc_of[shown] = np.arange(len(shown))
    links, radii = contract(graph, disc_of[labels], len(shown) + 1, Workers()), sizes[shown] ** 0.5
    gap = 0.2 * np.sqrt(sizes[largest].mean())
    return Discs(shown, _packed_discs(links, radii, gap), radii, links)


def positions(graph: Adjacency, labels: np.ndarray, inner: np.ndarray, discs: Discs) -> np.ndarray:
    """Of all vertices. `inner` is each one's strength inside its community."""
    if is_small(graph):
        return _inside_discs(graph, labels, discs.centres, discs.radii)
    sizes = np.bincount(labels)
    others = np.delete(np.arange(len(sizes)), discs.communities)
    centres = np.empty(len(sizes), complex)
    centres[discs.communities] = discs.centres
    centres[others] = _in_rings(np.sqrt(sizes[others]), (abs(discs.centres) + discs.radii).max())
    # Vogel's spiral, with the best tied members in the middle.
    order, ranks = np.lexsort((-inner, labels)), np.empty(graph.n)
    ranks[order] = np.arange(graph.n) - (sizes.cumsum() - sizes)[labels[order]]
    return centres[labels] + 0.85 * np.sqrt(ranks) * np.exp(1j * _GOLDEN_ANGLE * ranks)


def _in_rings(radii: np.ndarray, distance: float) -> np.ndarray:
    """Centres for discs of falling radius, beyond this distance from the origin."""
    centres, done = np.empty(len(radii), complex), 0
    while done < len(radii):
        widest = 1.2 * radii[done]
        room = int(np.pi / np.arcsin(widest / (distance + widest)))
        angles = 2 * np.pi / room * np.arange(min(room, len(radii) - done))
        centres[done : done + room] = (distance + widest) * np.exp(1j * angles)
        done, distance = done + room, distance + 2 * widest
    return centres


def _packed_discs(between: Adjacency, radii: np.ndarray, gap: float) -> np.ndarray:
    """In order, each takes the free place that is nearest to those with which it is linked."""
    reach = max(2.2 * np.linalg.norm(radii + gap), 3 * radii.max() + gap)
    steps = np.linspace(-reach, reach, _GRID)
    grid = (steps + 1j * steps[:, None]).ravel()
    from_middle = np.hypot(grid.real / _WIDE, grid.imag * _WIDE)
    room, centres = np.full(len(grid), np.inf), np.zeros(len(radii), complex)
    for disc, radius in enumerate(radii):
        row = slice(*between.offsets[disc : disc + 2])
        others, weights = between.neighbors[row], between.weights[row]
        pulls = weights * (others < disc) / radii[np.minimum(others, disc)]
        costs = from_middle
        if pulls.any():
            pulls = np.square(pulls / pulls.max())
            costs = 1.3 * costs + abs(
                grid - pulls @ centres[np.minimum(others, disc)] / pulls.sum()
            )
        centres[disc] = grid[np.argmin(costs + 100 * np.maximum(radius + gap - room, 0))]
        room = np.minimum(room, abs(grid - centres[disc]) - radius)
    return centres


def _inside_discs(
    graph: Adjacency, labels: np.ndarray, centres: np.ndarray, radii: np.ndarray
) -> np.ndarray:
    """Kamada and Kawai's layout of each community, evened out, and turned to face its links."""
    places, (bounds, members) = centres[labels], group_by(labels, len(centres))
    tails, heads = graph.owners(), graph.neighbors
    whole = igraph.Graph(graph.n, np.column_stack([tails, heads])[tails < heads].tolist())
    away = centres[labels[heads]] - centres[labels[tails]]
    away /= np.maximum(abs(away), 1e-9)
    pulls = np.bincount(tails, away.real, graph.n) + 1j * np.bincount(tails, away.imag, graph.n)
    for disc in np.flatnonzero(np.diff(bounds) > 1):
        own = members[bounds[disc] : bounds[disc + 1]]
        points = np.array(whole.induced_subgraph(own).layout_kamada_kawai().coords) @ [1, 1j]
        points -= points.mean()
        even = np.sqrt((abs(points).argsort().argsort() + 0.5) / len(own))
        lengths = (2 * even + abs(points) / max(abs(points).max(), 1e-9)) / 3
        points = lengths * np.exp(1j * np.angle(points))
        turn = np.exp(1j * np.angle(np.vdot(points, pulls[own])))
        places[own] += radii[disc] * _kept_apart(points * turn, 1.45 / np.sqrt(len(own)))
    return places


def _kept_apart(points: np.ndarray, distance: float) -> np.ndarray:
    """Vertices with the same neighbours would stand on one spot."""
    points = points + 1e-3 * np.exp(2.4j * np.arange(len(points)))
    for _ in range(12):
        gaps = points[:, None] - points
        lengths = np.maximum(abs(gaps), 1e-9)
        points = points + 0.3 * (np.maximum(distance - lengths, 0) * gaps / lengths).sum(axis=1)
        points /= np.maximum(abs(points), 1)
    return points
