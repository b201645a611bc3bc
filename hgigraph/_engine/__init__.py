"""One pass of multilevel growth over a `Problem`, in a `Run`. It knows nothing of strategies."""

from .constraints import Constraints
from .kernels.levels import MOST_LEVELS
from .kernels.randomness import uniform
from .layers import Layers
from .objective import Objective, constant_potts, directed_modularity, modularity, signed_modularity
from .passes import (
    Partition,
    annealed,
    best_of,
    coarsened,
    connected,
    fresh_passes,
    improved,
    locally_moved,
)
from .problem import Problem
from .run import Run
from .shards import (
    Moves,
    Shard,
    SharedCommunities,
    best_moves,
    best_partners,
    joined_partners,
)

__all__ = [
    "MOST_LEVELS",
    "Constraints",
    "Layers",
    "Moves",
    "Objective",
    "Partition",
    "Problem",
    "Run",
    "Shard",
    "SharedCommunities",
    "annealed",
    "best_moves",
    "best_of",
    "best_partners",
    "coarsened",
    "connected",
    "constant_potts",
    "directed_modularity",
    "fresh_passes",
    "improved",
    "joined_partners",
    "locally_moved",
    "modularity",
    "signed_modularity",
    "uniform",
]
