"""The built-in methods, set up to pursue the same objective, and the user's choice of methods."""

import inspect
import random
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, TypeAlias

import igraph
import numpy as np

from .._labels import Labels
from .._multilevel import find_communities
from .._paper import hierarchical_growth
from .._sources import labels_on
from .._support import one_of

Method: TypeAlias = Callable[..., Any]
Choice: TypeAlias = str | Mapping[str, Method | str | Labels]


def girvan_newman(graph: igraph.Graph, weights: list[float] | None) -> list[int]:
    """Edge betweenness (Girvan and Newman, 2002), cut at the highest modularity."""
    if not graph.ecount():
        return list(range(graph.vcount()))
    dendrogram = graph.community_edge_betweenness(directed=False, weights=weights)
    return dendrogram.as_clustering().membership


def leiden(
    graph: igraph.Graph,
    weights: list[float] | None,
    objective: str = "modularity",
    resolution: float = 1.0,
) -> igraph.VertexClustering:
    """igraph's implementation of the Leiden algorithm (Traag et al., 2019)."""
    if objective == "signed":
        raise ValueError("igraph's Leiden has no signed modularity: use leidenalg")
    if objective == "cpm":
        return graph.community_leiden("CPM", weights=weights, resolution=resolution)
    graph = _oriented(graph) if objective == "bipartite" else graph
    # By default igraph leaves loops out of the strengths.
    strengths = {}
    if not graph.is_simple() and any(graph.is_loop()):
        strengths["node_weights"] = graph.strength(mode="out", weights=weights)
        if graph.is_directed():
            strengths["node_in_weights"] = graph.strength(mode="in", weights=weights)
    return graph.community_leiden("modularity", weights=weights, resolution=resolution, **strengths)


def leidenalg(
    graph: igraph.Graph,
    weights: list[float] | None,
    objective: str = "modularity",
    resolution: float = 1.0,
) -> list[int]:
    """The leidenalg package. Negative edges form a second layer, which counts negatively."""
    import leidenalg as peer

    seed = random.getrandbits(31)
    graph = _oriented(graph) if objective == "bipartite" else graph
    kind = peer.CPMVertexPartition if objective == "cpm" else peer.RBConfigurationVertexPartition
    options = {"resolution_parameter": resolution}
    if objective == "modularity" and resolution == 1:
        kind, options = peer.ModularityVertexPartition, {}
    if objective != "signed" or min(weights or [0]) >= 0:
        return peer.find_partition(graph, kind, weights=weights, seed=seed, **options).membership

    layers = []
    for sign in (1, -1):
        kept = {
            edge: sign * weight for edge, weight in enumerate(weights or []) if sign * weight > 0
        }
        layer = graph.subgraph_edges(list(kept), delete_vertices=False)
        layers.append(kind(layer, weights=list(kept.values()) or None, **options))
    optimiser = peer.Optimiser()
    optimiser.set_rng_seed(seed)
    optimiser.optimise_partition_multiplex(layers, layer_weights=[1, -1])
    return layers[0].membership


def infomap(graph: igraph.Graph, weights: list[float] | None) -> igraph.VertexClustering:
    """igraph's implementation of Infomap (Rosvall and Bergstrom, 2008)."""
    return graph.community_infomap(edge_weights=weights)


def _oriented(graph: igraph.Graph) -> igraph.Graph:
    """Direct all edges away from vertex 0's side, so that directed modularity is bipartite."""
    sides = graph.vs["type"] if graph.vcount() else []
    directed = graph.copy()
    directed.to_directed("acyclic")
    tails = (tail for tail, _ in directed.get_edgelist())
    directed.reverse_edges([edge for edge, tail in enumerate(tails) if sides[tail] != sides[0]])
    return directed


BUILT_IN: dict[str, Method] = {
    "multilevel": find_communities,
    "paper": hierarchical_growth,
    "girvan-newman": girvan_newman,
    "leiden": leiden,
    "leidenalg": leidenalg,
    "infomap": infomap,
}


def _suited_to(objective: str) -> dict[str, Method]:
    peers = ["leidenalg"] if objective == "signed" else ["leiden", "leidenalg"]
    others = ["paper", "girvan-newman"] if objective == "modularity" else []
    return {name: BUILT_IN[name] for name in ["multilevel", *others, *peers]}


def chosen_methods(
    methods: Choice | Iterable[Choice], objective: str, graph: igraph.Graph
) -> dict[str, Method | np.ndarray]:
    """Map each method's name to its function, or to the labels given in place of one."""
    is_one = isinstance(methods, str | Mapping) or not isinstance(methods, Iterable)
    chosen: dict[str, Method | np.ndarray] = {}
    for choice in [methods] if is_one else methods:
        if isinstance(choice, str):
            one_of("a method's name", choice, [*BUILT_IN, "all"])
            choice = _suited_to(objective) if choice == "all" else {choice: choice}
        if not isinstance(choice, Mapping):
            raise TypeError(f'give each method a name, as in {{"mine": function}}, not {choice!r}')
        for name, method in choice.items():
            if isinstance(method, str):
                one_of("a method's name", method, list(BUILT_IN))
                method = BUILT_IN[method]
            if not callable(method):
                if not isinstance(method, Iterable):
                    kind = type(method).__name__
                    raise TypeError(f"method {name!r} must be callable, or be labels, not {kind}")
                method = labels_on(graph, method, f"method {name!r}")
            if chosen.setdefault(str(name), method) is not method:
                raise ValueError(f"two methods are named {name!r}")
    if not chosen:
        raise ValueError("methods must hold at least one method")
    return chosen


def with_arguments(
    method: Method, weights: list[float] | None, aims: Mapping[str, object]
) -> Callable[[igraph.Graph], Any]:
    """Bind the weights, objective and resolution to the method, as far as it takes them."""
    parameters = _parameters(method)
    chosen = {name: aims[name] for name in aims if name in parameters}
    if "weights" in parameters:
        return partial(method, weights=weights, **chosen)
    if _takes_weights(method, aims):
        return lambda graph: method(graph, weights, **chosen)
    return partial(method, **chosen)


def ignores_weights(method: Method, aims: Mapping[str, object]) -> bool:
    """Whether the method has no parameter for weights, and its code never mentions "weight"."""
    constants = getattr(getattr(method, "__code__", None), "co_consts", ())
    return not _takes_weights(method, aims) and "weight" not in constants


def _takes_weights(method: Method, aims: Mapping[str, object]) -> bool:
    """Whether it has a parameter `weights`, or a second required one that can receive them."""
    parameters = _parameters(method)
    required = [
        p
        for p in parameters.values()
        if p.default is p.empty and p.kind < p.VAR_POSITIONAL and p.name not in aims
    ]
    return "weights" in parameters or len(required) == 2


def _parameters(method: Method) -> Mapping[str, inspect.Parameter]:
    try:
        return inspect.signature(method).parameters
    except ValueError:  # written in C
        return {}
