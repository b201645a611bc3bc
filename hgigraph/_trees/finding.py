"""`find_tree`: check the arguments, divide the graph, and give the communities lasting ids."""

import math
from collections.abc import Hashable, Iterable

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
from .tree import Tree, TreeLevel

_PASSES = 2.5  # about the work of all levels together, for the progress bar


def find_tree(
    data: object,
    *,
    weights: Weights = None,
    source: Hashable = "source",
    target: Hashable = "target",
    vertices: Iterable[Hashable] | None = None,
    split_above: int = 10,
    max_size: int | None = None,
    vertex_sizes: Labels | None = None,
    previous: object = None,
    inertia: float = INERTIA,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    """Find communities, and recursively divide each large one by clustering its own subgraph.

    A community without subcommunities, such as a clique or a star, stays whole unless it exceeds
    `max_size`.

    Args:
        data: An igraph or NetworkX graph, a matrix as for `cluster_matrix`, or a table of edges as
            for `cluster_edges`.
        weights: The name of an edge attribute or column, or one weight per edge. The weights of a
            matrix are its entries.
        source: In a table, the column that holds one end of each edge.
        target: In a table, the column that holds the other end.
        vertices: For a table, further vertex names, so that vertices without edges are included.
        split_above: A community with more vertices than this is divided, if it has subcommunities.
        max_size: The most vertices in a leaf. A larger community is always divided.
        vertex_sizes: A whole number for each vertex, such as its count of tokens, in any form that
            `find_communities` takes. `split_above` and `max_size` then apply to their sums.
        previous: The `Tree` of an earlier state of the graph, or its rows. Communities keep their
            ids, and change only where that gains enough modularity.
        inertia: With `previous`, what a vertex must gain to leave its community, as a share of its
            strength within the parent community. Below the top level, it has more effect in large
            parents.
        resolution: The resolution of modularity, on every level. A higher value gives more parts
            in each division.
        seed: The same seed gives the same result, at any number of threads.
        threads: The number of threads. `None` uses every available CPU.
        progress: Draw a progress bar on stderr.

    Examples:
        >>> import igraph
        >>> tree = find_tree(igraph.Graph.Famous("Zachary"))
        >>> [len(set(tree.membership(level))) for level in range(tree.depth)]
        [4, 7]
    """
    layout = Layout(source=source, target=target, weights=weights, vertices=vertices)
    graph = as_source(data, layout, "modularity", threads)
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
    previous: object = None,
    inertia: float = INERTIA,
    resolution: float = 1.0,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> Tree:
    rule = _checked_rule(source, split_above, max_size, vertex_sizes, inertia)
    resolution = non_negative_number("resolution", resolution)
    old = Tree(vertices=[], levels=[], changed=[]) if previous is None else as_tree(previous)
    index, old_levels = source.index, old._placed(source.index, EARLIER)
    if old_levels:
        old_levels[0].check_shared()
    no_labels = Placed(np.full(source.n, -1, np.int32), [], np.empty(0, np.int32))

    def earlier(level: int) -> Placed:
        return old_levels[level] if level < old.depth else no_labels

    fresh = FreshLabels([], old.next_label)
    levels: list[TreeLevel] = []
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
            found.append(Division(members=members, membership=labels, ids=lasting.labels))
            changed += lasting.changed
    tree = Tree(
        vertices=index.tolist()[: index.shown],
        levels=levels,
        changed=sorted(changed),
        next_label=fresh.next_number,
    )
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
