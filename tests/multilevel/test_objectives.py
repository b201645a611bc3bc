"""Identities that every objective must keep, against the formulas written out plainly."""

import math
import pickle
import random

import igraph
import leidenalg
import numpy as np
import pytest
from graphs import all_connected, clique_chain, groups, karate, large_graph, messy_graphs
from hypothesis import given, settings
from hypothesis import strategies as st

from hgigraph import compare, find_communities, find_hierarchy
from hgigraph._engine import Run
from hgigraph._engine.kernels.levels import Engine
from hgigraph._graph import renumbered
from hgigraph._multilevel import OBJECTIVES, posed
from hgigraph._sources import GraphSource
from hgigraph._support import Workers

every_objective = pytest.mark.parametrize("objective", OBJECTIVES)
pytestmark = pytest.mark.filterwarnings("ignore:.*leaves every vertex alone")
resolutions = st.sampled_from([0, 0.1, 0.7, 1, 2])


def suited(graph, weights, objective):
    """The graph with the direction, sides or signs that the objective takes."""
    rng = np.random.default_rng(graph.ecount())
    edges = [edge[:: rng.choice([1, -1])] for edge in graph.get_edgelist()]
    if objective == "bipartite":
        edges = [(a & ~1, b | 1) for a, b in edges]
    n = graph.vcount() + graph.vcount() % 2
    graph = igraph.Graph(n, edges, directed=objective == "directed")
    graph.vs["type"] = [vertex % 2 for vertex in range(n)]
    if objective in ("cpm", "signed") and weights is not None:
        weights = (weights * rng.choice([1, 1, 1, -1], len(weights))).tolist()
    return graph, weights


def by_formula(graph, weights, objective, resolution, labels):
    labels = np.array(labels)
    w = np.ones(graph.ecount()) if weights is None else np.array(weights, float)
    m = np.abs(w).sum()
    if m == 0:
        return math.nan
    ends = np.array(graph.get_edgelist())
    if objective == "bipartite":
        ends = np.where(ends[:, :1] % 2, ends[:, ::-1], ends)
    tails, heads = labels[ends.T]

    def sums(values):
        return (np.bincount(end, values, len(labels)) for end in (tails, heads))

    def newman(values):
        return (sum(sums(values)) ** 2).sum() / (4 * values.sum()) if values.any() else 0

    sizes = np.bincount(labels)
    expected = {
        "modularity": newman(np.abs(w)),
        "cpm": (sizes * (sizes - 1) / 2).sum(),
        "directed": np.dot(*sums(w)) / m,
        "bipartite": np.dot(*sums(w)) / m,
        "signed": newman(np.maximum(w, 0)) - newman(np.maximum(-w, 0)),
    }
    return (w[tails == heads].sum() - resolution * expected[objective]) / m


def close(value):
    return pytest.approx(value, abs=1e-9, nan_ok=True)


@every_objective
@given(messy_graphs(), resolutions)
def test_quality_is_the_formula_and_communities_are_connected(objective, case, resolution):
    graph, weights = suited(*case, objective)
    options = {"weights": weights, "objective": objective, "resolution": resolution}
    found, levels = find_communities(graph, **options), find_hierarchy(graph, **options)
    assert levels[-1].membership == found.membership
    for level in [found, *levels]:
        assert level.quality == close(
            by_formula(graph, weights, objective, resolution, level.membership)
        )
        assert all_connected(level, weights and np.abs(weights))


@every_objective
@given(messy_graphs(), resolutions)
def test_moves_gain_what_they_predict(objective, case, resolution):
    graph, weights = suited(*case, objective)
    problem = posed(GraphSource(graph, weights, objective), objective, Workers()).problem.at(
        resolution
    )
    labels = renumbered(np.random.default_rng(0).integers(0, 5, graph.vcount(), np.int32))
    before = by_formula(graph, weights, objective, resolution, labels)
    engine = Engine(problem, Run(Workers()), labels)
    engine.move_locally()
    labels, gain = engine.labels, 2 * engine.gain / problem.graph.total_strength
    assert gain >= 0
    assert by_formula(graph, weights, objective, resolution, labels) == close(before + gain)


@every_objective
@given(messy_graphs(), resolutions)
def test_contraction_keeps_quality(objective, case, resolution):
    graph, weights = suited(*case, objective)
    task = posed(GraphSource(graph, weights, objective), objective, Workers()).at(resolution)
    rng = np.random.default_rng(0)
    pieces = renumbered(rng.integers(0, graph.vcount(), graph.vcount(), np.int32))
    labels = rng.integers(0, 3, pieces.max() + 1, np.int32)
    coarse = task._replace(problem=task.problem.contracted(pieces, len(labels), Workers()))
    labels = renumbered(labels)
    assert coarse.quality(labels, Workers()) == close(
        by_formula(graph, weights, objective, resolution, labels[pieces])
    )


@every_objective
@settings(max_examples=40)
@given(messy_graphs(), st.sampled_from([{"n_iterations": -1}, {"n_iterations": 3}, {"effort": 4}]))
def test_more_work_or_a_warm_start_is_never_worse(objective, case, work):
    graph, weights = suited(*case, objective)
    options = {"weights": weights, "objective": objective, "resolution": 0.5}
    once = find_communities(graph, **options)
    for more in (work, {"initial_membership": once}):
        found = find_communities(graph, **options, **more)
        assert not found.quality < once.quality - 1e-9
        assert all_connected(found, weights and np.abs(weights))


@every_objective
@pytest.mark.parametrize(
    "limits",
    [{"max_size": 20}, {"min_size": 45}, {"n_communities": 3}, {"n_communities": 40, "effort": 2}],
)
def test_limits_hold(objective, limits):
    graph, weights = suited(large_graph(400), [1.0] * 2000, objective)
    graph.es["weight"] = weights
    graph = graph.simplify(combine_edges="first").connected_components("weak").giant()
    resolution = 0.05 if objective == "cpm" else 1
    found = find_communities(
        graph, weights="weight", objective=objective, resolution=resolution, **limits
    )
    assert limits.get("min_size", 1) <= min(found.sizes())
    assert max(found.sizes()) <= limits.get("max_size", 400)
    assert len(found) == limits.get("n_communities", len(found))
    assert all_connected(found)


@every_objective
def test_threads_change_nothing_and_the_peer_is_no_better(objective, every_thread):
    graph, weights = suited(large_graph(6000), [1.0] * 30_000, objective)
    options = {"weights": weights, "objective": objective}
    options["resolution"] = 0.03 if objective == "cpm" else 1.2
    alone, shared = (find_communities(graph, threads=t, **options) for t in (1, 3))
    assert alone.membership == shared.membership
    peers = ["leidenalg"] if objective == "signed" else ["leiden", "leidenalg"]
    result = compare(graph, methods=["multilevel", *peers], repeats=1, isolate=False, **options)
    ours, *others = (record["quality"] for record in result.to_records())
    assert ours == close(alone.quality)
    assert all(ours - 0.03 < other < ours + 0.006 for other in others)


@pytest.mark.parametrize("objective", ["directed", "bipartite"])
@pytest.mark.parametrize("n", [60, 600, 6000])
def test_no_objective_scores_below_the_partition_of_plain_modularity(objective, n):
    graph, _ = suited(large_graph(n), None, objective)
    plain = find_communities(graph.as_undirected(mode="each")).membership
    found = find_communities(graph, objective=objective)
    assert found.quality >= by_formula(graph, None, objective, 1, plain) - 1e-9


def test_quality_agrees_with_the_peers():
    random.seed(0)
    graph = igraph.Graph.Erdos_Renyi(80, m=300, directed=True)
    weights = np.random.default_rng(0).uniform(1, 5, 300).tolist()
    found = find_communities(graph, weights=weights, objective="directed", resolution=1.3)
    assert found.quality == close(graph.modularity(found.membership, weights, 1.3, directed=True))
    assert found.modularity == close(graph.modularity(found.membership, weights, directed=False))

    graph.to_undirected("each")
    found = find_communities(graph, weights=weights, resolution=0.8)
    assert found.quality == close(graph.modularity(found.membership, weights, 0.8))
    found = find_communities(graph, weights=weights, objective="cpm", resolution=0.4)
    peer = leidenalg.CPMVertexPartition(graph, found.membership, weights, resolution_parameter=0.4)
    assert found.quality == close(peer.quality() / 2 / sum(weights))


@pytest.mark.parametrize("unit", [1e-300, 0.1, 1, 7, 1e300])
def test_cpm_counts_in_the_callers_unit_and_has_no_resolution_limit(unit):
    graph = clique_chain(200, 4, closed=True)
    weights = [unit] * graph.ecount()
    found = find_communities(graph, weights=weights, objective="cpm", resolution=unit / 2)
    assert groups(found.membership) == groups(np.arange(800) // 4)
    assert found.quality == close(3 / 7)


def test_foes_end_apart():
    graph = igraph.Graph.Full(8)
    weights = [1 if a // 4 == b // 4 else -1 for a, b in graph.get_edgelist()]
    for objective in ("cpm", "signed"):
        found = find_communities(graph, weights=weights, objective=objective, resolution=0.5)
        found = pickle.loads(pickle.dumps(found))
        assert found.membership == [0] * 4 + [1] * 4 and math.isnan(found.modularity)


@pytest.mark.filterwarnings("error")
def test_cpm_warns_of_a_resolution_that_joins_nothing():
    with pytest.warns(UserWarning, match="leaves every vertex alone") as caught:
        assert (
            len(find_communities(karate(), weights=[3] * 78, objective="cpm", resolution=3)) == 34
        )
    *_, low, _, high = str(caught[0].message).split()
    for resolution in map(float, (low, high)):
        found = find_communities(karate(), weights=[3] * 78, objective="cpm", resolution=resolution)
        assert 1 < len(found) < 34


def typed(edges, types):
    return igraph.Graph(edges, vertex_attrs={"type": types})


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (karate(), {"objective": "CPM"}, "one of 'modularity', 'cpm'"),
        (karate(), {"objective": "directed"}, "needs a directed graph"),
        (karate(), {"objective": "bipartite"}, r'vs\["type"\], which the graph lacks'),
        (typed([(0, 1), (1, 2)], [0, 1, 1]), {"objective": "bipartite"}, r"\(1, 2\) stays on one"),
        (typed([(0, 1), (1, 1)], [0, 1]), {"objective": "bipartite"}, r"\(1, 1\) stays on one"),
        (typed([(0, 1), (1, 2)], [0, 1, 2]), {"objective": "bipartite"}, "one of two values"),
        (karate(), {"objective": "cpm", "resolution": "auto"}, "is for modularity"),
        (karate(), {"weights": [-1] * 78}, 'objective="cpm" and objective="signed"'),
        (karate(), {"weights": [math.nan] * 78, "objective": "signed"}, "edge 0 .* finite"),
    ],
)
def test_what_has_no_meaning_is_refused(graph, options, message):
    for find in (find_communities, find_hierarchy):
        with pytest.raises(ValueError, match=message):
            find(graph, **options)


def test_the_warning_of_direction_names_the_objective():
    with pytest.warns(UserWarning, match='objective="directed"'):
        find_communities(igraph.Graph([(0, 1)], directed=True))


@every_objective
@pytest.mark.parametrize("n", [0, 3])
def test_no_edges(objective, n):
    graph = igraph.Graph(n, directed=objective == "directed", vertex_attrs={"type": [0] * n})
    found = find_communities(graph, objective=objective, weights=[])
    assert found.membership == list(range(n)) and math.isnan(found.quality)
