"""How communities relate: the roles of vertices, the links between communities, and overlaps."""

from typing import NamedTuple

import numpy as np

from .._graph import (
    UNWEIGHTED,
    Adjacency,
    Links,
    compacted,
    crossed,
    group_by,
    looked_up,
    rounded,
    summed,
    summed_rows,
)
from .._support import Workers
from .figures import ROUNDING, Figures, best_in_rows, exceeds, volumes_of
from .kernels.boundaries import crossing_edges

BRIDGES = 3
_LEAST_EDGES = 2  # to a second community, since one edge may be an accident


class Roles(NamedTuple):
    """A value for each vertex."""

    within_z: np.ndarray
    participation: np.ndarray
    second: np.ndarray  # -1 is none
    second_share: np.ndarray


class CommunityLinks(NamedTuple):
    """A value for each linked pair of communities, heaviest first."""

    community: np.ndarray  # the larger of the two
    other: np.ndarray
    weight: np.ndarray
    expected: np.ndarray
    bridges: np.ndarray  # a row of vertices, with -1 for none


def roles_of(graph: Adjacency, figures: Figures) -> Roles:
    """Guimerà and Amaral's (2005) within-module z-score and participation coefficient."""
    labels, inner, sizes = figures["labels"], figures["inner"], figures["size"]
    means = (2 * figures["inside"] / sizes).take(labels)
    relative = _ratios(inner - means, means)  # the squares of tiny weights would underflow
    deviations = np.sqrt(summed(labels, np.square(relative), len(sizes)) / sizes)
    deviations[deviations < ROUNDING] = 0

    ties = _by_community(Links(*crossing_edges(graph, labels)), len(sizes))
    vertices = ties.owners()
    shares = ties.weights / graph.strengths.take(vertices)
    concentration = summed(vertices, np.square(shares), graph.n)
    concentration += np.square(_ratios(inner, graph.strengths))
    second = best_in_rows(ties.offsets, ties.neighbors, shares, 1)[:, 0]
    is_second = ties.neighbors == second.take(vertices)
    return Roles(
        within_z=_ratios(relative, deviations.take(labels)),
        participation=np.where(second < 0, 0.0, np.maximum(1 - concentration, 0)),
        second=second,
        second_share=summed(vertices, np.minimum(shares, 1) * is_second, graph.n),
    )


def links_of(graph: Adjacency, figures: Figures) -> CommunityLinks:
    """The configuration model expects the product of two communities' strengths over 2m."""
    labels, volumes = figures["labels"], volumes_of(figures)
    ties = _by_community(Links(*crossing_edges(graph, labels)), len(volumes))
    vertices = ties.owners()
    own = looked_up(labels, vertices)
    larger, smaller = np.minimum(own, ties.neighbors), np.maximum(own, ties.neighbors)
    pairs, firsts = compacted(crossed(larger, smaller))
    weights = summed(pairs, ties.weights, len(firsts)) / 2  # each edge stands at both its ends
    bounds, by_pair = group_by(pairs, len(firsts))
    bridges = best_in_rows(bounds, vertices.take(by_pair), ties.weights.take(by_pair), BRIDGES)
    order = np.lexsort((smaller[firsts], larger[firsts], -rounded(weights)))
    community, other = larger[firsts[order]], smaller[firsts[order]]
    return CommunityLinks(
        community=community,
        other=other,
        weight=weights[order],
        expected=volumes[community] / graph.total_strength * volumes[other],
        bridges=bridges[order],
    )


def cover_of(graph: Adjacency, figures: Figures, share: float) -> tuple[np.ndarray, np.ndarray]:
    """Community c's members, own and further, are `members[bounds[c]:bounds[c + 1]]`, in order."""
    labels, volumes = figures["labels"], volumes_of(figures)
    edges = Links(*crossing_edges(graph, labels))
    ties = _by_community(edges, len(volumes))
    counts = _by_community(edges._replace(weights=UNWEIGHTED), len(volumes)).weights
    several = np.flatnonzero(counts >= _LEAST_EDGES)
    vertices, others = ties.owners()[several], ties.neighbors[several]
    weights = ties.weights[several]
    expected = graph.strengths[vertices] / graph.total_strength * volumes[others]
    with np.errstate(over="ignore"):
        joins = exceeds(weights, expected) & ~exceeds(share * figures["inner"][vertices], weights)
    members = np.append(np.arange(graph.n), vertices[joins])
    by_vertex = members.argsort(kind="stable")
    bounds, places = group_by(np.append(labels, others[joins])[by_vertex], len(volumes))
    return bounds, members[by_vertex[places]]


def _by_community(edges: Links, count: int) -> Links:
    """Each vertex's weight to each other community."""
    n = len(edges.offsets) - 1
    return summed_rows(edges, np.arange(n, dtype=np.int32), n, count, Workers())


def _ratios(dividends: np.ndarray, divisors: np.ndarray) -> np.ndarray:
    """With 0 where the divisor is 0."""
    return np.divide(dividends, divisors, out=np.zeros(len(divisors)), where=divisors > 0)
