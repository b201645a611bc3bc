"""`find_tree`: the arguments, checked and handed on, and ids for what is found."""

from itertools import count
from typing import Any

import numpy as np

from .._graph import Order, numbered_by_size, renumbered
from .._interop import Layout, as_source
from .._labels import EARLIER, Placed, handed_on
from .._multilevel import opened
from .._search import divisions
from .._sources import Source, Weights
from .._support import non_negative_number, whole_number
from .rows import as_tree
from .tree import Level, Tree

_PASSES = 2.5  # about the work of all levels together, for the progress bar


def find_tree(
    data: Any,
    *,
    weights: Weights = None,
    source: Any = "source",
    target: Any = "target",
    vertices: Any = None,
    split_above: int = 10,
    previous: Any = None,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    """Find communities, and divide each large one on its own subgraph, level after level.

    One that has no parts, such as a clique or a star, stays whole however large it is.

    Args:
        data: A graph of igraph or NetworkX, a matrix as `cluster_matrix` takes it, or edges as
            `cluster_edges` does.
        weights: An edge attribute or a column, or the values. A matrix holds its own.
        source: A table's column of one end.
        target: Its column of the other end.
        vertices: Names to add to a table's, for vertices without edges.
        split_above: Communities of more vertices are divided.
        previous: The tree of an earlier state of the graph, or its rows. Communities keep their
            ids, and change only where that gains enough.
        resolution: Of modularity, on every level. Higher gives more parts at a time.
        seed: The same seed gives the same result, at any number of threads.
        threads: `None` is every CPU available.
        progress: Draw a bar on stderr.

    Examples:
        >>> import igraph
        >>> tree = find_tree(igraph.Graph.Famous("Zachary"))
        >>> [len(set(tree.membership(level))) for level in range(tree.depth)]
        [4, 7]
    """
    graph = as_source(data, Layout(source, target, weights, vertices), "modularity", threads)
    return tree_of(graph, split_above, previous, resolution, seed, threads, progress)


def tree_of(
    source: Source,
    split_above: int = 10,
    previous: Any = None,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    split_above = whole_number("split_above", split_above, 1)
    resolution = non_negative_number("resolution", resolution)
    old = Tree([], [], []) if previous is None else as_tree(previous)
    index, placed_levels = source.index, old._placed(source.index, EARLIER)
    for top in placed_levels[:1]:
        top.check_shared()

    def earlier(level: int) -> Placed:
        if level < old.depth:
            return placed_levels[level]
        return Placed(np.full(source.n, -1, np.int32), [], np.empty(0, np.int32))

    unused = count(max((int(ids.max()) + 1 for _, ids in old._levels), default=0))
    levels: list[Level] = []
    changed: list[int] = []
    with opened(
        source,
        "modularity",
        seed=seed,
        threads=threads,
        progress=progress,
        activity="dividing",
        passes=_PASSES,
    ) as search:
        problem, order = search.task.problem.at(resolution), search.order
        found = divisions(
            problem, split_above, lambda level: order.applied(earlier(level).numbers), search.run
        )
        for level, (members, labels) in enumerate(found):
            members = order.given_ids(members)
            members, labels = members[members < index.shown], labels[members < index.shown]
            if not len(members):
                break
            rising = Order(members.argsort(kind="stable").astype(np.int32))
            members, labels = rising.applied(members), rising.applied(labels)
            labels = numbered_by_size(renumbered(labels))
            lasting = handed_on(earlier(level).among(members), labels, unused, rising.reversed())
            levels.append((members, lasting.of_vertices(labels)))
            changed += lasting.changed
    return Tree(index.tolist()[: index.shown], levels, sorted(changed))
