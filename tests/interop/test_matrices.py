import igraph
import numpy as np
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
