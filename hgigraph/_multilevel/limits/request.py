"""The number and size of communities that were asked for, and whether they can be had."""

from typing import NamedTuple

import numpy as np

from ..._graph import Adjacency, split_apart
from ..._support import whole_number


class Request(NamedTuple):
    n_communities: int | None
    min_size: int
    max_size: int
    component_sizes: np.ndarray  # for each vertex

    def misfits(self, labels: np.ndarray) -> np.ndarray:
        """For each vertex, whether its community is too large or too small."""
        sizes = np.bincount(labels)[labels]
        return (sizes > self.max_size) | (sizes < np.minimum(self.min_size, self.component_sizes))

    def is_met_by(self, labels: np.ndarray) -> bool:
        """Labels must be numbered from 0 without gaps."""
        return (
            self.n_communities in (None, labels.max(initial=-1) + 1)
            and not self.misfits(labels).any()
        )


def checked_sizes(min_size: int | None, max_size: int | None, n: int) -> tuple[int, int]:
    """Both bounds as numbers. One that was not given binds nothing."""
    high = None if max_size is None else whole_number("max_size", max_size, 1)
    low = 1 if min_size is None else whole_number("min_size", min_size, 1)
    if high is not None and low > high:
        raise ValueError(f"min_size must be from 1 to max_size, which is {high}, not {low}")
    return min(low, max(n, 1)), min(high or n, n) or 1


def checked_request(graph: Adjacency, count: int | None, min_size: int, max_size: int) -> Request:
    """Refuse what the sizes of the components rule out."""
    components = split_apart(graph, np.zeros(graph.n, np.int32))
    sizes = np.bincount(components)
    fewest, most = -(-sizes // max_size), np.maximum(sizes // min_size, 1)
    if (fewest > most).any():
        raise ValueError(
            f"a component of {sizes[fewest > most][0]} vertices cannot be divided into parts of "
            f"{min_size} to {max_size}: max_size must be at least {(-(-sizes // most)).max()}"
        )
    if count is not None:
        try:
            count = whole_number("n_communities", count, int(fewest.sum()), int(most.sum()))
        except ValueError as error:
            raise ValueError(
                f"{error}: communities are connected and hold {min_size} to {max_size} vertices, "
                f"and the graph has {graph.n} vertices in {len(sizes)} component(s)"
            ) from None
    return Request(count, min_size, max_size, sizes[components])
