import subprocess
import sys

import igraph
import numpy as np
import pandas
import polars
import pyarrow
import pytest
from graphs import karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import cluster_edges, find_communities

TABLES = [pandas.DataFrame, polars.DataFrame, pyarrow.table, dict]
NAMINGS = [int, lambda v: 7 * v - 20, lambda v: 2**62 + v, "é{}".format, lambda v: v + 0.5]


@given(messy_graphs(), st.sampled_from(TABLES), st.sampled_from(NAMINGS), st.booleans())
def test_a_table_gives_its_graphs_communities(case, table, naming, directed):
    graph, weights = case
    pairs = [(naming(a), naming(b))[:: (-1) ** a] for a, b in graph.get_edgelist()]
    names = list(dict.fromkeys(name for pair in pairs for name in pair))
    names = sorted(names) if isinstance(naming(0), int) else names
    columns = {"w": weights or [1] * len(pairs), "to": [b for _, b in pairs]}
    columns["source"] = [a for a, _ in pairs]
    objective = "directed" if directed else "modularity"
    found = cluster_edges(
        table(columns), target="to", weight=(weights and "w") or None, objective=objective
    )
    same = igraph.Graph([tuple(map(names.index, pair)) for pair in pairs], directed=directed)
    same.vs["name"] = names
    assert found.index.tolist() == names
    assert found.tolist() == find_communities(same, weights=weights, objective=objective).membership


def test_a_large_table_in_several_parts(monkeypatch):
    monkeypatch.setattr("hgigraph._graph.kernels.sorting.BATCH", 7000)
    graph = large_graph().connected_components().giant()
    for weights in (None, np.random.default_rng(0).random(graph.ecount())):
        found = cluster_edges(np.array(graph.get_edgelist(), np.uint16), weight=weights)
        assert found.tolist() == find_communities(graph, weights=weights).membership


def test_names_of_any_kind_stay_as_they_are():
    names = [("a", 1), 2**70, None.__class__, "2", 2, frozenset([3])]
    pairs = [(names[a], names[b]) for a, b in [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]]
    with pytest.warns(UserWarning, match="'2' and 2 are two vertices"):
        found = cluster_edges(pairs)
    assert list(found.items()) == list(zip(names, [0, 0, 0, 1, 1, 1], strict=True))
    assert cluster_edges([((0, 0), (0, 1))]).index.tolist() == [(0, 0), (0, 1)]
    ends = {"source": np.array([2**63 + 1], np.uint64), "target": np.array([-1])}
    assert cluster_edges(ends).index.tolist() == [-1, 2**63 + 1]


@pytest.mark.parametrize("dtype", ["category", "string", "string[pyarrow]", object])
def test_kinds_of_text_column(dtype):
    table = pandas.DataFrame({"source": list("cbx"), "target": list("bay")}, [9, 3, 3]).astype(
        dtype
    )
    expected = {"c": 0, "b": 0, "a": 0, "x": 1, "y": 1}
    for edges in (table, pyarrow.Table.from_pandas(table), polars.from_pandas(table)):
        assert list(cluster_edges(edges).items()) == list(expected.items())


def test_two_sides_may_share_names():
    table = pandas.DataFrame(
        [(1, 1), (1, 2), (2, 1), (2, 2), (3, 3), (4, 3)], columns=["user", "item"]
    )
    options = {"source": "user", "target": "item", "objective": "bipartite"}
    found = cluster_edges(table, **options)
    assert found["user"].to_dict() == {1: 0, 2: 0, 3: 1, 4: 1}
    assert found["item"].to_dict() == {1: 0, 2: 0, 3: 1}
    assert cluster_edges(table, initial_membership=found, n_iterations=0, **options).equals(found)
    table["item"] = table["item"].map("i{}".format)
    assert cluster_edges(table, **options)["i3"] == 1


def test_keys_are_names_even_if_they_are_integers():
    pairs = np.array(karate().get_edgelist()) + 1
    found = cluster_edges(pairs, fixed={1: "a", 34: "a"})
    assert found[1] == found[34]
    assert cluster_edges(pairs, initial_membership=found[::-1], n_iterations=0).nunique() > 1


def test_text_beside_numbers_gets_a_warning():
    with pytest.warns(UserWarning, match="two vertices"):
        assert len(cluster_edges({"source": [1, 2], "target": ["2", "1"]})) == 4


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"source": [1, None], "target": [2, 3], "w": [1, 1]}, "row 1 has no vertex .* 'source'"),
        ({"source": ["a", "b"], "target": [None, "c"], "w": [1, 1]}, "row 0 has no vertex"),
        ({"source": [1, 2], "target": [2, 3], "w": [1, None]}, r"row 1 \(2, 3\) has the weight"),
        ({"source": [1, 2], "target": [2, 3], "w": ["1", "2"]}, "has the weight '1'"),
        ({"source": [1, 2], "target": [2, 3], "w": [1, -1]}, '"signed"'),
        ({"from": [1], "target": [2], "w": [1]}, "no column 'source'; it has .'from'"),
    ],
)
def test_bad_tables_are_named(table, columns, message):
    with pytest.raises(ValueError, match=message):
        cluster_edges(table(columns), weight="w")


def test_rows_of_three_need_a_word():
    rows = [(0, 1, 9), (1, 2, 1), (2, 3, 9)]
    with pytest.raises(ValueError, match="not a pair"):
        cluster_edges(rows)
    assert cluster_edges(rows, weight=2).tolist() == [0, 0, 1, 1]
    with pytest.raises(TypeError, match="collect"):
        cluster_edges(polars.LazyFrame({"source": [0], "target": [1]}))


def test_libraries_load_only_when_used_and_a_missing_one_is_named():
    script = """if 1:
        import sys, hgigraph
        hgigraph.cluster_matrix([[0, 1], [1, 0]])
        print({"pandas", "scipy", "anndata", "networkx", "pyarrow", "polars"} & set(sys.modules))
        sys.modules["pandas"] = None
        hgigraph.cluster_edges([(0, 1)])"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "set()\n" and "pip install pandas" in done.stderr


@pytest.mark.parametrize("odd", ["a rather long name", "", "\0a"])
def test_text_in_sliced_chunks(odd):
    part = pyarrow.table({"source": ["skipped", "a", odd], "target": ["too", "b", "c"]}).slice(1)
    found = cluster_edges(pyarrow.concat_tables([part, part.slice(0, 0), part]))
    assert list(found.items()) == [("a", 0), ("b", 0), (odd, 1), ("c", 1)]


def test_a_column_may_be_called_like_a_lazy_tables_method():
    table = pandas.DataFrame({"source": [0, 2], "target": [1, 3], "collect": 1, "compute": 2})
    assert cluster_edges(table, weight="compute").tolist() == [0, 0, 1, 1]


def path_table():
    return pandas.DataFrame({"source": [0, 1, 2, 3], "target": [1, 2, 3, 4], "w": [9, 1, 9, 9]})


def test_a_series_of_weights_is_matched_by_its_index():
    table, expected = path_table(), [1, 1, 0, 0, 0]
    by_pair = table.set_index(["source", "target"])["w"]
    for weight in table["w"], table["w"].to_dict(), by_pair, by_pair.to_dict():
        assert cluster_edges(table.sort_values("w"), weight=weight).tolist() == expected
    assert cluster_edges(table[1:], weight=table["w"]).equals(cluster_edges(table[1:], weight="w"))
    columns = {name: table[name].sample(frac=1, random_state=i) for i, name in enumerate(table)}
    assert cluster_edges(columns, weight="w").tolist() == expected
    # Only an axis without names is read by position.
    assert cluster_edges(table.set_axis(list("abcd")), weight=table["w"]).tolist() == expected
    for index, cause in ([0, 1, 2, 7], "lacks 3"), ([0, 1, 1, 3], "repeats"):
        with pytest.raises(ValueError, match=cause):
            cluster_edges(table, weight=table["w"].set_axis(index))


@pytest.mark.parametrize("dtype", [float, "float32", "Float64", "double[pyarrow]", object])
def test_whole_floats_are_ids(dtype):
    table = path_table()[::-1].astype({"target": float}).astype({"target": dtype})
    found = cluster_edges(table, weight="w")
    assert found.index.dtype.kind == "i" and found.to_dict() == dict(enumerate([1, 1, 0, 0, 0]))


def test_floats_that_cannot_hold_their_ids_get_a_warning():
    with pytest.warns(UserWarning, match="rounded"):
        cluster_edges({"source": [1, 2], "target": np.array([2**24 + 3, 5], "f4")})


@pytest.mark.skipif(not hasattr(polars, "Int128"), reason="Polars is too old")
@pytest.mark.parametrize("offset", [0, 2**100])
def test_ids_of_128_bits(offset):
    ids = [offset + vertex for vertex in range(4)]
    table = polars.DataFrame(
        {"source": ids[::2], "target": ids[1::2]},
        {"source": polars.Int128, "target": polars.Int128},
    )
    assert cluster_edges(table).to_dict() == dict(zip(ids, [0, 0, 1, 1], strict=True))


@pytest.mark.parametrize("kind", [list, set, np.array, pandas.Series, pandas.Index, polars.Series])
def test_vertices_without_edges(kind):
    found = cluster_edges([(5, 3), (3, 9)], vertices=kind([7, 3, 1]))
    assert list(found.items()) == [(1, 1), (3, 0), (5, 0), (7, 2), (9, 0)]
    found = cluster_edges([("b", "a")], vertices=kind(["a", "z"]), fixed={"z": "lone"})
    assert found.to_dict() == {"b": 0, "a": 0, "z": 1}
    assert found.attrs["labels"] == {1: "lone"}
    assert cluster_edges([], vertices=kind([2, 1])).to_dict() == {1: 0, 2: 1}


def test_vertices_of_another_kind_or_side():
    with pytest.warns(UserWarning, match="two vertices"):
        cluster_edges([(1, 2)], vertices=["1", "3"])
    with pytest.raises(TypeError, match="column or list"):
        cluster_edges([(1, 2)], vertices=pandas.DataFrame({"id": [1]}))
    table, two_mode = path_table(), {"objective": "bipartite"}
    assert ("target", 8) in cluster_edges(table, vertices=[("target", 8)], **two_mode).index
    with pytest.raises(ValueError, match="pairs"):
        cluster_edges(table, vertices=[8], **two_mode)


def test_the_series_tells_its_score():
    found = cluster_edges(karate().get_edgelist(), resolution=2)
    quality = karate().modularity(found.tolist(), resolution=2)
    assert found.attrs == {"quality": pytest.approx(quality), "resolution": 2}


def test_an_old_pyarrow_is_not_given_other_libraries_columns(monkeypatch):
    columns = {"source": ["a", "b", "c", "x"], "target": ["b", "c", "a", "y"]}
    stream = pyarrow.table(columns).to_reader()
    monkeypatch.setattr(pyarrow, "__version__", "17.0.0")
    monkeypatch.delattr(pyarrow, "chunked_array")
    found = cluster_edges(polars.DataFrame(columns))
    assert found.to_dict() == {"a": 0, "b": 0, "c": 0, "x": 1, "y": 1}
    with pytest.raises(ImportError, match="pyarrow 18 or later"):
        cluster_edges(stream)
