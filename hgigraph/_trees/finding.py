"""`find_tree`: the arguments, checked and handed on, and ids for what is found."""

from functools import cache
from itertools import count
from typing import Any

import numpy as np

from .._engine import Run
from .._graph import Source, Weights, as_list, numbered_by_size, renumbered
from .._interop import as_source
from .._multilevel import Earlier, check_shared, places_now, posed
from .._search import divisions
from .._support import Workers, non_negative_number, progress_bar, whole_number
from .rows import as_tree
from .tree import Level, Tree

_SWEEPS = 25  # about how often all levels together report each link to the progress bar


def find_tree(
    data: Any,
    *,
    weights: Weights = None,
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
            `cluster_edges` does, in the columns `"source"` and `"target"`.
        weights: An edge attribute or a column, or the values. A matrix holds its own.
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
    source = as_source(data, weights, "modularity")
    return tree_of(source, split_above, previous, resolution, seed, threads, progress)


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
    places = (
        places_now(source, old.vertices, len(old.vertices)) if old.vertices else np.empty(0, int)
    )

    @cache
    def earlier(level: int) -> Earlier:
        members, ids = old._levels[level] if level < old.depth else np.empty((2, 0), int)
        ids, numbers = np.unique(ids, return_inverse=True)
        return Earlier.at(source, places[members], numbers, ids.tolist())

    if previous is not None:
        check_shared(earlier(0))
    unused = count(max((int(ids.max()) + 1 for _, ids in old._levels), default=0))
    levels: list[Level] = []
    changed: list[int] = []
    with Workers(threads) as workers:
        run = Run(workers, whole_number("seed", seed, 0))
        problem = posed(source, "modularity", workers).problem.at(resolution)
        with progress_bar(progress, _SWEEPS * len(problem.graph.neighbors), "dividing") as advance:
            workers.advance = advance
            found = divisions(problem, split_above, lambda level: earlier(level).numbers, run)
            for level, (members, labels) in enumerate(found):
                if not (shown := members.searchsorted(source.shown)):
                    break
                members, labels = members[:shown], numbered_by_size(renumbered(labels[:shown]))
                before = earlier(level)._replace(numbers=earlier(level).numbers[members])
                lasting = before.handed_on(labels, unused)
                levels.append((members, lasting.of_vertices(labels)))
                changed += lasting.changed
    names = range(source.n) if (given := source.names) is None else given
    return Tree(as_list(names[: source.shown]), levels, sorted(changed))
