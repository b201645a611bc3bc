"""Generated graphs of many kinds. Ids are shuffled where their order would give the answer away."""

import random
from collections.abc import Callable

import igraph
import numpy as np
from sklearn.neighbors import kneighbors_graph

from hgigraph._graph import graph_from_edges

from .datasets import Dataset


def noisy_groups(
    n: int, groups: int, degree: int, noise: float, twist: str = "", seed: int = 0
) -> Dataset:
    """A share `noise` of edges is placed at random. The twist is "uneven", "hubs" or "weights"."""
    ends, truth = noisy_ends(n, groups, degree, noise, twist, seed)
    graph = graph_from_edges(n, ends).simplify()
    if twist == "weights":
        graph.es["weight"] = np.random.default_rng(seed).uniform(0.5, 2, graph.ecount()).tolist()
    name = f"{n:,}, {groups}, {degree}, {noise}{twist and ', '}{twist}"
    return Dataset(name, graph, truth.tolist())


def noisy_ends(
    n: int, groups: int, degree: int, noise: float, twist: str = "", seed: int = 0
) -> tuple[np.ndarray, np.ndarray]:
    """Its edges, with the loops and repeats that chance makes, and each vertex's group."""
    rng = np.random.default_rng(seed)
    shares = rng.uniform(1, 5, groups) if twist == "uneven" else np.ones(groups)
    truth = np.searchsorted(shares.cumsum() / shares.sum(), (np.arange(n) + 0.5) / n)
    appeal = np.minimum(1 + rng.pareto(2, n), 20) if twist == "hubs" else np.ones(n)
    reach = np.append(0, appeal.cumsum())
    bounds = reach[np.searchsorted(truth, np.arange(groups + 1))]

    def drawn(low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return np.searchsorted(reach, rng.uniform(low, high), "right") - 1

    m = n * degree // 2
    tails = drawn(np.zeros(m), reach[-1:])
    is_noise, homes = rng.random(m) < noise, truth[tails]
    heads = drawn(
        np.where(is_noise, 0, bounds[homes]), np.where(is_noise, reach[-1], bounds[homes + 1])
    )
    new_ids = rng.permutation(n)
    return new_ids[np.column_stack([tails, heads])], truth[new_ids.argsort()]


def family(name: str, n: int, seed: int = 0) -> Dataset:
    random.seed(seed)
    return Dataset(name, FAMILIES[name](n), None)


def _nearest_neighbors(n: int, clouds: int, dimensions: int) -> igraph.Graph:
    """As single-cell analysis builds them, from points in overlapping clouds."""
    rng = np.random.default_rng(random.getrandbits(32))
    homes = rng.choice(clouds, n, p=rng.dirichlet(np.ones(clouds)))
    points = rng.normal(size=(clouds, dimensions))[homes] + rng.normal(size=(n, dimensions))
    likeness = kneighbors_graph(points, 15, mode="distance")
    likeness.data = np.exp(-likeness.data)
    return igraph.Graph.Weighted_Adjacency(likeness.maximum(likeness.T), mode="upper")


def _r_mat(n: int) -> igraph.Graph:
    rng, bits = np.random.default_rng(random.getrandbits(32)), n.bit_length() - 1
    quarters = rng.choice(4, (8 << bits, bits), p=[0.57, 0.19, 0.19, 0.05])
    ends = np.stack([quarters // 2, quarters % 2], axis=1) @ (1 << np.arange(bits))
    return graph_from_edges(1 << bits, rng.permutation(1 << bits)[ends]).simplify()


_Graph = igraph.Graph

FAMILIES: dict[str, Callable[[int], igraph.Graph]] = {
    "small planted groups": lambda n: noisy_groups(n, n // 50, 12, 0.3, "", random.randrange(99))[
        1
    ],
    "square lattice": lambda n: _Graph.Lattice([int(n**0.5)] * 2, circular=False),
    "cubic lattice": lambda n: _Graph.Lattice([round(n ** (1 / 3))] * 3, circular=False),
    "geometric": lambda n: _Graph.GRG(n, (5 / n) ** 0.5),
    "small world": lambda n: _Graph.Watts_Strogatz(1, n, 5, 0.1),
    "preferential attachment": lambda n: _Graph.Barabasi(n, 5),
    "random, degree 4": lambda n: _Graph.Erdos_Renyi(n, m=2 * n),
    "random, degree 10": lambda n: _Graph.Erdos_Renyi(n, m=5 * n),
    "power law": lambda n: _Graph.Static_Power_Law(n, 3 * n, 2.5, finite_size_correction=False),
    "R-MAT": _r_mat,
    "random tree": _Graph.Tree_Game,
    "ternary tree": lambda n: _Graph.Tree(n, 3),
    "neighbours in 30 clouds": lambda n: _nearest_neighbors(n, 30, 20),
    "neighbours in one cloud": lambda n: _nearest_neighbors(n, 1, 10),
}
