"""`find_communities` and `find_hierarchy`, the calls that take an igraph graph."""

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
    """Partition a graph into connected communities, by multilevel growth.

    By default, the search maximises modularity (Newman and Girvan, 2004):

        Q = Σ over communities c of  w(c) / m − resolution · (K(c) / 2m)²

    Here w(c) is the weight of the edges inside c, K(c) is the sum of the strengths of its vertices,
    and m is the weight of all edges. As in igraph, a loop counts once in w(c) and twice in K(c).

    Args:
        graph: The graph to partition. The weights of parallel edges add up. The direction of edges
            is ignored unless the objective is `"directed"`.
        weights: The name of an edge attribute, or one weight per edge. A higher weight is a
            stronger tie. With `None`, every edge has the weight 1.
        objective: The quality function to maximise. `"modularity"` is given above. `"cpm"` is the
            constant Potts model, whose resolution is the least weight per pair of vertices that a
            community must have. `"directed"`, `"bipartite"` and `"signed"` are the forms of
            modularity for such graphs, and `"bipartite"` reads the two sides from `vs["type"]`.
            Only `"cpm"` and `"signed"` accept negative weights.
        resolution: A higher resolution gives smaller communities. `"auto"` uses the first
            resolution that `scan_resolutions` suggests, or 1 if it suggests none. With `layers`, a
            mapping gives each layer its own resolution.
        layers: The layer of each edge in a multiplex network, as the name of an edge attribute or
            as one value per edge. A vertex has the same community in all layers, but each layer has
            its own null model. The objective must be `"modularity"` or `"cpm"`.
        layer_weights: A mapping from each layer to its weight in the objective. A layer that is
            left out has the weight 1.
        n_communities: The exact number of communities to return.
        min_size: The fewest vertices that a community may have. A connected component that is
            smaller becomes one community.
        max_size: The most vertices that a community may have.
        vertex_sizes: A whole number for each vertex, which then counts as that many vertices in
            `min_size`, in `max_size` and under `"cpm"`. It may have any form that
            `initial_membership` accepts.
        initial_membership: A partition to start from, in place of growth. It may be a clustering,
            one label per vertex, the name of a vertex attribute, or a mapping from vertices to
            labels. A vertex without a label starts alone. If these communities are connected and
            meet the limits, the result scores no lower. A disconnected community is split, even if
            that lowers the score.
        fixed: A mapping from some vertices to known labels. Vertices with the same label end in the
            same community, even if it is then disconnected, and vertices with different labels end
            in different communities. The other vertices may join them. Alternatively, one boolean
            per vertex marks those that keep their label from `initial_membership`.
        previous: The result for an earlier state of the graph, or its labels as one label per
            vertex, the name of a vertex attribute, or a mapping. Communities keep their labels, and
            change only where the gain outweighs `inertia`.
        inertia: With `previous`, the gain that a vertex needs in order to leave its community, as a
            share of its strength. A higher value gives steadier communities, and a lower one
            follows the changes in the graph more closely.
        n_iterations: The number of passes over the levels. With a negative number, passes repeat
            until they gain nothing, with small ensembles of searches in between.
        effort: The approximate number of searches to combine. The running time grows in proportion,
            and the result never scores lower than with `effort=1`.
        seed: The random seed. The same seed gives the same result with any number of threads.
        threads: The most threads to use. `None` uses every available CPU.
        progress: Whether to draw a progress bar on stderr.

    Returns:
        A clustering whose communities are numbered from the largest to the smallest. Its `quality`
        is the value of the objective, and its `resolution` is the one that was used. Its
        `modularity` is always the undirected modularity at resolution 1, or NaN if some weights are
        negative.

        With `fixed`, `labels` lists each community's fixed label, or `None` if it has none.

        With `previous`, `labels` lists the lasting labels, which communities keep from one result
        to the next. `changed` lists the labels of communities that are new or whose members
        changed, `events` says which communities were born, ended or changed, and `next_label` is
        the first number that has never been used as a label.

    Raises:
        ValueError: If the limits on the number and sizes of communities cannot be met. The message
            gives the range of values that work.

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
    """Find up to five nested partitions into connected communities, from fine to coarse.

    The last level is the result of `find_communities` for the same arguments, which are described
    there. The first level holds the small communities that growth finds inside those of the last,
    before modularity merges them.

    Examples:
        >>> triangles = igraph.Graph.Full(3) * 12
        >>> triangles.add_edges([(v, (v + 1) % 36) for v in range(2, 36, 3)])
        >>> [len(level) for level in find_hierarchy(triangles)]
        [12, 6]
    """
    source = GraphSource(graph, weights, checked_objective(objective))
    levels = solve_levels(source, objective, resolution, seed, threads)
    return [level.as_clustering(graph) for level in levels]
