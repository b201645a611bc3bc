import io

import igraph
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from graphs import karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import cluster_matrix, find_communities

FORMS = [
    *(
        getattr(scipy.sparse, f"{name}_array")
        for name in ("csr", "csc", "coo", "bsr", "dok", "lil")
    ),
    scipy.sparse.csr_matrix,
    np.asfortranarray,
    np.ndarray.tolist,
]


def matrix_of(graph, weights=None):
    values = np.ones(graph.ecount()) if weights is None else weights
    ends = np.array(graph.get_edgelist(), int).reshape(-1, 2).T
    return scipy.sparse.coo_array((values, tuple(ends)), (graph.vcount(),) * 2)


def graph_of(dense, mode):
    return igraph.Graph.Weighted_Adjacency(dense, mode=mode, loops=False)


@given(messy_graphs(), st.sampled_from(FORMS), st.sampled_from(["f8", "f4", "i8", "u1", "?"]))
def test_a_symmetric_matrix_gives_its_graphs_communities(case, form, dtype):
    half = matrix_of(*case).toarray()
    dense = (half + half.T).astype(dtype)
    graph = graph_of(dense.astype(float), "upper")
    expected = find_communities(graph, weights=graph.es["weight"] if graph.ecount() else None)
    assert cluster_matrix(form(dense)).tolist() == expected.membership


@pytest.mark.parametrize("objective", ["modularity", "directed", "signed", "cpm"])
def test_two_directions_add_up_unless_they_count(objective):
    rng = np.random.default_rng(0)
    dense = rng.integers(-(objective in ("signed", "cpm")), 4, (90, 90)) * (
        rng.random((90, 90)) < 0.06
    )
    graph, options = graph_of(dense, "directed"), {"objective": objective, "resolution": 0.5}
    if objective == "directed":
        found = cluster_matrix(dense, **options)
    else:
        with pytest.warns(UserWarning, match="not symmetric.*add up"):
            found = cluster_matrix(scipy.sparse.csc_array(dense), **options)
        graph.to_undirected("each")
    assert found.tolist() == find_communities(graph, weights="weight", **options).membership


def test_correlations_are_symmetric_enough():
    rng = np.random.default_rng(0)
    series = rng.normal(size=(3, 200)).repeat(10, axis=0) + rng.normal(size=(30, 200))
    matrix = np.corrcoef(series)
    assert (matrix != matrix.T).any()
    found = cluster_matrix(matrix, objective="cpm", resolution=0.25)
    assert found.tolist() == [0] * 10 + [1] * 10 + [2] * 10


def test_rows_and_columns_are_two_sides():
    dense = (np.random.default_rng(0).random((40, 25)) < 0.1).astype(int)
    for matrix in (dense, dense[:25]):
        expected = find_communities(
            igraph.Graph.Biadjacency(matrix.tolist()), objective="bipartite"
        )
        found = cluster_matrix(scipy.sparse.csr_array(matrix), objective="bipartite")
        assert found.tolist() == expected.membership[: len(matrix)]
    again = cluster_matrix(
        dense, objective="bipartite", initial_membership=[0] * 40, fixed={0: 0, 1: 1}
    )
    assert again[0] != again[1]


def test_an_untidy_matrix_is_read_right_and_left_alone():
    """Unsorted, with repeats whose sum overflows its type, zeros, a diagonal and wide indices."""
    columns = np.array([1, 0, 1, 2, 0, 0, 3, 1, 0, 2], np.int64)
    values = np.array([100, -5, 100, 1, 100, 100, 100, 1, 0, 100], np.int8)
    matrix = scipy.sparse.csr_array((values, columns, [0, 3, 6, 9, 10]))
    matrix.indices = columns
    for array in (matrix.data, matrix.indices, matrix.indptr):
        array.flags.writeable = False
    assert cluster_matrix(matrix).tolist() == [0, 0, 1, 1]
    assert matrix.nnz == 10


def test_options_reach_the_search():
    graph = large_graph(3000).simplify()
    half = matrix_of(graph)
    options = {"resolution": 2, "max_size": 50, "seed": 3, "effort": 2, "fixed": {0: "a", 1: "b"}}
    found = cluster_matrix(half + half.T, **options)
    assert found.tolist() == find_communities(graph, **options).membership


def broken():
    matrix = scipy.sparse.csr_array(np.ones((2, 2)))
    matrix.indices[0] = 9
    return matrix


@pytest.mark.parametrize(
    ("matrix", "options", "error", "message"),
    [
        (np.ones((2, 3)), {}, ValueError, 'objective="bipartite"'),
        (np.ones(4), {}, ValueError, "two dimensions"),
        ([[0, -1], [-1, 0]], {}, ValueError, r'entry \(0, 1\) has the weight -1.*"signed"'),
        ([[0, 1], [np.nan, 0]], {}, ValueError, r"entry \(1, 0\) has the weight nan"),
        (np.ones((2, 2), complex), {}, TypeError, "real numbers"),
        (karate(), {}, TypeError, "not Graph"),
        (broken(), {}, ValueError, "indices"),
        (np.ones((2, 2)), {"weights": [1]}, TypeError, "no option 'weights'"),
        (np.ones((2, 2)), {"fixed": {2: 0}}, ValueError, "no vertex 2"),
    ],
)
def test_bad_input_is_named(matrix, options, error, message):
    with pytest.raises(error, match=message):
        cluster_matrix(matrix, **options)


def test_no_rows():
    assert cluster_matrix(np.empty((0, 0))).tolist() == []


TRIANGLES = pd.DataFrame(
    [*map(list, ["ab", "ac", "bc", "cd", "de", "df", "ef"])], columns=["s", "t"]
)


@pytest.mark.parametrize("rename", [str, "abcdef".index])
def test_a_cross_table_is_matched_on_the_union_of_names(rename):
    edges = TRIANGLES.apply(lambda column: column.map(rename))
    for rows in edges, edges[:-1]:  # the second is not square
        table = pd.crosstab(rows["s"], rows["t"])
        with pytest.warns(UserWarning, match="not symmetric"):
            found = cluster_matrix(table, fixed={rename("a"): 0, rename("f"): 1})
        assert found.tolist() == [0, 0, 0, 1, 1][: len(table)]


def test_a_matrix_back_from_csv_is_matched_by_name():
    dense = np.array(karate().get_adjacency().data)
    text = pd.DataFrame(dense).sample(frac=1, axis=1, random_state=0).to_csv()
    assert (
        cluster_matrix(pd.read_csv(io.StringIO(text), index_col=0)) == cluster_matrix(dense)
    ).all()


def test_an_axis_without_names_is_read_by_position():
    dense = np.kron(np.eye(2), np.ones((2, 2)))
    for frame in pd.DataFrame(dense, list("wxyz")), pd.DataFrame(dense, columns=list("wxyz")):
        assert cluster_matrix(frame).tolist() == [0, 0, 1, 1]
        assert cluster_matrix(frame, fixed={"w": 0, "z": 0}, resolution=9).tolist() == [0, 1, 2, 0]


def test_the_rows_of_two_modes_keep_their_names():
    frame = pd.DataFrame(np.kron(np.eye(2), np.ones((2, 3))), list("wxyz"))
    for fixed in pd.Series(["p", None, None, "p"], list("zyxw")), {0: "p", 3: "p"}:
        found = cluster_matrix(frame, objective="bipartite", fixed=fixed)
        assert found[0] == found[3]


@pytest.mark.parametrize(
    ("rows", "columns", "message"),
    [("abc", "xyz", "share no name"), ("aab", "abb", "several of the matrix's rows")],
)
def test_names_that_cannot_be_matched_are_refused(rows, columns, message):
    with pytest.raises(ValueError, match=message):
        cluster_matrix(pd.DataFrame(np.ones((3, 3)), list(rows), list(columns)))


def test_a_missing_entry_or_a_column_of_names_is_named():
    frame = pd.DataFrame([[0, 1], [None, 0]], list("ab"), list("ab"), dtype="Int64")
    with pytest.raises(ValueError, match=r"entry \(b, a\) has the weight nan"):
        cluster_matrix(frame)
    with pytest.raises(TypeError, match=r"set_index\('index'\)"):
        cluster_matrix(frame.reset_index())


@pytest.mark.parametrize("mirror", [3e-8 + 1e-9, 0])
@pytest.mark.parametrize("form", [np.asarray, np.float64, scipy.sparse.csr_array, pd.DataFrame])
def test_rounding_is_judged_against_the_matrixs_scale(form, mirror):
    matrix = np.kron(np.eye(2), np.full((3, 3), 0.4)).astype("f4")
    matrix[0, 5], matrix[5, 0] = 1e-9, mirror
    assert (
        cluster_matrix(form(matrix), objective="cpm", resolution=0.39).tolist() == [0] * 3 + [1] * 3
    )
    with pytest.warns(UserWarning, match="every vertex alone"):  # not if the weights had doubled
        cluster_matrix(form(matrix), objective="cpm", resolution=0.41)


def test_one_heavy_entry_hides_no_direction():
    matrix = np.triu(np.ones((9, 9)), 1)
    matrix[0, 1] = matrix[1, 0] = 1e12
    with pytest.warns(UserWarning, match="not symmetric"):
        cluster_matrix(matrix)
