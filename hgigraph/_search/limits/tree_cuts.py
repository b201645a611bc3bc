"""Cuts communities into connected parts of bounded size: the last resort of tight limits.

On a graph that is NP-hard, but on a tree it is a dynamic program. A depth-first tree has long
paths, and so many ways to cut. Sets of sizes are the bits of Python integers.
"""

import random
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..._graph import Adjacency
from .request import Request

_MOST_TERMS = 64  # of a larger set of sizes, only an even sample is added to another


def cut_along_trees(
    graph: Adjacency, sizes: np.ndarray, request: Request, rng: random.Random, *, many: bool
) -> np.ndarray:
    """Label each vertex, of the given size, with the first vertex of its part.

    The parts tend to the count of the request, or else to be many or few.
    A component that resists stays whole.
    """
    order, children = _depth_first_forest(graph, rng)
    low, high = request.min_size, request.max_size
    fitting = (1 << high + 1) - (1 << low)

    def passed_up(child: int) -> int:
        """The sizes that a child can add to its parent's part; 0 if it closes its own."""
        return open_sizes[child][-1] | bool(open_sizes[child][-1] & fitting)

    # open_sizes[v][i]: the sizes that v's part can have, counting its first i children.
    open_sizes = [[1 << size] for size in sizes.tolist()]
    for vertex in reversed(order):
        for child in children[vertex]:
            sums = _sums(open_sizes[vertex][-1], passed_up(child))
            open_sizes[vertex].append(sums & (1 << high + 1) - 1)

    labels = list(range(graph.n))
    owed = [0] * graph.n  # how many vertices of its part each subtree must supply; -1: all
    unplaced, parts_left = int(sizes.sum()), request.n_communities or 0
    for vertex in order:
        if owed[vertex] == 0:
            aim = unplaced / parts_left if parts_left > 0 else low if many else high
            owed[vertex] = _nearest(open_sizes[vertex][-1] & fitting, aim)
            unplaced, parts_left = unplaced - max(owed[vertex], 0), parts_left - 1
        for place, child in reversed(list(enumerate(children[vertex]))):
            if owed[vertex] < 0:
                owed[child] = -1
            else:
                owed[child] = next(
                    size
                    for size in _members(passed_up(child), rising=many)
                    if size < owed[vertex] and open_sizes[vertex][place] >> owed[vertex] - size & 1
                )
                owed[vertex] -= owed[child]
            if owed[child]:
                labels[child] = labels[vertex]
    # If parts are too few, peel off what the trees reached last: it holds nothing together.
    missing = (request.n_communities or 0) - len(set(labels))
    for vertex in [v for v in reversed(order) if labels[v] != v][: max(missing, 0)]:
        labels[vertex] = vertex
    return np.array(labels, np.int32)


def _depth_first_forest(graph: Adjacency, rng: random.Random) -> tuple[list[int], list[list[int]]]:
    neighbors = graph.neighbors.tolist()
    rows = [neighbors[start:end] for start, end in pairwise(graph.offsets.tolist())]
    # Vertices with few ways left to reach them go first, or they would end as twigs.
    ways_left = [len(row) + rng.random() for row in rows]
    order: list[int] = []
    children: list[list[int]] = [[] for _ in rows]
    seen = [False] * graph.n
    stack = [(root, -1) for root in sorted(range(graph.n), key=ways_left.__getitem__, reverse=True)]
    while stack:
        vertex, parent = stack.pop()
        if seen[vertex]:
            continue
        seen[vertex] = True
        order.append(vertex)
        if parent >= 0:
            children[parent].append(vertex)
        for other in sorted(rows[vertex], key=ways_left.__getitem__, reverse=True):
            ways_left[other] -= 1
            if not seen[other]:
                stack.append((other, vertex))
    return order, children


def _members(sizes: int, *, rising: bool = True) -> Iterator[int]:
    digits = bin(sizes)[:1:-1]
    size = digits.find("1") if rising else digits.rfind("1")
    while size >= 0:
        yield size
        size = digits.find("1", size + 1) if rising else digits.rfind("1", 0, size)


def _nearest(sizes: int, aim: float) -> int:
    """The lower on a tie, and -1 if there is none."""
    cut = int(aim) + 1
    below, above = sizes & (1 << cut) - 1, sizes >> cut << cut
    sides = [part.bit_length() - 1 for part in (below, above & -above) if part]
    return min(sides, key=lambda size: abs(size - aim), default=-1)


def _sums(first: int, second: int) -> int:
    few, more = sorted((first, second), key=int.bit_count)
    if few.bit_count() == 1:
        return more << few.bit_length() - 1
    sums = 0
    terms = list(_members(few))
    for size in terms[:: 1 + len(terms) // _MOST_TERMS] + terms[-1:]:
        sums |= more << size
    return sums
