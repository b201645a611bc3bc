"""What every function that takes a graph promises."""

import _thread
import math
import multiprocessing
import pickle
import random
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from graphs import all_connected, clique_chain, groups, karate, large_graph
from matplotlib.figure import Figure

import hgigraph
from hgigraph._engine import passes
from hgigraph._graph import rows
from hgigraph._paper import sweep


def compared(graph, **options):
    result = hgigraph.compare(graph, methods="multilevel", repeats=1, isolate=False, **options)
    return result.clusterings["multilevel"]


def local(graph, **options):
    return hgigraph.local_community(graph, 0, **options).indices


def traced(graph, **options):
    return list(hgigraph.trace_growth(graph, 0, **options))


def coarsest(graph, **options):
    return hgigraph.find_hierarchy(graph, **options)[-1]


THREADED = [hgigraph.hierarchical_growth, hgigraph.find_communities, coarsest]
PARTITIONERS = [*THREADED, compared]
partitioner = pytest.mark.parametrize("method", PARTITIONERS)
any_function = pytest.mark.parametrize("method", [*PARTITIONERS, local, traced])


def answer(method, graph, **options):
    result = method(graph, **options)
    return getattr(result, "membership", result)


def test_only_the_intended_names_are_public():
    assert {name for name in dir(hgigraph) if not name.startswith("_")} == set(hgigraph.__all__)


@partitioner
@pytest.mark.parametrize("n", [0, 1, 4])
def test_no_edges(method, n):
    found = method(igraph.Graph(n))
    assert found.membership == list(range(n))
    assert math.isnan(found.modularity)


@partitioner
def test_components_are_numbered_by_size_then_by_first_vertex(method):
    graph = igraph.Graph(1) + igraph.Graph.Full(3) * 2 + igraph.Graph(1) + igraph.Graph.Full(4)
    assert method(graph).membership == [3, 1, 1, 1, 2, 2, 2, 4, 0, 0, 0, 0]


@partitioner
def test_the_result_is_a_plain_clustering_with_weighted_modularity(method):
    graph = clique_chain(2, 3)
    graph.es["w"] = [2] * 6 + [1]
    found = method(graph, weights="w")
    assert type(found) is igraph.VertexClustering and found.graph is graph
    assert {type(label) for label in found.membership} == {int}
    assert pickle.loads(pickle.dumps(found)).modularity == pytest.approx(0.4231, abs=5e-5)
    igraph.plot(found, target=(ax := Figure().subplots()))
    assert ax.get_children()


@any_function
@pytest.mark.parametrize("weight", [0.1, 1e-300, 5e-324, 1e300, 1.7e308])
def test_equal_weights_are_no_weights(method, weight):
    assert answer(method, karate(), weights=[weight] * 78) == answer(method, karate())


@any_function
def test_doubled_edges_change_nothing(method):
    assert answer(method, igraph.Graph(karate().get_edgelist() * 2)) == answer(method, karate())


@any_function
def test_weight_zero_is_no_edge(method):
    path = igraph.Graph.Ring(5, circular=False)
    assert answer(method, path, weights=[0] * 4) == answer(method, igraph.Graph(5))


@any_function
@pytest.mark.parametrize("bad", [-1, math.nan, math.inf, None, "2", 10**400])
def test_a_bad_weight_is_named(method, bad):
    graph = igraph.Graph.TupleList([("a", "b", 1), ("b", "c", bad)], weights=True)
    for weights in ("weight", [1, bad]):
        with pytest.raises(ValueError, match=r"edge 1 \('b', 'c'\)"):
            method(graph, weights=weights)


@any_function
def test_a_wrong_length_or_attribute_is_named(method):
    graph = karate()
    graph.es["strength"] = 1
    with pytest.raises(ValueError, match="3 weights for 78 edges"):
        method(graph, weights=[1, 2, 3])
    with pytest.raises(ValueError, match=r"'weight'.*'strength'"):
        method(graph, weights="weight")


@any_function
def test_every_form_of_weights_gives_the_same(method):
    values = np.random.default_rng(0).integers(1, 9, 78)
    frozen = values.astype(float)
    frozen.flags.writeable = False
    series = pd.Series(values, index=range(78, 0, -1))
    forms = [tuple(values), series, values, values.astype("f4"), values.repeat(2)[::2], frozen]
    expected = answer(method, karate(), weights=values.tolist())
    assert all(answer(method, karate(), weights=form) == expected for form in forms)


@partitioner
def test_loops_leave_pairs_together(method):
    graph = igraph.Graph([(0, 1), (2, 3), (0, 0), (1, 1), (2, 2), (3, 3)])
    assert groups(method(graph).membership) == groups([0, 0, 1, 1])


@any_function
def test_direction_is_dropped_with_one_warning(method):
    edges = karate().get_edgelist()
    edges += [(head, tail) for tail, head in edges[::3]]
    with pytest.warns(UserWarning, match="direction is dropped") as caught:
        found = answer(method, igraph.Graph(edges, directed=True))
    assert len(caught) == 1 and caught[0].filename == __file__
    assert found == answer(method, igraph.Graph(edges))


@any_function
@pytest.mark.parametrize(
    ("other", "call"), [(nx.path_graph(3), "from_networkx"), ("edges.csv", "read_graph")]
)
def test_other_kinds_of_graph_name_their_conversion(method, other, call):
    with pytest.raises(TypeError, match=call):
        method(other)


def as_advised(other):
    with pytest.raises(TypeError) as refusal:
        hgigraph.find_communities(other)
    advice = re.search(r"call ((hgigraph|networkx)\..*?\))", str(refusal.value))[1]
    names = dict.fromkeys(["graph", "matrix", "edges", "pairs"], other)
    return eval(advice, names | {"hgigraph": hgigraph, "networkx": nx})


# Only its weights say that this path falls into ends and a middle.
PATH = nx.Graph([(v, v + 1, {"weight": w}) for v, w in enumerate([250, 1, 130, 130, 130, 1, 250])])


@pytest.mark.parametrize(
    "form",
    [
        np.array,
        scipy.sparse.csr_array,
        scipy.sparse.coo_matrix,
        scipy.sparse.dok_array,
        lambda matrix: pd.DataFrame(matrix, list("abcdefgh"), list("abcdefgh"))[list("hgfedcba")],
    ],
)
def test_advice_on_a_matrix_keeps_the_weights(form):
    labels = as_advised(form(nx.to_numpy_array(PATH, dtype=np.uint8)))
    assert labels.tolist() == [1, 1, 0, 0, 0, 0, 2, 2]


def test_advice_on_edges_keeps_the_weights():
    assert as_advised(PATH) == [{0, 1}, {2, 3, 4, 5}, {6, 7}]
    assert as_advised(nx.to_pandas_edgelist(PATH, "a", "b")).tolist() == [1, 1, 0, 0, 0, 0, 2, 2]
    labels = as_advised(np.array(karate().get_edgelist()))
    assert labels.tolist() == hgigraph.find_communities(karate()).membership


def extreme_weights(graph, seed):
    return np.random.default_rng(seed).choice([5e-324, 1e-300, 1, 1e300], graph.ecount())


@pytest.mark.parametrize("graph", [igraph.Graph.Full(10), karate(), igraph.Graph.Ring(30)])
@pytest.mark.parametrize("seed", range(12))
@pytest.mark.filterwarnings("ignore:the graph shows no structure")
def test_weights_of_every_magnitude_in_one_graph(graph, seed):
    weights = extreme_weights(graph, seed)
    for method in PARTITIONERS:
        assert all_connected(method(graph, weights=weights))
    for source in range(10):
        members = hgigraph.local_community(graph, source, weights=weights, max_size=8)
        assert source in members.indices and len(members) <= 8 and members.subgraph().is_connected()
    assert traced(graph, weights=weights)
    assert all_connected(hgigraph.find_communities(graph, weights=weights, resolution="auto"))
    assert len(hgigraph.find_communities(graph, weights=weights, n_communities=1)) == 1
    assert min(hgigraph.find_communities(graph, weights=weights, min_size=4).sizes()) >= 4


@partitioner
def test_a_weight_that_underflows_is_still_an_edge(method):
    found = method(igraph.Graph([(0, 1), (2, 3)]), weights=[1e300, 1e-300])
    assert found.membership == [0, 0, 1, 1]


@pytest.mark.parametrize("method", [*THREADED, local, traced])
@pytest.mark.parametrize("vertices", [0, 50_000])
def test_a_graph_that_grows_during_a_call_is_not_read_out_of_bounds(method, vertices, monkeypatch):
    graph, works = karate(), rows.fast_route_works()

    def change_before_a_read():
        graph.add_vertices(vertices)
        graph.add_edges([(0, graph.vcount() - 1)] * 50_000)
        return works

    monkeypatch.setattr(rows, "fast_route_works", change_before_a_read)
    with pytest.raises(RuntimeError, match="the graph was changed"):
        method(graph, weights=np.arange(1.0, 79))
    if method is hgigraph.find_communities and vertices:
        with pytest.raises(RuntimeError, match="the graph was changed"):
            method(graph, initial_membership=[0] * graph.vcount())


@any_function
def test_nothing_outside_is_changed(method):
    graph = igraph.Graph([*karate().get_edgelist(), (0, 0), (0, 1)])
    weights = np.arange(80.0)

    def state():
        return pickle.dumps((graph, weights, random.getstate(), np.random.get_state()))

    before = state()
    method(graph, weights=weights)
    assert state() == before


@pytest.mark.parametrize("method", THREADED)
def test_no_threads_is_refused(method):
    with pytest.raises(ValueError, match="threads must be a whole number of at least 1"):
        method(karate(), threads=0)


@any_function
def test_calls_from_several_threads_agree(method):
    graph = large_graph(400)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda _: answer(method, graph), range(8)))
    assert together == [answer(method, graph)] * 8


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", THREADED)
def test_a_call_after_fork(method):
    graph = clique_chain(400, 30)
    expected = answer(method, graph, threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(answer, (method, graph), {"threads": 2}).get(120) == expected


@pytest.mark.parametrize("method", THREADED)
def test_ctrl_c_leaves_no_thread_and_the_next_call_works(method, monkeypatch):
    graph = clique_chain(400, 30)
    threads, pressed = threading.active_count(), threading.Lock()

    def pressing_ctrl_c(kernel):
        def start(*arguments):
            if pressed.acquire(blocking=False):
                _thread.interrupt_main()
            return kernel(*arguments)

        return start

    monkeypatch.setattr(sweep, "RingCutter", pressing_ctrl_c(sweep.RingCutter))
    monkeypatch.setattr(passes, "Engine", pressing_ctrl_c(passes.Engine))
    with pytest.raises(KeyboardInterrupt):
        method(graph, threads=2)
    assert threading.active_count() == threads
    assert len(method(graph, threads=2)) == 400


@pytest.mark.parametrize(
    "method", [hgigraph.hierarchical_growth, hgigraph.find_communities, compared]
)
def test_progress_is_drawn_on_request(method, capsys):
    method(karate())
    assert capsys.readouterr() == ("", "")
    method(karate(), progress=True)
    out, err = capsys.readouterr()
    assert out == "" and "100%" in err
