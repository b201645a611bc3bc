"""`find_communities` and `find_hierarchy`: the arguments, checked and handed on."""

from collections.abc import Hashable, Iterable

import igraph

from .._labels import Labels
from .._search import INERTIA
from .._sources import GraphSource, Weights
from .options import ByLayer, Options, Resolution, objective_of
from .posing import ObjectiveName, checked_objective
from .solving import solve, solve_levels


def find_communities(
    graph: igraph.Graph,
    *,
    weights: Weights = None,
    objective: ObjectiveName = "modularity",
    resolution: Resolution | ByLayer = 1.0,
    layers: str | Iterable[Hashable] | None = None,
    layer_weights: ByLayer | None = None,
    n_communities: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    vertex_sizes: Labels | None = None,
    initial_membership: Labels | None = None,
    fixed: Labels | None = None,
    previous: Labels | None = None,
    inertia: float = INERTIA,
    n_iterations: int = 1,
    effort: int = 1,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
) -> igraph.VertexClustering:
    """Find connected communities of high quality, by multilevel growth.

    By default it maximises Σ over communities of inside / m − resolution · (volume / 2m)², where m
    is the weight of all edges. A loop counts as igraph counts it: once inside, twice in the volume.

    Args:
        graph: Parallel edges add up. Direction is dropped, unless the objective is `"directed"`.
        weights: An edge attribute's name, or one strength per edge. `None` is unweighted.
        objective: `"modularity"`; `"cpm"`, whose resolution is a least weight per pair of vertices;
            `"directed"`; `"bipartite"`, with the sides in `vs["type"]`; or `"signed"`. `"cpm"` and
            `"signed"` take negative weights.
        resolution: Higher gives smaller communities. `"auto"` takes the first suggestion of
            `scan_resolutions`, or 1 if it has none. With `layers`, a mapping gives each its own.
        layers: An edge attribute's name, or one layer per edge. Each vertex gets one community,
            and each layer is judged against its own chance. For `"modularity"` and `"cpm"`.
        layer_weights: A mapping from layers to how much they count. One that is left out has 1.
        n_communities: Return exactly this many.
        min_size: No community has fewer vertices, unless it is a whole component.
        max_size: No community has more vertices.
        vertex_sizes: How many each vertex stands for, in those two limits and under `"cpm"`: whole
            numbers, in any form that `initial_membership` takes.
        initial_membership: Start here in place of growth: a clustering, one label per vertex,
            a vertex attribute's name, or a mapping. A vertex without a label starts alone.
            Connectedness comes first: if its communities are connected and meet the limits, the
            result scores no lower.
        fixed: A mapping from some vertices to labels. Those with one label end together, connected
            or not, those with different labels apart, and others may join them. One boolean per
            vertex says who keeps the label of `initial_membership`.
        previous: The result for an earlier state of the graph, or its labels in any of those
            forms. Communities keep their labels, and change only where that gains enough.
        inertia: With `previous`, what a vertex must gain to leave its community, as a share of its
            strength. Higher is steadier, and lower follows the graph more closely.
        n_iterations: Passes over the levels. Negative: until they gain nothing, with small
            ensembles in between.
        effort: About how many searches to combine. It takes time in proportion, and never
            scores below 1.
        seed: The same seed gives the same result, at any number of threads.
        threads: `None` is every CPU available.
        progress: Draw a bar on stderr.

    Returns:
        The communities, largest first, with the attributes `resolution` and `quality`, the
        objective's value. With `fixed`, `labels` holds each one's label or `None`. With `previous`
        it holds the lasting ones, `changed` lists those that are new or have other members,
        `events` says which were born, ended or changed, and `next_label` is the first number that
        has never been one.
        `.modularity` is always undirected and at resolution 1, and NaN with negative weights.

    Raises:
        ValueError: For limits that cannot be met, with the range that works.

    Examples:
        >>> clubs = find_communities(igraph.Graph.Famous("Zachary"))
        >>> clubs.sizes(), round(clubs.modularity, 4)
        ([12, 11, 6, 5], 0.4198)
    """
    options = Options(
        objective=objective,
        resolution=resolution,
        layer_weights=layer_weights,
        n_communities=n_communities,
        min_size=min_size,
        max_size=max_size,
        vertex_sizes=vertex_sizes,
        initial_membership=initial_membership,
        fixed=fixed,
        previous=previous,
        inertia=inertia,
        n_iterations=n_iterations,
        effort=effort,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    source = GraphSource(graph, weights, objective_of(options), layers)
    return solve(source, options).as_clustering(graph)


def find_hierarchy(
    graph: igraph.Graph,
    *,
    weights: Weights = None,
    objective: ObjectiveName = "modularity",
    resolution: Resolution = 1.0,
    seed: int = 0,
    threads: int | None = None,
) -> list[igraph.VertexClustering]:
    """Find up to five nested levels of connected communities, from fine to coarse.

    The last is what `find_communities` gives for the same arguments. The first is what growth
    finds inside those, before modularity merges small communities.

    Examples:
        >>> triangles = igraph.Graph.Full(3) * 12
        >>> triangles.add_edges([(v, (v + 1) % 36) for v in range(2, 36, 3)])
        >>> [len(level) for level in find_hierarchy(triangles)]
        [12, 6]
    """
    source = GraphSource(graph, weights, checked_objective(objective))
    levels = solve_levels(source, objective, resolution, seed, threads)
    return [level.as_clustering(graph) for level in levels]
