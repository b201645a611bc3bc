"""`summarize`: any data and any labels, checked and handed on."""

from collections.abc import Iterator, Sequence, Set
from typing import Any

import igraph
import numpy as np

from .._graph import (
    Adjacency,
    GraphSource,
    Source,
    Weights,
    as_list,
    check_unchanged,
    is_keyed,
    keys_of,
    names_of,
    numbered_by_size,
    places_of,
    rescaled,
    row_sums,
    weights_of,
)
from .._interop import as_source
from .._support import Workers, held_warnings, warn
from .._trees import Tree
from .figures import figures_of
from .summary import Summary

Level = tuple[np.ndarray, list]  # a number for each vertex, and the label of each number


def summarize(
    data: Any, labels: Any = None, *, weights: Weights = None, threads: int | None = None
) -> Summary:
    """Describe each community: its size, how tight it is, who leads it, and which is nearest.

    Direction is dropped, and negative weights are left out with a warning.

    Args:
        data: A clustering alone, from any method. Or a graph, a matrix or a table as `find_tree`
            takes them, with `labels`.
        labels: A label for every vertex, in any form that `initial_membership` takes. Or a
            `Tree`, or a list of sets of vertices, as NetworkX gives.
        weights: An edge attribute or a column, or the values. `None` is unweighted, but a
            clustering alone brings the weights that its `.modularity` uses.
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
    if not isinstance(data, igraph.VertexClustering):
        if isinstance(data, Tree) or labels is None:
            raise TypeError(
                "pass a clustering alone, or else the graph and then its labels or Tree"
            )
        if isinstance(labels, str) and hasattr(data, "nodes"):
            labels = dict(data.nodes(data=labels))
        return summary_of(as_source(data, weights, "signed"), labels, threads)
    if labels is not None:
        raise TypeError("a clustering has its own labels: pass it alone, or pass its .graph")
    if data.graph.vcount() != data.n:
        raise ValueError(f"the clustering has {data.n} labels for {data.graph.vcount()} vertices")
    with held_warnings():  # of direction, which its search has given
        source = GraphSource(data.graph, weights_of(data) if weights is None else weights, "signed")
    numbers = np.fromiter(data.membership, np.int32, data.n)
    known = data.labels if hasattr(data, "changed") else list(range(len(data)))
    return _summary(source, [(numbers, known)], threads, is_tree=False)


def summary_of(source: Source, labels: Any, threads: int | None) -> Summary:
    if isinstance(labels, Tree):
        return _summary(source, list(_levels(source, labels)), threads, is_tree=True)
    if isinstance(labels, list | tuple) and labels and all(isinstance(s, Set) for s in labels):
        labels = _from_sets(labels)
    numbers, known = source.labels(_strictly(source, labels), "labels")
    if numbers.min(initial=0) < 0:
        raise ValueError(f"labels has none for vertex {source.name(int(numbers.argmin()))!r}")
    return _summary(source, [(numbers, known)], threads, is_tree=False)


def _from_sets(communities: Sequence[Set]) -> dict:
    """As NetworkX gives them."""
    labels: dict = {}
    for number, members in enumerate(communities):
        for vertex in members:
            if labels.setdefault(vertex, number) != number:
                raise ValueError(f"labels has vertex {vertex!r} in two communities")
    return labels


def _strictly(source: Source, labels: Any) -> Any:
    """Where both sides have names, labels are not matched by position: they may be for others."""
    keys: list = []
    names = source.names
    if isinstance(labels, igraph.VertexClustering):
        keys = vars(labels).get("_names") or names_of(labels.graph) or []
    elif is_keyed(labels) and (own := keys_of(labels)) and isinstance(own[0], str):
        keys = own
    is_in_order = not keys or names is None or keys == as_list(names)
    if names is not None and not is_in_order:
        _places(keys, names)
    if isinstance(labels, igraph.VertexClustering) and hasattr(labels, "changed"):
        lasting = [labels.labels[number] for number in labels.membership]
        return lasting if is_in_order else dict(zip(keys, lasting, strict=True))
    return labels


def _places(keys: Sequence, names: Sequence) -> list[int]:
    places = places_of(keys, names)
    if -1 in places:
        raise ValueError(f"labels: there is no vertex {keys[places.index(-1)]!r}")
    return places


def _levels(source: Source, tree: Tree) -> Iterator[Level]:
    """Below its leaf, a vertex keeps the leaf's number."""
    names = range(source.n) if (given := source.names) is None else given
    if len(tree.vertices) != source.n:
        raise ValueError(f"the tree has {len(tree.vertices)} vertices, and the graph {source.n}")
    places = np.arange(source.n)
    if tree.vertices != as_list(names):
        places = np.array(_places(tree.vertices, names))
        if len(np.unique(places)) < source.n:
            raise ValueError("the tree cannot be matched with the graph, as vertices share a name")
    ids = np.zeros(source.n, np.int64)
    for members, communities in tree._levels or [(places, places)]:
        ids[places[members]] = communities
        known, numbers = np.unique(ids, return_inverse=True)
        yield numbers.astype(np.int32), known.tolist()


def _summary(source: Source, levels: list[Level], threads: int | None, *, is_tree: bool) -> Summary:
    weights = rescaled(source.weights)
    if weights.is_signed and weights.values is not None:
        warn("the summary leaves out edges of negative weight")
        weights = weights._replace(values=np.maximum(weights.values, 0))
    partitions = []
    with Workers(threads) as workers:
        links = source.rows(weights.values, workers)
        offsets, _, values = links
        strengths = row_sums(offsets, values) if len(values) else np.diff(offsets).astype(float)
        graph = Adjacency(*links, strengths)
        for numbers, known in levels:
            check_unchanged(len(numbers), graph.n)
            labels = numbered_by_size(numbers, workers)
            figures = figures_of(graph, labels, workers)
            firsts = numbers[figures["leaders"][:, 0]].tolist()
            partitions.append(([_plain(known[number]) for number in firsts], figures))
    names = None if (given := source.names) is None else as_list(given)
    return Summary(tuple(graph), weights.unit, names, partitions, is_tree)


def _plain(label: Any) -> Any:
    return label.item() if isinstance(label, np.generic) else label
