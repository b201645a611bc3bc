"""`local_community`: greedy expansion from the sources, ring by ring, until a score has peaked.

Candidate sets from the explored region are then refined, and the best is widened if it looks like
the core of a larger community.
"""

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

_FIRST_RING = 256  # the most neighbours to read at first, in case a source is a hub
_PATIENCE = 600  # how many members to read while nothing looks like a community
# A peak of the score is trusted once the members number this factor times its size, plus a margin.
_PAST_PEAK, _PEAK_MARGIN = 1.5, 30
_PAST_WEAK_PEAK = 1.3  # the factor for a peak whose score is not positive


def local_community(
    graph: igraph.Graph,
    sources: VertexLike | Iterable[VertexLike],
    *,
    weights: Weights = None,
    max_size: int | None = None,
) -> igraph.VertexSeq:
    """Find the community around one or several vertices, reading only their neighbourhood.

    Every member is connected to a source through other members. Loops are ignored.

    Args:
        graph: An igraph graph. Direction is ignored, and the weights of parallel edges add up.
        sources: One vertex or several, by id, by name or as `igraph.Vertex`.
        weights: An edge attribute's name, or one weight per edge. Only the weights that the
            query reads are checked.
        max_size: The most vertices to return.

    Returns:
        The members, sources included, in increasing order of id.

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
    """Find the members of the community around `ids`, which must be sorted and distinct."""
    limit = rows.n if max_size is None else whole_number("max_size", max_size, len(ids))
    around = Neighborhood(rows, ids)
    if around.volume == 0:
        return ids
    best_size = _explore(around, limit)

    region = around.subgraph()
    members = _best_set(region, around.model(), len(ids), best_size, limit)
    if not is_complete(around, members):
        # The set is sparse, or its outer edges lead to the same few vertices, so it is probably
        # part of a larger community. Search a wider region.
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
        inside = around.weight_to_members[around.members].sum()
        score = around.model().score(inside / unit, around.volume / unit, size)
        if score > best:
            best, best_size = score, size
        if best > 0:
            enough = _PAST_PEAK * best_size + _PEAK_MARGIN
        else:
            enough = max(_PATIENCE, _PAST_WEAK_PEAK * best_size)
        if size > min(enough, 4 * limit + _PATIENCE, MOST_MEMBERS):
            break
        ring = around.closest(2 + size // 2)
    return best_size


def _best_set(
    region: Adjacency, model: PlantedModel, n_sources: int, best_size: int, limit: int
) -> np.ndarray:
    """Refine the candidate sets, and return the best of those that are a single community."""

    def ranked(starts: list[np.ndarray]) -> list[np.ndarray]:
        scored = [each for start in starts for each in model.refine(region, start, n_sources)]
        scored.sort(key=itemgetter(0), reverse=True)
        return [members for _, members in scored if np.count_nonzero(members) <= limit]

    starts = list(_starting_sets(region, n_sources, best_size, limit))
    if not is_several(region, best := ranked(starts)[0], model):
        return best
    # In a graph of two communities, the set may be one of them plus a part of the other.
    candidates = ranked([*starts, trimmed(region, best, model, n_sources)])
    single = (members for members in candidates if not is_several(region, members, model))
    return next(single, min(candidates, key=np.count_nonzero))


def _starting_sets(
    region: Adjacency, n_sources: int, best_size: int, limit: int
) -> Iterator[np.ndarray]:
    """Yield three masks to refine.

    They are the set at which the score peaked, the sources' communities in a partition of the
    region, and the sources with those of their neighbours that are adjacent to another.
    """
    yield np.arange(region.n) < min(best_size, limit)
    yield part_around(region, n_sources, limit, 1)

    is_source = np.arange(region.n) < n_sources
    is_near = region.weight_to(is_source) > 0
    yield is_source | (is_near & (region.weight_to(is_near) > 0))
