"""Graphs and measures that several test files share."""

from itertools import combinations

import igraph
import numpy as np
import pandas as pd
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment


def karate():
    return igraph.Graph.Famous("Zachary")


def clique_chain(count, size, *, closed=False):
    """Cliques of consecutive ids, each joined to the next by one edge."""
    edges = [
        pair for c in range(count) for pair in combinations(range(c * size, (c + 1) * size), 2)
    ]
    n = count * size
    edges += [(end - 1, end % n) for end in range(size, n + closed, size)]
    return igraph.Graph(n, edges)


def groups(membership):
    """A partition as a set of sets, whatever its numbering."""
    found = {}
    for vertex, label in enumerate(membership):
        found.setdefault(label, set()).add(vertex)
    return {frozenset(group) for group in found.values()}


def accuracy(found, truth):
    table = np.zeros((max(found) + 1, max(truth) + 1))
    np.add.at(table, (found, truth), 1)
    return table[linear_sum_assignment(table, maximize=True)].sum() / len(truth)


@st.composite
def messy_graphs(draw, max_vertices=40, weight_kinds=("none", "whole", "real")):
    """A graph and its weights, with some structure, loops, parallel edges and zero weights."""
    n = draw(st.integers(1, max_vertices))
    m = draw(st.integers(0, 4 * n))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    tails = rng.integers(0, n, m)
    nearby = (tails + rng.integers(0, 5, m)) % n
    heads = np.where(rng.random(m) < 0.8, nearby, rng.integers(0, n, m))
    graph = igraph.Graph(n, list(zip(tails.tolist(), heads.tolist(), strict=True)))
    if draw(st.booleans()):
        graph.simplify()
    kind = draw(st.sampled_from(weight_kinds))
    if kind == "none":
        return graph, None
    size = graph.ecount()
    return graph, (rng.integers(0, 4, size) if kind == "whole" else rng.random(size)).tolist()


def all_connected(clustering, weights=None):
    """Whether edges of positive weight hold each community together."""
    graph = clustering.graph
    inside = [not crosses for crosses in clustering.crossing()]
    held = [e for e in range(graph.ecount()) if inside[e] and (weights is None or weights[e] > 0)]
    parts = graph.subgraph_edges(held, delete_vertices=False).connected_components("weak")
    return len(parts) == len(clustering)


def large_graph(n=20_000, seed=0):
    """Large enough for threads and sampled seeds, with hubs, leaves and planted groups."""
    rng = np.random.default_rng(seed)
    tails = (n * rng.random(5 * n) ** 1.5).astype(int)
    nearby = tails // 40 * 40 + rng.integers(0, 40, len(tails))
    heads = np.where(rng.random(len(tails)) < 0.75, nearby % n, rng.permutation(tails))
    return igraph.Graph(n, list(zip(tails.tolist(), heads.tolist(), strict=True)))


def airlines(n=120, count=12, seed=0):
    """Each layer is a few stars on some of the vertices, so their sum says little."""
    rng, rows = np.random.default_rng(seed), []
    for layer in range(count):
        served = rng.choice(n, n // 4, replace=False)
        rows += [(hub, v, layer) for hub in served[:3] for v in served[3:] if rng.random() < 0.6]
    graph = igraph.Graph(n, [row[:2] for row in rows])
    graph.es["layer"] = ["abcdefghijklmnop"[row[2]] for row in rows]
    graph.es["weight"] = rng.integers(1, 9, len(rows)).tolist()
    return graph


def contacts(count=6, n=40, seed=0):
    """Four groups. Some vertices change theirs, and some are away."""
    rng, rows = np.random.default_rng(seed), []
    homes = np.arange(n) % 4
    for time in range(count):
        homes[rng.integers(0, n, 3)] = rng.integers(0, 4, 3)
        here = np.flatnonzero(rng.random(n) < 0.85)
        pairs = [(a, b) for a in here for b in here if a < b]
        chances = [0.5 if homes[a] == homes[b] else 0.04 for a, b in pairs]
        rows += [(time, *p) for p, c in zip(pairs, chances, strict=True) if rng.random() < c]
    table = pd.DataFrame(rows, columns=["time", "source", "target"])
    return table.assign(weight=rng.integers(1, 4, len(rows)))
