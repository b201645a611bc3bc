"""Layers: the formula, leidenalg's value, the plain search, and every kind of input."""

import anndata
import igraph
import leidenalg
import numpy as np
import pandas as pd
import polars
import pytest
import scipy.sparse
from graphs import airlines, all_connected, groups, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import cluster_cells, cluster_edges, cluster_matrix, find_communities
from hgigraph._engine import Run, connected
from hgigraph._engine.kernels.levels import Engine
from hgigraph._graph import renumbered
from hgigraph._multilevel import posed
from hgigraph._multilevel.layering import checked_layering
from hgigraph._sources import GraphSource
from hgigraph._support import Workers

WEIGHTS, RESOLUTIONS = {"a": 2.5, "c": 0.3}, {"b": 0.4, "c": 1.7}


def each_layer(graph):
    return {
        name: graph.subgraph_edges(graph.es(layer=name), delete_vertices=False)
        for name in dict.fromkeys(graph.es["layer"])
    }


def leidenalgs_quality(graph, membership, objective, resolutions, weights):
    kind = leidenalg.CPMVertexPartition
    kind = kind if objective == "cpm" else leidenalg.RBConfigurationVertexPartition
    gain = total = 0
    for name, layer in each_layer(graph).items():
        options = {"weights": "weight", "resolution_parameter": resolutions.get(name, 1)}
        gain += weights.get(name, 1) * kind(layer, membership, **options).quality()
        total += weights.get(name, 1) * 2 * sum(layer.es["weight"])
    return gain / total


def problem_of(graph, weights, layers, objective="modularity"):
    source = GraphSource(graph, weights, objective, layers)
    given = [{layers[0]: 0.6}] if len(layers) else [1.0]
    layering = checked_layering(source, objective, dict.fromkeys(layers[-1:], 1.5), given)
    return posed(source, objective, Workers(), None, layering).problem.at(1.0)


@pytest.mark.parametrize("objective", ["modularity", "cpm"])
@pytest.mark.parametrize("weights", [{}, WEIGHTS])
@pytest.mark.parametrize("resolutions", [{}, RESOLUTIONS])
def test_the_quality_is_leidenalgs(objective, weights, resolutions):
    graph = airlines()
    if objective == "cpm":
        resolutions = {name: 0.01 * resolutions.get(name, 1) for name in graph.es["layer"]}
    options = {"objective": objective, "layer_weights": weights, "resolution": resolutions}
    found = find_communities(graph, weights="weight", layers="layer", **options)
    expected = leidenalgs_quality(graph, found.membership, objective, resolutions, weights)
    assert found.quality == pytest.approx(expected, abs=1e-10)
    assert 1 < len(found) < 100 and all_connected(found)
    assert found.resolution == {name: resolutions.get(name, 1) for name in graph.es["layer"]}


def test_it_matches_leidenalg_where_the_sum_of_the_layers_fails():
    graph = airlines()
    kind, parts = leidenalg.RBConfigurationVertexPartition, list(each_layer(graph).values())
    theirs = leidenalg.find_partition_multiplex(parts, kind, weights="weight", seed=0)[0]
    summed = find_communities(graph, weights="weight").membership
    theirs, summed = (leidenalgs_quality(graph, m, "modularity", {}, {}) for m in (theirs, summed))
    found = find_communities(graph, weights="weight", layers="layer")
    assert found.quality > theirs - 0.003 and found.quality > summed + 0.02


@given(messy_graphs(), st.integers(1, 30), st.sampled_from(["modularity", "cpm"]))
def test_moves_gain_what_they_predict_and_contraction_keeps_the_score(case, count, objective):
    (graph, weights), workers = case, Workers()
    rng = np.random.default_rng(graph.ecount())
    problem = problem_of(graph, weights, rng.integers(0, count, graph.ecount()).tolist(), objective)
    labels = renumbered(rng.integers(0, 1 + graph.vcount() // 4, graph.vcount(), np.int32))
    before = problem.score(labels, workers)
    engine = Engine(problem, Run(workers), labels)
    engine.move_locally()
    gain, moved = 2 * engine.gain / problem.objective.total, engine.labels
    assert problem.score(moved, workers) - before == pytest.approx(gain, abs=1e-9 * (1 - before))

    coarse = problem.contracted(labels, labels.max() + 1, workers)
    merged = renumbered(rng.integers(0, 3, coarse.graph.n, np.int32))
    assert coarse.score(merged, workers) == pytest.approx(problem.score(merged[labels], workers))
    found = connected(coarse, merged, Run(workers))
    assert found.score == pytest.approx(problem.score(found.labels[labels], workers))


@pytest.mark.parametrize("count", [2, 3000])
def test_moves_in_rounds_gain_what_they_predict_on_any_number_of_threads(count, every_thread):
    graph, workers = large_graph(6000), Workers()
    layers = np.random.default_rng(0).integers(0, count, graph.ecount()).tolist()
    problem, start = problem_of(graph, None, layers), np.arange(6000, dtype=np.int32) % 2
    engine = Engine(problem.at(3), Run(workers), start)
    engine.move_locally()
    gain, after = 2 * engine.gain / problem.objective.total, engine.labels
    scores = [problem.at(3).score(labels, workers) for labels in (start, after)]
    assert gain > 0.1 and scores[1] - scores[0] == pytest.approx(gain)
    alone, shared = (find_communities(graph, layers=layers, threads=t) for t in (1, 16))
    assert (alone.membership, alone.quality) == (shared.membership, shared.quality)


@given(messy_graphs(), st.sampled_from([{}, {"objective": "cpm", "resolution": 0.01}]))
@pytest.mark.filterwarnings("ignore:.*leaves every vertex alone")
def test_one_layer_is_the_plain_search(case, options):
    graph, weights = case
    plain = find_communities(graph, weights=weights, **options)
    found = find_communities(graph, weights=weights, layers=["x"] * graph.ecount(), **options)
    assert found.membership == plain.membership
    assert found.quality == pytest.approx(plain.quality, nan_ok=True)


def test_a_layer_of_weight_0_is_not_there():
    graph = karate() + [(vertex, 33 - vertex) for vertex in range(17)]
    found = find_communities(graph, layers=[0] * 78 + [1] * 17, layer_weights={0: 7, "1": 0})
    assert found.membership == find_communities(karate()).membership


@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_inverse_totals_give_layers_an_equal_voice(scale):
    graph = airlines()
    table = graph.get_edge_dataframe()

    def with_equal_voices(table):
        weights = 1 / table.groupby("layer")["weight"].sum()
        return cluster_edges(table, weight="weight", layer="layer", layer_weights=weights)

    found = with_equal_voices(table)
    table["weight"] *= np.where(table["layer"] == "a", scale, 1)
    assert with_equal_voices(table).equals(found)
    labels = found.reindex(range(120), fill_value=0).tolist()
    each = [layer.modularity(labels, "weight") for layer in each_layer(graph).values()]
    assert found.attrs["quality"] == pytest.approx(np.mean(each))


def test_every_input_and_order_gives_the_same():
    graph = airlines()
    options = {"layer_weights": WEIGHTS, "resolution": RESOLUTIONS}
    found = find_communities(graph, weights="weight", layers="layer", **options)
    table = graph.get_edge_dataframe().sample(frac=1, random_state=0)
    for rows in table, polars.from_pandas(table), table.astype({"layer": "category"}):
        labels = cluster_edges(rows, weight="weight", layer="layer", vertices=range(120), **options)
        assert labels.tolist() == found.membership
        assert labels.attrs["quality"] == found.quality
    by_series = find_communities(graph, weights="weight", layers=table["layer"], **options)
    assert by_series.membership == found.membership

    matrices = {k: v.get_adjacency_sparse("weight") for k, v in reversed(each_layer(graph).items())}
    assert cluster_matrix(matrices, **options).tolist() == found.membership
    names, order = [f"v{v}" for v in range(120)], np.random.default_rng(0).permutation(120)
    frames = {k: pd.DataFrame(m.toarray(), names, names) for k, m in matrices.items()}
    frames["a"] = frames["a"].iloc[order, order[::-1]]
    assert cluster_matrix(frames, **options).tolist() == found.membership

    cells = anndata.AnnData(obs=pd.DataFrame(index=names), obsp=matrices)
    cluster_cells(cells, obsp=list(matrices), **options)
    assert cells.obs["growth"].astype(int).tolist() == found.membership
    assert cells.uns["growth"]["quality"] == found.quality


def test_cells_take_several_resolutions_and_a_restriction(tmp_path):
    parts = each_layer(airlines(count=2))
    obs = pd.DataFrame({"half": ["x"] * 90 + ["y"] * 30}, map(str, range(120)))
    matrices = {name: layer.get_adjacency_sparse("weight") for name, layer in parts.items()}
    cells = anndata.AnnData(obs=obs, obsp=matrices)
    cluster_cells(cells, [0.5, 2], obsp=("a", "b"), restrict_to=("half", ["x"]))
    expected = cluster_matrix({k: m[:90, :90] for k, m in matrices.items()}, resolution=2)
    assert cells.obs["growth_R_2"].tolist() == [f"x,{label}" for label in expected] + ["y"] * 30
    cluster_cells(cells, {"a": 2}, obsp=["a", "b"])
    cells.write_h5ad(tmp_path / "cells.h5ad")
    saved = anndata.read_h5ad(tmp_path / "cells.h5ad").uns["growth"]
    assert saved["params"]["resolution"] == {"a": 2, "b": 1}
    cluster_cells(cells, [{"a": 2}], obsp=["a", "b"])
    assert cells.obs["growth_{'a': 2}"].tolist() == cells.obs["growth"].tolist()


@pytest.mark.parametrize(
    "options",
    [
        {"n_communities": 9},
        {"min_size": 10, "max_size": 20},
        {"fixed": {0: "p", 50: "p", 1: "q"}},
        {"effort": 5},
        {"n_iterations": -1},
        {"previous": np.arange(120) // 30},
    ],
)
def test_controls_work_with_layers(options):
    graph = airlines(count=16)
    graph.add_edges([(v, v + 1) for v in range(119)], {"layer": "a", "weight": 1})
    free = find_communities(graph, weights="weight", layers="layer")
    found = find_communities(graph, weights="weight", layers="layer", **options)
    expected = leidenalgs_quality(graph, found.membership, "modularity", {}, {})
    assert found.quality == pytest.approx(expected)
    assert len(found) == options.get("n_communities", len(found))
    assert options.get("min_size", 1) <= min(found.sizes())
    assert max(found.sizes()) <= options.get("max_size", 120)
    if "fixed" in options:
        assert [found.labels[found.membership[v]] for v in (0, 50, 1)] == ["p", "p", "q"]
    if options.keys() & {"effort", "n_iterations"}:
        assert found.quality >= free.quality


def test_cpm_takes_negative_weights():
    graph = igraph.Graph.Full(6)
    weights = [1 if a // 3 == b // 3 else -1 for a, b in graph.get_edgelist()]
    layers = [edge % 2 for edge in range(15)]
    found = find_communities(graph, weights=weights, layers=layers, objective="cpm", resolution=0.1)
    assert groups(found.membership) == groups([0, 0, 0, 1, 1, 1])
    assert found.quality == pytest.approx((6 - 2 * 0.1 * 6) / 15)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"layer_weights": {"z": 1}}, ValueError, "no layer 'z'; there are 'a', 'b'"),
        ({"layer_weights": {"a": -1}}, ValueError, "layer 'a' must be a finite number of at least"),
        ({"layer_weights": [1, 2]}, TypeError, "must map layers to numbers"),
        ({"resolution": {"z": 1}}, ValueError, "resolution: there is no layer 'z'"),
        ({"resolution": {"a": np.nan}}, ValueError, "resolution for the layer 'a'"),
        ({"resolution": "auto"}, ValueError, "need a number as resolution"),
        ({"objective": "signed"}, ValueError, "layers and slices take"),
        ({"layers": "kind"}, ValueError, "no edge attribute 'kind'"),
        ({"layers": ["a", "b"]}, ValueError, "2 layers for 3 edges"),
        ({"layers": ["a", None, "b"]}, ValueError, r"edge 1 \(0, 2\) has no layer"),
        ({"layers": [["a"], [], []]}, TypeError, "one layer per edge"),
        ({"layers": None, "layer_weights": {"a": 1}}, ValueError, "layer_weights needs layers"),
        ({"layers": None, "resolution": {"a": 1}}, ValueError, "each layer needs layers"),
    ],
)
def test_what_has_no_meaning_is_refused(options, error, cause):
    with pytest.raises(error, match=cause):
        find_communities(igraph.Graph.Full(3), **{"layers": ["a", "b", "a"]} | options)


def test_layers_that_do_not_match_are_refused():
    ring = np.roll(np.eye(3), 1, 0) + np.roll(np.eye(3), -1, 0)
    abc, abd = (pd.DataFrame(ring, list(names), list(names)) for names in ("abc", "abd"))
    for layers, cause in [
        ({}, "is empty"),
        ({"x": ring, "y": np.ones((4, 4))}, "'x' has 3 and 'y' has 4"),
        ({"x": ring, "y": -ring}, "layer 'y': the entry"),
        ({"x": abc, "y": abd}, "do not name the same vertices"),
        ({"w": ring, "x": abc, "y": abc.iloc[::-1]}, "'w' has no names"),
    ]:
        with pytest.raises(ValueError, match=cause):
            cluster_matrix(layers)
    with pytest.warns(UserWarning, match="layer 'y': the matrix is not symmetric"):
        cluster_matrix({"x": ring, "y": np.triu(ring), "z": scipy.sparse.dok_array(np.triu(ring))})
    with pytest.raises(ValueError, match="row 1 has no layer"):
        cluster_edges([(0, 1), (1, 2)], layer=["a", None])
