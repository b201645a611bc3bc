"""The backend that NetworkX calls for `backend="hgigraph"`. This module is its entry point."""

import inspect
import random
from collections.abc import Hashable, Iterator
from itertools import pairwise

import networkx
import numpy as np

from .._graph import group_by, renumbered
from .._multilevel import ObjectiveName, Options, checked_resolution, solve, solve_levels
from .networks import network_source

# These options of Louvain and Leiden have no counterpart in multilevel growth.
_MUST_BE_DEFAULT = ("max_level", "threshold", "theta")


class _Wrapper:
    """Holds the caller's graph unconverted, as a copy could go stale in NetworkX's cache."""

    __networkx_backend__ = "hgigraph"

    def __init__(self, graph: networkx.Graph) -> None:
        self.graph = graph

    def is_directed(self) -> bool:
        return self.graph.is_directed()

    def is_multigraph(self) -> bool:
        return self.graph.is_multigraph()


def convert_from_nx(graph: networkx.Graph, **_: object) -> _Wrapper:
    return _Wrapper(graph)


def convert_to_nx(result: object, *, name: str | None = None) -> object:
    return result.graph if isinstance(result, _Wrapper) else result


def can_run(name: str, args: tuple, kwargs: dict[str, object]) -> bool | str:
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
    G: _Wrapper,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: None = None,
    seed: random.Random | None = None,
) -> list[set]:
    return _partitions(G.graph, weight, resolution, seed, "modularity", all_levels=False)[0]


def louvain_partitions(
    G: _Wrapper,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    seed: random.Random | None = None,
) -> Iterator[list[set]]:
    return iter(_partitions(G.graph, weight, resolution, seed, "modularity", all_levels=True))


def leiden_communities(
    G: _Wrapper,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: None = None,
    seed: random.Random | None = None,
    metric: str | None = None,
    theta: float = 0.01,
) -> list[set]:
    return _partitions(G.graph, weight, resolution, seed, _metric(G, metric), all_levels=False)[0]


def leiden_partitions(
    G: _Wrapper,
    weight: Hashable = "weight",
    resolution: float = 1,
    seed: random.Random | None = None,
    metric: str | None = None,
    theta: float = 0.01,
) -> Iterator[list[set]]:
    return iter(_partitions(G.graph, weight, resolution, seed, _metric(G, metric), all_levels=True))


def _metric(G: _Wrapper, given: str | None) -> str:
    # NetworkX 3.7 added the argument `metric`, with CPM as its default.
    choice = inspect.signature(networkx.community.leiden_communities).parameters.get("metric")
    if choice is None and G.is_directed():
        raise networkx.NetworkXNotImplemented("not implemented for directed type")
    return given or (choice.default if choice else "modularity")


def _partitions(
    graph: networkx.Graph,
    weight: Hashable,
    resolution: float,
    seed: random.Random | None,
    metric: str,
    *,
    all_levels: bool,
) -> list[list[set]]:
    """Return the partitions from fine to coarse, or only the coarsest.

    They are computed at once and not lazily, because NetworkX can fall back to another backend only
    during the call.
    """
    # Drop the wrapper from NetworkX's cache, or the next call would warn of a cached graph.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("hgigraph", None)
    # NetworkX turns the seed into a generator, which is the global one if no seed was given.
    is_global = seed is random.random.__self__  # type: ignore[attr-defined]
    objective: ObjectiveName = "directed" if graph.is_directed() else "modularity"
    if metric == "cpm":
        objective = "cpm"
    try:
        resolution = checked_resolution(resolution, objective)  # type: ignore[assignment]
        source = network_source(graph, weight, objective, is_strict=False)
    except (TypeError, ValueError) as error:
        if "hgigraph" not in networkx.config.backend_priority.algos:
            raise
        raise NotImplementedError(str(error)) from error
    if metric == "cpm" and graph.is_directed():  # NetworkX's directed CPM counts ordered pairs
        resolution *= 2
    number = int(seed.random() * 2**31) if seed is not None and not is_global else 0
    if all_levels:
        levels = solve_levels(source, objective, resolution, number, None)
    else:
        levels = [solve(source, Options(objective=objective, resolution=resolution, seed=number))]
    return [_as_sets(level.membership, source.index.tolist()) for level in levels]


def _as_sets(membership: np.ndarray, nodes: list[Hashable]) -> list[set]:
    labels = renumbered(membership)  # in the order of the nodes, as NetworkX lists them
    bounds, members = group_by(labels, labels.max(initial=-1) + 1)
    ordered = list(map(nodes.__getitem__, members.tolist()))
    return [set(ordered[start:end]) for start, end in pairwise(bounds.tolist())]
