"""What the manual promises of a partition, worked out plainly and apart from the library."""

import math

import numpy as np
from scipy.sparse import coo_array, csgraph


def ends_of(graph):
    return np.array(graph.get_edgelist(), int).reshape(-1, 2)


def is_tame(weights):
    """Whether sums and products of the weights stay within floats."""
    return weights is None or np.abs(weights).max(initial=0) < 1e100


def parts(graph, weights, labels=None):
    """Each vertex's connected part of its community. Any edge connects, unless it weighs 0."""
    n, ends = graph.vcount(), ends_of(graph)
    ends = ends if weights is None else ends[weights != 0]
    if labels is not None:
        ends = ends[np.equal(*np.asarray(labels)[ends.T])]
    return csgraph.connected_components(coo_array((np.ones(len(ends)), ends.T), (n, n)))[1]


def check_connected(graph, weights, labels):
    assert len(set(parts(graph, weights, labels).tolist())) == len(set(labels)), "not connected"


def check_numbered_by_size(labels):
    known, firsts, sizes = np.unique(labels, return_index=True, return_counts=True)
    assert known.tolist() == np.lexsort((firsts, -sizes)).tolist(), "not numbered by size"


def check_nested(fine, coarse):
    assert len(set(zip(fine, coarse, strict=True))) == len(set(fine)), "not nested"


def check_same_partition(these, those):
    check_nested(these, those)
    check_nested(those, these)


def check_fixed(graph, weights, found, fixed):
    for vertex, label in fixed.items():
        assert found.labels[found.membership[vertex]] == label
    homes = {found.membership[vertex] for vertex in fixed}
    assert len(homes) == len(set(fixed.values()))
    part = parts(graph, weights, found.membership)
    anchored = set(part[list(fixed)].tolist())
    free = {(x, home) for x, home in zip(part.tolist(), found.membership, strict=True)}
    free = [home for x, home in free if x not in anchored]
    assert len(free) == len(set(free)) and not homes & set(free), "a part holds no fixed vertex"


def check_limits(graph, weights, labels, options):
    sizes = np.bincount(labels, options.get("vertex_sizes"))
    assert len(sizes) == options.get("n_communities", len(sizes))
    assert sizes.max() <= options.get("max_size", math.inf)
    ends = ends_of(graph) if weights is None else ends_of(graph)[weights != 0]
    sides = np.asarray(labels)[ends]
    with_neighbors = sides[sides[:, 0] != sides[:, 1]].ravel()
    assert (sizes[with_neighbors] >= options.get("min_size", 1)).all(), "below min_size"


def quality(graph, weights, labels, objective="modularity", resolution=1, layers=None, sizes=None):
    """By the formulas of docs/objectives.md and docs/layers.md."""
    ends, labels = ends_of(graph), np.asarray(labels)
    weights = np.ones(len(ends)) if weights is None else weights
    if not (total := np.abs(weights).sum()):
        return math.nan
    if objective == "bipartite":
        ends = np.where(np.array(graph.vs["type"])[ends[:, :1]], ends, ends[:, ::-1])
    tails, heads = labels[ends.T]
    inside = weights[tails == heads].sum()
    layers = (
        np.zeros(len(ends), int) if layers is None else np.unique(layers, return_inverse=True)[1]
    )
    if objective == "cpm":
        counts = np.bincount(labels, sizes)
        return (
            inside - resolution * (layers.max() + 1) * (counts * (counts - 1.0)).sum() / 2
        ) / total
    if objective == "signed":
        layers = (weights < 0).astype(int)
    shape = layers.max() + 1, labels.max() + 1
    out, into = (coo_array((weights, (layers, end)), shape).tocsr() for end in (tails, heads))
    if objective not in ("directed", "bipartite"):
        out = into = (out + into) / 2
    totals = np.bincount(layers, weights)
    expected = out.multiply(into).sum(axis=1)[totals != 0] / totals[totals != 0]
    return (inside - resolution * expected.sum()) / total


def check_close(found, expected):
    assert np.isclose(found, expected, 1e-6, 1e-6, equal_nan=True), f"{found} is not {expected}"
