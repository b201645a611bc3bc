"""Hierarchical growth (Rodrigues, Travieso and Costa, 2006): run the kernels for each α."""

from collections.abc import Iterable

import igraph
import numpy as np

from .._graph import (
    Adjacency,
    adjacency_of,
    check_graph,
    clustering_coefficients,
    falling_order,
    numbered_by_size,
    rescaled,
    split_apart,
    to_clustering,
)
from .._sources import Weights, edge_weights
from .._support import (
    WORK_PER_CALL,
    Advance,
    Workers,
    non_negative_number,
    progress_bar,
    warn_from_here,
    whole_number,
)
from .forecast import Forecast
from .kernels.ring_cutting import RingCutter
from .kernels.weak_groups import WeakGroupMerger

# Modularities this close differ by rounding only, and count as a tie.
_TIE = 1e-12


def hierarchical_growth(
    graph: igraph.Graph,
    *,
    weights: Weights = None,
    alpha: float | Iterable[float] = (0.5, 1, 1.5, 2, 2.5, 3),
    horizon: int = 1,
    merge_weak: bool = True,
    threads: int | None = None,
    progress: bool = False,
) -> igraph.VertexClustering:
    """Find communities with the algorithm of Rodrigues, Travieso and Costa (2006).

    A community grows from every vertex, ring by ring. A vertex of the ring joins if it has at
    least as much weight to the community and the ring as to the next ring (the first condition).
    Failing that, it joins if its neighbours in the next ring have over `alpha` times as much weight
    to this ring as to the remainder of the network (the second condition). Otherwise its edges to
    the community are cut. Loops take no part in the growth.

    The time is up to quadratic where communities are large, so prefer `find_communities` on real
    networks. The call warns if one `alpha` is on course to take minutes.

    Args:
        graph: An igraph graph. Direction is ignored, and the weights of parallel edges add up.
        weights: An edge attribute's name, or one weight per edge. `None` means unweighted.
        alpha: The threshold of the second condition; higher is stricter. If several values are
            given, the one with the highest modularity wins, and a tie goes to the lowest.
        horizon: Where the second condition's "remainder of the network" begins: beyond the
            first ring (1), or beyond the second (2).
        merge_weak: Merge groups that have no more inner than outer connections.
        threads: How many values of `alpha` run at once. `None` uses every available CPU.
        progress: Draw a progress bar on stderr.

    Returns:
        The communities, largest first. The attribute `alpha` holds the value that won.

    Examples:
        >>> clubs = hierarchical_growth(igraph.Graph.Famous("Zachary"), alpha=1, horizon=2)
        >>> len(clubs), round(clubs.modularity, 4)
        (2, 0.36)
    """
    check_graph(graph, takes_only_graphs=True)
    scaled = rescaled(edge_weights(graph, weights))
    alphas = _checked_alphas(alpha)
    horizon = whole_number("horizon", horizon, 1, 2)
    with (
        Workers(threads) as workers,
        progress_bar(progress, len(alphas) * graph.vcount(), "growing") as advance,
    ):
        adjacency = adjacency_of(graph, scaled.values, workers)
        seeds = falling_order(clustering_coefficients(graph, adjacency))

        workers.advance, warn = advance, warn_from_here()

        def groups_at(value: float, workers: Workers) -> np.ndarray:
            forecast = Forecast(value, alphas, adjacency.n, warn)
            labels = _cut_into_groups(adjacency, seeds, value, horizon, workers.advance, forecast)
            if merge_weak:
                merger = WeakGroupMerger(*adjacency.links, labels)
                while merger.advance(WORK_PER_CALL):
                    workers.advance(0)
            return labels

        found = dict(zip(alphas, workers.map(groups_at, alphas), strict=True))
    best = alphas[0] if len(alphas) == 1 else _best_alpha(graph, scaled.values, found)
    return to_clustering(graph, found[best], scaled, alpha=best)


def _checked_alphas(alpha: float | Iterable[float]) -> list[float]:
    values = alpha.tolist() if isinstance(alpha, np.ndarray) else alpha
    several = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    alphas = sorted({non_negative_number("alpha", value) for value in several})
    if not alphas:
        raise ValueError("alpha must hold at least one finite number of at least 0")
    return alphas


def _cut_into_groups(
    adjacency: Adjacency,
    seeds: np.ndarray,
    alpha: float,
    horizon: int,
    advance: Advance,
    forecast: Forecast,
) -> np.ndarray:
    uncut = adjacency.neighbors.copy()
    refiner = RingCutter(adjacency.offsets, uncut, adjacency.weights.copy(), seeds, alpha, horizon)
    done = 0
    while done < adjacency.n:
        before, done = done, refiner.advance(WORK_PER_CALL)
        advance(done - before)
        forecast.advance(done - before)
    return split_apart(adjacency._replace(neighbors=uncut), np.zeros(adjacency.n, np.int32))


def _best_alpha(
    graph: igraph.Graph, weights: np.ndarray | None, found: dict[float, np.ndarray]
) -> float:
    weight_list = None if weights is None else weights.tolist()
    best, best_modularity = min(found), -np.inf
    for alpha in sorted(found):
        membership = numbered_by_size(found[alpha]).tolist()
        modularity = graph.modularity(membership, weight_list, directed=False)
        if modularity > best_modularity + _TIE:
            best, best_modularity = alpha, modularity
    return best
