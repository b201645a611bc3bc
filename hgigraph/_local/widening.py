"""Widen a dense core to the community that contains it.

In a planted partition, the edges that leave a community end at random vertices. In
nearest-neighbour and citation graphs, the best-scoring set is often only part of a community. Two
signs show this: the set is almost a tree, or its outer edges lead to the same few vertices. We then
partition a wider region, and take the sources' community if less of its weight leaves it.
"""

import numpy as np

from .._engine import Problem, Run
from .._graph import Adjacency
from .._search import optimize
from .._support import Workers
from .large_sets import is_several
from .neighborhood import Neighborhood
from .score import leaking_share

_CONVERGENCE = 1.5  # outer edges may share their far ends this many times as often as at random
_DENSE_DEGREE, _DENSE_SHARE = 5, 0.6  # a set is dense with this mean inner degree, or this density
_REGION_FACTOR = 16  # the region to read is this many times as large as the community
_FEWEST_MEMBERS, _MOST_MEMBERS, _MOST_ENTRIES = 2000, 8000, 400_000  # limits on the region
_RESOLUTION = 0.5  # below 1, to favour larger communities


def part_around(region: Adjacency, n_sources: int, limit: int, resolution: float) -> np.ndarray:
    """Partition the region by modularity, and return a mask of the sources' communities.

    The resolution is scaled by the share of the region's strength that stays inside it.
    """
    resolution *= region.weights.sum() / region.total_strength
    problem = Problem.of_modularity(region).at(resolution).capped(limit)
    labels = optimize(problem, Run(Workers()), restarts=False).labels
    return np.isin(labels, labels[:n_sources])


def is_complete(around: Neighborhood, members: np.ndarray) -> bool:
    """Whether the mask `members` looks like a whole community, which needs no widening.

    It does if it is dense, and its outer edges share their far ends little more than at random.
    """
    size, edges = int(np.count_nonzero(members)), around.edges_to(members)
    volume, inner = edges.sum(), around.members[members]
    if edges[inner].sum() < size * min(_DENSE_DEGREE, _DENSE_SHARE * (size - 1)):
        return False
    edges[inner] = 0
    shared = np.flatnonzero(edges > 1)
    # Follow each outer edge, then a random edge of its far end. This many such walks come back to
    # the set by another edge. In the null model, the share that does is volume / total strength.
    returns = (edges[shared] * (edges[shared] - 1) / around.degrees(shared)).sum()
    return returns <= _CONVERGENCE * edges.sum() * volume / around.model().total_strength


def widened(
    around: Neighborhood, region: Adjacency, members: np.ndarray, n_sources: int, limit: int
) -> tuple[Adjacency, np.ndarray]:
    """Read ever wider regions, while the sources' community grows and loses a smaller share.

    Returns the last region, and the community as a mask of its vertices.
    """
    leak, size = leaking_share(region, members), int(members.sum())
    while True:
        ideal = _REGION_FACTOR * size
        wanted = min(max(ideal, _FEWEST_MEMBERS), _REGION_FACTOR * limit, _MOST_MEMBERS)
        is_last = not around.read_up_to(wanted, _MOST_ENTRIES) or wanted < ideal
        region = around.subgraph()
        members = np.append(members, np.zeros(region.n - len(members), bool))
        wider = part_around(region, n_sources, limit, _RESOLUTION)
        is_better = size < np.count_nonzero(wider) <= limit and leaking_share(region, wider) < leak
        if not is_better or is_several(region, wider, around.model()):
            return region, members
        members, leak, size = wider, leaking_share(region, wider), int(wider.sum())
        if is_last or 2 * region.n > _REGION_FACTOR * size:
            return region, members
