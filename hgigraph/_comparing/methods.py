"""The built-in methods, each set up as it should be, and how a user names others."""

import inspect
import random
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

import igraph

from .._multilevel import find_communities
from .._paper import hierarchical_growth
from .._support import one_of

Method: TypeAlias = Callable[..., Any]
Choice: TypeAlias = str | Mapping[str, Method | str]


def girvan_newman(graph: igraph.Graph, weights: list[float] | None) -> list[int]:
    if not graph.ecount():
        return list(range(graph.vcount()))
    dendrogram = graph.community_edge_betweenness(directed=False, weights=weights)
    return dendrogram.as_clustering().membership


def leiden(graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
    # By default igraph optimises CPM, and leaves loops out of the strengths.
    has_loops = not graph.is_simple() and any(graph.is_loop())
    strengths = graph.strength(weights=weights) if has_loops else None
    return graph.community_leiden("modularity", weights=weights, node_weights=strengths)


def leidenalg(graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
    from leidenalg import ModularityVertexPartition, find_partition

    seed = random.getrandbits(31)
    return find_partition(graph, ModularityVertexPartition, weights=weights, seed=seed)


BUILT_IN: dict[str, Method] = {
    "multilevel": find_communities,
    "paper": hierarchical_growth,
    "girvan-newman": girvan_newman,
    "leiden": leiden,
    "leidenalg": leidenalg,
}


def chosen_methods(methods: Choice | Iterable[Choice]) -> dict[str, Method]:
    is_one = isinstance(methods, str | Mapping) or not isinstance(methods, Iterable)
    chosen: dict[str, Method] = {}
    for choice in [methods] if is_one else methods:
        if isinstance(choice, str):
            one_of("a method's name", choice, [*BUILT_IN, "all"])
            choice = BUILT_IN if choice == "all" else {choice: choice}
        if not isinstance(choice, Mapping):
            raise TypeError(f'give each method a name, as in {{"mine": function}}, not {choice!r}')
        for name, method in choice.items():
            if isinstance(method, str):
                one_of("a method's name", method, list(BUILT_IN))
                method = BUILT_IN[method]
            if not callable(method):
                raise TypeError(f"method {name!r} must be callable, not {type(method).__name__}")
            if chosen.setdefault(str(name), method) is not method:
                raise ValueError(f"two methods are named {name!r}")
    if not chosen:
        raise ValueError("methods must hold at least one method")
    return chosen


def with_weights(method: Method, weights: list[float] | None) -> Callable[[igraph.Graph], Any]:
    """The method as a function of the graph, with the weights if it takes them."""
    try:
        parameters = inspect.signature(method).parameters
    except ValueError:  # written in C
        return method
    if "weights" in parameters:
        return lambda graph: method(graph, weights=weights)
    required = [
        p for p in parameters.values() if p.default is p.empty and p.kind < p.VAR_POSITIONAL
    ]
    return (lambda graph: method(graph, weights)) if len(required) == 2 else method
