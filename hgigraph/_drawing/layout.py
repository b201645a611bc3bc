"""Where things stand: a disc for each community, and its members inside it. Points are complex."""

import igraph
import numpy as np

from .._graph import Adjacency, group_by

_GRID = 260  # points along each side, at which a disc may have its centre
_WIDE = 1.2  # axes are wider than high


def packed_discs(between: Adjacency, radii: np.ndarray, gap: float) -> np.ndarray:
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


def inside_discs(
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
