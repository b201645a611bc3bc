"""`summarize`: any data and any labels, checked and handed on."""

from collections.abc import Iterator
from typing import Any

import igraph
import numpy as np

from .._graph import Adjacency, check_unchanged, numbered_by_size, rescaled, row_sums
from .._interop import Layout, labelled_source
from .._labels import RESULT
from .._sources import Source, Weights
from .._support import Workers, warn
from .._trees import Tree
from .figures import figures_of
from .summary import Summary

Level = tuple[np.ndarray, list]  # a number for each vertex, and the label of each number


def summarize(
    data: Any,
    labels: Any = None,
    *,
    weights: Weights = None,
    source: Any = "source",
    target: Any = "target",
    vertices: Any = None,
    threads: int | None = None,
) -> Summary:
    """Describe each community: its size, how tight it is, who leads it, and which is nearest.

    Direction is dropped, and negative weights are left out with a warning.

    Args:
        data: A clustering alone, from any method. Or a graph, a matrix or a table as `find_tree`
            takes them, with `labels`.
        labels: A label for every vertex, in any form that `initial_membership` takes. Or a
            `Tree`, or what a `cluster_*` call returned for this data.
        weights: An edge attribute or a column, or the values. `None` is unweighted, but a
            clustering alone brings the weights that its `.modularity` uses.
        source: A table's column of one end.
        target: Its column of the other end.
        vertices: Names to add to a table's, for vertices without edges.
        threads: `None` is every CPU available.

    Examples:
        >>> import igraph, hgigraph
        >>> summarize(hgigraph.find_communities(igraph.Graph.Famous("Zachary")))
        community  size  inside  leaving  conductance  kind    nearest  leaders
                0    12      21       14         0.25  weak          1  33, 32, 8
                1    11      23       14        0.233  weak          0  0, 1, 3
                2     6       7       10        0.417  weak          0  24, 25, 31
                3     5       6        4         0.25  strong        1  5, 6, 4
    """
    if isinstance(data, Tree):
        raise TypeError("pass a clustering alone, or else the graph and then its labels or Tree")
    layout = Layout(source, target, weights, vertices)
    graph, labels = labelled_source(data, labels, layout, "signed", threads)
    return summary_of(graph, labels, threads, _name_of(data))


def summary_of(source: Source, labels: Any, threads: int | None, name: str | None) -> Summary:
    """The name is the network's, for the page."""
    if isinstance(labels, Tree):
        return _summary(source, list(_levels(source, labels)), threads, name, is_tree=True)
    found = source.complete_labels(labels, RESULT)
    return _summary(source, [(found.numbers, found.labels)], threads, name, is_tree=False)


def _name_of(data: object) -> str | None:
    """igraph and NetworkX both keep it as an attribute of the graph."""
    graph, name = getattr(data, "graph", data), None
    if isinstance(graph, igraph.Graph) and "name" in graph.attributes():
        name = graph["name"]
    elif isinstance(graph, dict) and graph is not data:
        name = graph.get("name")
    return name if isinstance(name, str) else None


def _levels(source: Source, tree: Tree) -> Iterator[Level]:
    """Below its leaf, a vertex keeps the leaf's number."""
    if len(tree.vertices) != source.n:
        raise ValueError(f"the tree has {len(tree.vertices)} vertices, and the graph {source.n}")
    ids = np.zeros(source.n, np.int64)
    if not tree.depth:
        yield ids.astype(np.int32), []
    for level in tree._placed(source.index, RESULT):
        ids = np.where(level.numbers < 0, ids, np.array(level.labels)[level.numbers])
        known, numbers = np.unique(ids, return_inverse=True)
        yield numbers.astype(np.int32), known.tolist()


def _summary(
    source: Source, levels: list[Level], threads: int | None, name: str | None, *, is_tree: bool
) -> Summary:
    weights = rescaled(source.weights)
    partitions, signed_weights = [], None
    with Workers(threads) as workers:
        if weights.is_signed and weights.values is not None:
            warn("the summary leaves out edges of negative weight")
            signed_weights = source.rows(weights.values, workers).weights
            weights = weights._replace(values=np.maximum(weights.values, 0))
        links = source.rows(weights.values, workers)
        offsets, _, values = links
        strengths = row_sums(offsets, values) if len(values) else np.diff(offsets).astype(float)
        graph = Adjacency(*links, strengths)
        for numbers, known in levels:
            check_unchanged(len(numbers), graph.n)
            labels = numbered_by_size(numbers, workers)
            figures = figures_of(graph, labels, workers)
            firsts = numbers[figures["leaders"][:, 0]].tolist()
            partitions.append(([known[number] for number in firsts], figures))
    names = source.index.tolist() if source.index.is_named else None
    return Summary(tuple(graph), weights.unit, names, partitions, is_tree, signed_weights, name)
