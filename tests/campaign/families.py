"""Families of graphs with about n vertices, and kinds of weights."""

import math

import numpy as np
from igraph import Graph


def full_tree(rng, n):
    return Graph.Tree(n, rng.randint(2, 6))


def random_tree(rng, n):
    return Graph.Tree_Game(n)


def preferential(rng, n):
    return Graph.Barabasi(n, rng.choice([1, 1, 2, 5]), power=rng.choice([1, 1.3, 2]))


def sparse_random(rng, n):
    return Graph.Erdos_Renyi(n, m=int(n * rng.uniform(0.3, 1.6)))


def dense_random(rng, n):
    return Graph.Erdos_Renyi(n, m=min(n * rng.randint(3, 12), n * (n - 1) // 2))


def regular(rng, n):
    return Graph.K_Regular(n + n % 2, min(rng.choice([2, 3, 3, 4, 6]), n - 1))


def hubs(rng, n):
    graph = Graph(n, Graph.Full_Bipartite(count := rng.choice([1, 1, 2]), n - count).get_edgelist())
    graph.add_edges([(v, v + 1) for v in range(count, n - 1, rng.choice([1, 2, 9, n]))])
    return graph


def lattice(rng, n):
    dimensions = rng.choice([1, 2, 2, 3])
    side = max(round(n ** (1 / dimensions)), 2)
    return Graph.Lattice([side] * dimensions, circular=rng.random() < 0.3)


def geometric(rng, n):
    return Graph(n, Graph.GRG(n, math.sqrt(rng.uniform(1, 4) / n)).get_edgelist())


def planted(rng, n):
    size, noise = rng.randint(3, max(3, min(n // 2, 300))), rng.uniform(0, 0.6)
    tails = [rng.randrange(n) for _ in range(n * rng.randint(2, 6))]
    near = [min(tail // size * size + rng.randrange(size), n - 1) for tail in tails]
    heads = [rng.randrange(n) if rng.random() < noise else head for head in near]
    return Graph(n, list(zip(tails, heads, strict=True))).simplify()


def cliques(rng, n):
    size = rng.randint(3, min(n, 12)) if n > 150 or rng.random() < 0.7 else n
    graph = Graph.Full(size) * (n // size)
    graph.add_edges([(end - 1, end) for end in range(size, graph.vcount(), size)])
    return graph


def many_components(rng, n):
    graph = Graph(rng.choice([0, 1, n // 3]))
    for _ in range(3):
        size = rng.randint(4, max(4, n // 3))
        graph += rng.choice(FAMILIES[:-1])(rng, size) * max(n // 3 // size, 1)
    return graph


FAMILIES = [
    *(full_tree, random_tree, preferential, sparse_random, dense_random, regular, hubs),
    *(lattice, geometric, planted, cliques, many_components),
]

WEIGHTS = {
    "equal": lambda random, m: np.full(m, 0.1),
    "whole": lambda random, m: random.integers(1, 5, m).astype(float),
    "tenths": lambda random, m: random.integers(1, 4, m) / 10,
    "with zeros": lambda random, m: random.integers(0, 3, m).astype(float),
    "rising": lambda random, m: np.arange(1.0, m + 1),
    "real": lambda random, m: random.random(m),
    "heavy-tailed": lambda random, m: random.lognormal(0, 3, m),
    "extreme": lambda random, m: random.choice([1e-300, 1, 1e300], m),
}
