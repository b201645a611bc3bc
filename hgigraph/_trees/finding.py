"""`find_tree`: the arguments, checked and handed on, and ids for what is found."""

import math
from typing import Any

import numpy as np

from .._graph import Order, numbered_by_size, renumbered
from .._interop import Layout, as_source
from .._labels import EARLIER, FreshLabels, Labels, Placed, handed_on
from .._multilevel import checked_vertex_sizes, opened
from .._search import INERTIA, DivisionRule, divisions
from .._sources import Source, Weights
from .._support import non_negative_number, whole_number
from .events import Division, tree_events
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
    max_size: int | None = None,
    vertex_sizes: Labels | None = None,
    previous: Any = None,
    inertia: float = INERTIA,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    """Find communities, and divide each large one on its own subgraph, level after level.

    One that has no parts, such as a clique or a star, stays whole unless it exceeds `max_size`.

    Args:
        data: A graph of igraph or NetworkX, a matrix as `cluster_matrix` takes it, or edges as
            `cluster_edges` does.
        weights: An edge attribute or a column, or the values. A matrix holds its own.
        source: A table's column of one end.
        target: Its column of the other end.
        vertices: Names to add to a table's, for vertices without edges.
        split_above: Communities of more vertices are divided, if they have parts.
        max_size: No leaf is larger. A larger community is divided even if it has no parts.
        vertex_sizes: A whole number for each vertex, such as its tokens, in any form that
            `find_communities` takes. `split_above` and `max_size` then count their sum.
        previous: The tree of an earlier state of the graph, or its rows. Communities keep their
            ids, and change only where that gains enough.
        inertia: With `previous`, what a vertex must gain to leave its community, as a share of its
            strength within the parent. It counts for more in large parents below the top.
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
    return tree_of(
        graph,
        split_above=split_above,
        max_size=max_size,
        vertex_sizes=vertex_sizes,
        previous=previous,
        inertia=inertia,
        resolution=resolution,
        seed=seed,
        threads=threads,
        progress=progress,
    )


def tree_of(
    source: Source,
    *,
    split_above: int = 10,
    max_size: int | None = None,
    vertex_sizes: Labels | None = None,
    previous: Any = None,
    inertia: float = INERTIA,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    rule = _checked_rule(source, split_above, max_size, vertex_sizes, inertia)
    resolution = non_negative_number("resolution", resolution)
    old = Tree([], [], []) if previous is None else as_tree(previous)
    index, old_levels = source.index, old._placed(source.index, EARLIER)
    for top in old_levels[:1]:
        top.check_shared()
    no_labels = Placed(np.full(source.n, -1, np.int32), [], np.empty(0, np.int32))

    def earlier(level: int) -> Placed:
        return old_levels[level] if level < old.depth else no_labels

    fresh = FreshLabels([], old.next_label)
    levels: list[Level] = []
    found: list[Division] = []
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

        def start(level: int) -> np.ndarray:
            return order.applied(earlier(level).numbers)

        ordered_rule = rule._replace(sizes=order.applied(rule.sizes))
        for members, labels in divisions(problem, ordered_rule, start, search.run):
            members = order.given_ids(members)
            members, labels = members[members < index.shown], labels[members < index.shown]
            if not len(members):
                break
            rising = Order(members.argsort(kind="stable").astype(np.int32))
            members, labels = rising.applied(members), rising.applied(labels)
            labels = numbered_by_size(renumbered(labels))
            before = earlier(len(levels)).among(members)
            lasting = handed_on(before, labels, fresh, rising.reversed())
            levels.append((members, lasting.of_vertices(labels)))
            found.append(Division(members, labels, lasting.labels))
            changed += lasting.changed
    tree = Tree(index.tolist()[: index.shown], levels, sorted(changed), fresh.next_number)
    if old.depth:
        tree.events = tree_events(old_levels, found, order)
    return tree


def _checked_rule(
    source: Source,
    split_above: int,
    max_size: int | None,
    vertex_sizes: Labels | None,
    inertia: float,
) -> DivisionRule:
    sizes = np.ones(source.n)
    if vertex_sizes is not None:
        sizes = checked_vertex_sizes(source, vertex_sizes, max_size)
    whole = int(sizes.sum())
    limit = math.inf if max_size is None else min(whole_number("max_size", max_size, 1), whole)
    return DivisionRule(
        sizes=sizes,
        split_above=min(whole_number("split_above", split_above, 1), limit, whole),
        max_size=limit,
        inertia=non_negative_number("inertia", inertia),
    )
