"""The paper's benchmark graphs."""

import random
import threading

import igraph
import numpy as np

from .._graph import Rescaled, check_size, to_clustering
from .._support import non_negative_number, whole_number

_MAX_GROUPS = 5_000  # the block model takes a probability for every pair of groups
_generator_lock = threading.Lock()


def planted_partition(
    n: int, n_groups: int, *, degree: float = 16, k_out: float, seed: int = 0
) -> igraph.VertexClustering:
    """Draw a random graph with known groups, from igraph's stochastic block model.

    igraph has one random number generator per process, and cannot report which one is set. This
    call installs a private generator, and afterwards restores igraph's default, the `random`
    module, whose state is untouched. If you had set a generator of your own, set it again.

    Args:
        n: The number of vertices.
        n_groups: The number of groups. Their sizes differ by at most one.
        degree: A vertex's expected degree.
        k_out: How many of a vertex's edges are expected to leave its group.
        seed: The same seed gives the same graph.

    Returns:
        The planted groups. Their `.graph` is the graph.

    Examples:
        >>> truth = planted_partition(128, 4, k_out=3)
        >>> truth.sizes()
        [32, 32, 32, 32]
    """
    n = whole_number("n", n, 1)
    n_groups = whole_number("n_groups", n_groups, 1, min(n, _MAX_GROUPS))
    degree = non_negative_number("degree", degree)
    k_out = non_negative_number("k_out", k_out)
    generator = random.Random(whole_number("seed", seed, 0))
    check_size(n, 0)
    if degree > n - 1:
        raise ValueError(f"degree must be from 0 to {n - 1} with {n} vertices, not {degree:g}")
    check_size(n, round(n * degree / 2))

    sizes = np.full(n_groups, n // n_groups)
    sizes[: n % n_groups] += 1
    outsiders = n - n / n_groups
    lowest, highest = max(0, degree - (sizes[-1] - 1)), min(degree, outsiders)
    if not lowest <= k_out <= highest:
        raise ValueError(
            f"k_out must be from {lowest:g} to {highest:g} with degree {degree:g} "
            f"and {n_groups} groups of {sizes[-1]}, not {k_out:g}"
        )
    probabilities = np.full((n_groups, n_groups), k_out / max(outsiders, 1))
    np.fill_diagonal(probabilities, np.minimum(1, (degree - k_out) / np.maximum(sizes - 1, 1)))

    with _generator_lock:
        igraph.set_random_number_generator(generator)
        try:
            graph = igraph.Graph.SBM(probabilities.tolist(), sizes.tolist())
        finally:
            igraph.set_random_number_generator(random)
    return to_clustering(
        graph, np.repeat(np.arange(n_groups, dtype=np.int32), sizes), Rescaled(None)
    )
