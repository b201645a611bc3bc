"""The backend that NetworkX calls for `backend="hgigraph"`. This module is its entry point."""

import inspect
import random
from itertools import chain, compress, pairwise
from typing import Any

import networkx
import numpy as np

from .._graph import SIGNED_OBJECTIVES, EdgeSource, as_floats, group_by, renumbered
from .._multilevel import ObjectiveName, Options, solve

# What a call may say of its own method, which ours cannot follow.
_MUST_BE_DEFAULT = ("max_level", "threshold", "theta")


class _Held:
    """The caller's graph itself. NetworkX caches conversions, and a copy could go stale there."""

    __networkx_backend__ = "hgigraph"

    def __init__(self, graph: Any) -> None:
        self.graph = graph

    def is_directed(self) -> bool:
        return self.graph.is_directed()

    def is_multigraph(self) -> bool:
        return self.graph.is_multigraph()


def convert_from_nx(graph: Any, **_: object) -> _Held:
    return _Held(graph)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.graph if isinstance(result, _Held) else result


def can_run(name: str, args: tuple, kwargs: dict[str, Any]) -> bool | str:
    signature = inspect.signature(getattr(networkx.community, name))
    try:
        given = signature.bind(*args, **kwargs).arguments
    except TypeError as error:
        return str(error)
    for option in _MUST_BE_DEFAULT:
        if option in given and given[option] != signature.parameters[option].default:
            return f"multilevel growth has nothing like {option}"
    if given.get("metric", "cpm") not in ("cpm", "modularity"):
        return f"the metric {given['metric']!r} is unknown"
    return True


def louvain_communities(
    G: _Held,
    weight: Any = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: None = None,
    seed: Any = None,
) -> list[set]:
    return _communities(G.graph, weight, resolution, seed, "modularity")


def leiden_communities(
    G: _Held,
    weight: Any = "weight",
    resolution: float = 1,
    max_level: None = None,
    seed: Any = None,
    metric: str | None = None,
    theta: float = 0.01,
) -> list[set]:
    # NetworkX 3.7 brought the choice, with CPM as its default.
    choice = inspect.signature(networkx.community.leiden_communities).parameters.get("metric")
    if choice is None and G.is_directed():
        raise networkx.NetworkXNotImplemented("not implemented for directed type")
    metric = metric or (choice.default if choice else "modularity")
    return _communities(G.graph, weight, resolution, seed, metric)


def _communities(graph: Any, weight: Any, resolution: float, seed: Any, metric: str) -> list[set]:
    # Nothing was converted, so there is nothing to keep, or to warn of next time.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("hgigraph", None)
    objective: ObjectiveName = "directed" if graph.is_directed() else "modularity"
    if metric == "cpm":  # it counts ordered pairs in a directed graph
        objective, resolution = "cpm", resolution * (1 + graph.is_directed())
    # A seed arrives as a generator. Without one, that is the module's own.
    is_seeded = seed is not None and seed is not random.random.__self__  # type: ignore[attr-defined]
    number = int(seed.random() * 2**31) if is_seeded else 0
    nodes = list(graph)
    source = _source(graph, nodes, weight, objective)
    found = solve(source, Options(objective=objective, resolution=resolution, seed=number))
    labels = renumbered(found.membership)  # in the order of the nodes, as NetworkX lists them
    bounds, members = group_by(labels, labels.max(initial=-1) + 1)
    ordered = list(map(nodes.__getitem__, members.tolist()))
    return [set(ordered[start:end]) for start, end in pairwise(bounds.tolist())]


def _source(graph: Any, nodes: list, weight: Any, objective: str) -> EdgeSource:
    places = {node: place for place, node in enumerate(nodes)}
    adjacency = dict(graph.adjacency())
    rows = list(map(adjacency.__getitem__, nodes))
    tails = np.repeat(np.arange(len(nodes), dtype=np.int32), list(map(len, rows)))
    heads = np.fromiter(map(places.__getitem__, chain.from_iterable(rows)), np.int32, len(tails))
    is_kept = (tails <= heads) | graph.is_directed()
    ends, weights = np.column_stack([tails[is_kept], heads[is_kept]]), None
    if weight is None and not graph.is_multigraph():
        return EdgeSource(len(nodes), ends, None, nodes)
    data = list(compress(chain.from_iterable(row.values() for row in rows), is_kept.tolist()))
    if graph.is_multigraph():
        ends = ends.repeat(list(map(len, data)), axis=0)
        data = list(chain.from_iterable(keyed.values() for keyed in data))
    if weight is not None and any(data):

        def describe(edge: int) -> str:
            return f"the edge ({nodes[ends[edge, 0]]!r}, {nodes[ends[edge, 1]]!r})"

        values = [attributes.get(weight, 1) for attributes in data]
        weights = as_floats(values, describe, objective in SIGNED_OBJECTIVES)
    return EdgeSource(len(nodes), ends, weights, nodes)
