"""`local_community`: explore past the community's edge, then look back for where it was."""

import math
from collections.abc import Iterable, Iterator
from operator import itemgetter

import igraph
import numpy as np

from .._graph import Adjacency, check_graph, split_apart
from .._names import VertexLike, vertex_ids
from .._sources import Weights
from .._support import whole_number
from .large_sets import is_several, trimmed
from .neighborhood import MOST_MEMBERS, MOST_RINGS, Neighborhood
from .rows import GraphRows, RowReader
from .score import PlantedModel
from .widening import is_complete, part_around, widened

_FIRST_RING = 256  # of a hub's neighbours, only so many
_PATIENCE = 600  # members to read while nothing looks like a community


def local_community(
    graph: igraph.Graph,
    sources: VertexLike | Iterable[VertexLike],
    *,
    weights: Weights = None,
    max_size: int | None = None,
) -> igraph.VertexSeq:
    """Find the community around one or several vertices, reading only their neighbourhood.

    Every member is linked to a source through other members. Loops are ignored.

    Args:
        graph: Direction is dropped, and parallel edges add up.
        sources: A vertex or several, by id, by name or as `igraph.Vertex`.
        weights: An edge attribute's name, or one strength per edge. Only the weights that the
            query reads are checked.
        max_size: The most vertices to return.

    Returns:
        The members, sources included, by rising id.

    Examples:
        >>> cliques = igraph.Graph.Full(5) * 2
        >>> _ = cliques.add_edge(4, 5)
        >>> local_community(cliques, 5).indices
        [5, 6, 7, 8, 9]
    """
    check_graph(graph, takes_only_graphs=True)
    ids = vertex_ids(graph, sources)
    if not ids:
        raise ValueError("sources must hold at least one vertex")
    return graph.vs[members_around(GraphRows(graph, weights), ids, max_size)]


def members_around(rows: RowReader, ids: list[int], max_size: int | None) -> list[int]:
    """The same by ids, which must be sorted and distinct."""
    limit = rows.n if max_size is None else whole_number("max_size", max_size, len(ids))
    around = Neighborhood(rows, ids)
    if around.volume == 0:
        return ids
    best_size = _explore(around, limit)

    region = around.subgraph()
    members = _best_set(region, around.model(), len(ids), best_size, limit)
    if not is_complete(around, members):
        region, members = widened(around, region, members, len(ids), limit)
    parts = split_apart(region, members.astype(np.int32))
    reached = parts <= parts[: len(ids)].max()  # parts are numbered by their first vertex
    return np.sort(around.ids[around.members[reached]]).tolist()


def _explore(around: Neighborhood, limit: int) -> int:
    """Read ring after ring until the score has clearly peaked. Returns the size at the peak."""
    best, best_size = -math.inf, len(around.members)
    ring = around.closest(_FIRST_RING)
    for _ in range(MOST_RINGS):
        if not len(ring):
            break
        around.read(ring)
        size, unit = len(around.members), around.mean_weight
        inside = around.links[around.members].sum()
        score = around.model().score(inside / unit, around.volume / unit, size)
        if score > best:
            best, best_size = score, size
        enough = 1.5 * best_size + 30 if best > 0 else max(_PATIENCE, 1.3 * best_size)
        if size > min(enough, 4 * limit + _PATIENCE, MOST_MEMBERS):
            break
        ring = around.closest(2 + size // 2)
    return best_size


def _best_set(
    region: Adjacency, model: PlantedModel, n_sources: int, best_size: int, limit: int
) -> np.ndarray:
    """The mask with the best score, among the refined drafts that are a single community."""

    def ranked(drafts: list[np.ndarray]) -> list[np.ndarray]:
        scored = [each for draft in drafts for each in model.refine(region, draft, n_sources)]
        scored.sort(key=itemgetter(0), reverse=True)
        return [members for _, members in scored if np.count_nonzero(members) <= limit]

    drafts = list(_drafts(region, n_sources, best_size, limit))
    if not is_several(region, best := ranked(drafts)[0], model):
        return best
    # It may be one of two true groups with some of the other.
    candidates = ranked([*drafts, trimmed(region, best, model, n_sources)])
    single = (members for members in candidates if not is_several(region, members, model))
    return next(single, min(candidates, key=np.count_nonzero))


def _drafts(region: Adjacency, n_sources: int, best_size: int, limit: int) -> Iterator[np.ndarray]:
    """Masks to refine: the exploration's peak, the sources' part of the region, their triangles."""
    yield np.arange(region.n) < min(best_size, limit)
    yield part_around(region, n_sources, limit, 1)

    is_source = np.arange(region.n) < n_sources
    is_near = region.weight_to(is_source) > 0
    yield is_source | (is_near & (region.weight_to(is_near) > 0))
