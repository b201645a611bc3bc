"""Cases for `find_communities`, under any mix of options, and for the other kinds of input."""

import re

import igraph
import numpy as np
import pandas
from scipy.sparse import coo_array

from . import guarantees
from .guarantees import check_close, ends_of, is_tame

OBJECTIVES = ["modularity"] * 4 + ["cpm", "directed", "bipartite", "signed"]
LIMITS = {"n_communities", "min_size", "max_size"}
REFUSAL = re.compile("found no |cannot be divided|n_communities must|max_size must|contradict")


def search(case):
    graph, weights, options = _problem(case)
    if case.maybe(0.4):
        options |= _limits(case, graph, weights, options.get("vertex_sizes"))
    options |= _labels(case, graph.vcount())
    options |= case.some(0.1, n_iterations=[-1, 0, 2, 3], effort=[2, 3, 7])
    edges = graph.get_edgelist()
    try:
        found = case.call("find_communities", graph, weights=weights, **options)
    except ValueError as error:
        may_refuse = len(options.keys() & (LIMITS | {"fixed"})) > 1
        if may_refuse and REFUSAL.search(str(error)):
            return
        raise
    assert graph.get_edgelist() == edges
    _check(graph, weights, options, found)
    case.choice(RESTATEMENTS)(case, graph, weights, options, found)


def tight_limits(case):
    """Narrow ranges of size on small graphs, where the last resorts are reached."""
    graph, weights = case.graph(most=300)
    low = case.up_to(graph.vcount() // 2, 2)
    options = {"min_size": low, "max_size": low + case.choice([0, 1, 2]), **case.run_options()}
    try:
        _check(
            graph,
            weights,
            options,
            case.call("find_communities", graph, weights=weights, **options),
        )
    except ValueError as error:
        if not REFUSAL.search(str(error)):
            raise


def _problem(case):
    objective = case.choice(OBJECTIVES)
    graph, weights = case.graph(objective)
    options = {"objective": objective, **case.run_options()}
    options |= case.some(0.4, resolution=[0, 0.01, 0.3, 2, 50, 1e6])
    if objective == "cpm":
        options["resolution"] = case.choice([0, 0.001, 0.03, 0.3, 1])
    if objective in ("modularity", "cpm") and graph.ecount() and case.maybe(0.25):
        options["layers"] = np.array(case.labels(graph.ecount()))
        options |= case.some(layer_weights=[{int(options["layers"][0]): x} for x in (0.25, 3)])
    elif objective == "modularity" and case.maybe(0.05):
        options["resolution"] = "auto"
    if case.maybe(0.15):
        options["vertex_sizes"] = case.arrays.integers(1, case.up_to(50, 2), graph.vcount())
    return graph, weights, options


def _limits(case, graph, weights, sizes):
    """Each could be met alone."""
    n, sizes = graph.vcount(), np.ones(graph.vcount(), int) if sizes is None else sizes
    low, high = sorted(case.up_to(int(sizes.sum())) for _ in range(2))
    limits = {
        "n_communities": case.up_to(n, int(guarantees.parts(graph, weights).max()) + 1),
        "min_size": low,
        "max_size": max(high, int(sizes.max())),
    }
    return dict(case.sample(list(limits.items()), case.choice([1, 1, 2, 3])))


def _labels(case, n):
    options, draw = {}, case.random()
    if draw < 0.12:
        options["initial_membership"] = case.labels(n, case.choice([0, 0.3]))
    elif draw < 0.24:
        options["previous"] = case.labels(n, case.choice([0, 0.3]))
        options |= case.some(inertia=[0, 0.5, 1e9])
    if case.maybe(0.12):
        count = case.up_to(5)
        options["fixed"] = {
            v: f"x{case.randrange(count)}" for v in case.sample(range(n), case.up_to(n))
        }
    return options


def _check(graph, weights, options, found):
    guarantees.check_numbered_by_size(found.membership)
    guarantees.check_limits(graph, weights, found.membership, options)
    if "fixed" in options:
        guarantees.check_fixed(graph, weights, found, options["fixed"])
    else:
        guarantees.check_connected(graph, weights, found.membership)
    if "previous" in options:
        assert len(set(found.labels)) == len(found) and set(found.changed) <= set(found.labels)
    if is_tame(weights) and "layer_weights" not in options:
        check_close(found.quality, _quality(graph, weights, options, found, found.membership))


def _quality(graph, weights, options, found, labels):
    objective, layers = options.get("objective", "modularity"), options.get("layers")
    sizes = options.get("vertex_sizes")
    return guarantees.quality(graph, weights, labels, objective, found.resolution, layers, sizes)


def on_other_threads(case, graph, weights, options, found):
    options = options | {"threads": 1 + options.get("threads", 2) % 3}
    again = case.call("find_communities", graph, weights=weights, **options)
    assert again.membership == found.membership


def in_another_order(case, graph, weights, options, found):
    order = case.arrays.permutation(graph.ecount())
    other = igraph.Graph(graph.vcount(), ends_of(graph)[order].tolist(), graph.is_directed())
    other.vs["type"] = graph.vs["type"]
    if "layers" in options:
        options = options | {"layers": options["layers"][order]}
    weights = None if weights is None else weights[order]
    again = case.call("find_communities", other, weights=weights, **options)
    assert again.membership == found.membership


def in_another_unit(case, graph, weights, options, found):
    if not is_tame(weights):
        return
    unit = case.choice([3.7, 0.001, 6e20])
    weights = unit * (np.ones(graph.ecount()) if weights is None else weights)
    if options["objective"] == "cpm":
        options = options | {"resolution": unit * options["resolution"]}
    again = case.call("find_communities", graph, weights=weights, **options)
    assert again.membership == found.membership


def from_a_table(case, graph, weights, options, found):
    if options["objective"] == "bipartite":
        return
    table, options = pandas.DataFrame(ends_of(graph), columns=["a", "b"]), dict(options)
    columns = {
        "source": "a",
        "target": "b",
        "weight": weights,
        "layer": options.pop("layers", None),
    }
    series = case.call("cluster_edges", table, vertices=range(graph.vcount()), **columns, **options)
    guarantees.check_same_partition(series.sort_index().tolist(), found.membership)


def from_a_matrix(case, graph, weights, options, found):
    if "layers" in options or options["objective"] == "bipartite" or not graph.is_simple():
        return
    weights = np.ones(graph.ecount()) if weights is None else weights
    matrix = coo_array((weights, ends_of(graph).T), (graph.vcount(),) * 2)
    matrix = matrix if graph.is_directed() else matrix + matrix.T
    labels = case.call("cluster_matrix", matrix.asformat(case.choice(["csr", "coo"])), **options)
    guarantees.check_same_partition(labels.tolist(), found.membership)


def with_more_effort(case, graph, weights, options, found):
    if not options.keys() & {"effort", "previous"}:
        again = case.call("find_communities", graph, weights=weights, effort=2, **options)
        _check(graph, weights, options, again)
        _check_no_lower(again.quality, found.quality)


def from_its_own_result(case, graph, weights, options, found):
    if not options.keys() & {"fixed", "previous"}:
        options = options | {"initial_membership": found, "resolution": found.resolution}
        again = case.call("find_communities", graph, weights=weights, **options)
        _check(graph, weights, options, again)
        _check_no_lower(again.quality, found.quality)


def updated_without_change(case, graph, weights, options, found):
    if "initial_membership" not in options and options.get("n_iterations") != 0:
        options = options | {"previous": found}
        again = case.call("find_communities", graph, weights=weights, **options)
        assert again.membership == found.membership
        assert again.changed == [] or "fixed" in options


def _check_no_lower(new, old):
    assert not new < old - 1e-9 * max(1, abs(old)), f"{new} is below {old}"


RESTATEMENTS = [
    *(on_other_threads, in_another_order, in_another_unit, from_a_table, from_a_matrix),
    *(with_more_effort, from_its_own_result, updated_without_change),
]
