"""From a dense core to the community that it is a part of.

In a planted partition, a community's outer links scatter as chance has it. In neighbour graphs and
citations the densest set is only a corner of something larger: its outer links converge on the same
few vertices, or it is little more than a tree. There the border is where the least weight leaves.
"""

import numpy as np

from .._engine import Problem, Run
from .._graph import Adjacency
from .._search import optimize
from .._support import Workers
from .large_sets import is_several
from .neighborhood import Neighborhood
from .score import leaking_share

_CONVERGENT = 1.5  # times chance
_KNIT_DEGREE, _KNIT_DENSITY = 5, 0.6  # either shows that it is no tree
_ROOM = 16  # the region's size, over the community's
_FEWEST_MEMBERS, _MOST_MEMBERS, _MOST_LINKS = 2000, 8000, 400_000
_RESOLUTION = 0.5


def part_around(region: Adjacency, n_sources: int, limit: int, resolution: float) -> np.ndarray:
    """A mask of the sources' communities, with chance judged among the links inside the region."""
    resolution *= region.weights.sum() / region.total_strength
    problem = Problem.of_modularity(region).at(resolution).capped(limit)
    labels = optimize(problem, Run(Workers()), restarts=False).labels
    return np.isin(labels, labels[:n_sources])


def is_complete(around: Neighborhood, members: np.ndarray) -> bool:
    """Whether a mask of members is closely knit, and its rim no more tied to it than chance."""
    size, ties = int(np.count_nonzero(members)), around.ties_to(members)
    volume, inner = ties.sum(), around.members[members]
    if ties[inner].sum() < size * min(_KNIT_DEGREE, _KNIT_DENSITY * (size - 1)):
        return False
    ties[inner] = 0
    shared = np.flatnonzero(ties > 1)
    # How often an outer link's far end has another link back.
    returns = (ties[shared] * (ties[shared] - 1) / around.degrees(shared)).sum()
    return returns <= _CONVERGENT * ties.sum() * volume / around.model().total_strength


def widened(
    around: Neighborhood, region: Adjacency, members: np.ndarray, n_sources: int, limit: int
) -> tuple[Adjacency, np.ndarray]:
    """Read on while the sources' part of the region grows and holds on to more of its weight."""
    leak, size = leaking_share(region, members), int(members.sum())
    while True:
        wanted = min(max(_ROOM * size, _FEWEST_MEMBERS), _ROOM * limit, _MOST_MEMBERS)
        is_last = not around.read_up_to(wanted, _MOST_LINKS) or wanted < _ROOM * size
        region = around.subgraph()
        members = np.append(members, np.zeros(region.n - len(members), bool))
        wider = part_around(region, n_sources, limit, _RESOLUTION)
        is_better = size < np.count_nonzero(wider) <= limit and leaking_share(region, wider) < leak
        if not is_better or is_several(region, wider, around.model()):
            return region, members
        members, leak, size = wider, leaking_share(region, wider), int(wider.sum())
        if is_last or 2 * region.n > _ROOM * size:
            return region, members
