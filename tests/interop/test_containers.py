"""One graph, in every container, type and order of labels, has the same communities by name."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from graphs import groups, karate

from hgigraph import cluster_edges, cluster_matrix, find_communities, scan_resolutions

NAMINGS = [int, lambda v: 3 * v - 9, lambda v: float(v + 1), lambda v: v / 2, "é{}".format, str]
DTYPES = ["int64", "uint8", "float32", "Int64", "Float32", "int32[pyarrow]", "double[pyarrow]"]


def hidden_groups(rng):
    """Only the weights tell the groups, and only a fixed label joins the first two."""
    truth = rng.permutation(np.arange(20) % 4)
    dense = np.where(
        truth[:, None] == truth, rng.integers(8, 12, (20, 20)), rng.random((20, 20)) < 0.6
    )
    dense = np.triu(dense, 1)
    first, second = (np.flatnonzero(truth == group) for group in (0, 1))
    return dense + dense.T, dict.fromkeys([*first, *second], "both"), np.maximum(truth, 1)


def results(dense, names, fixed, rng):
    """Each as pairs of a name and a label."""
    dtype, order = str(rng.choice(DTYPES)), rng.permutation(len(dense))
    tails, heads = np.triu(dense).nonzero()
    turned = rng.random(len(tails)) < 0.5
    ends = {"source": np.where(turned, heads, tails), "target": np.where(turned, tails, heads)}
    table = pd.DataFrame({end: [names[v] for v in ends[end]] for end in ends})
    table["w"] = pd.array(dense[tails, heads].tolist(), dtype)
    shuffled = table.sample(frac=1, random_state=rng)
    by_name = {names[v]: fixed[v] for v in order if v in fixed}
    for labels in by_name, pd.Series(by_name), pd.Series(by_name, dtype="category"):
        yield cluster_edges(shuffled, weight=table["w"], fixed=labels).items()
    for edges in (
        shuffled.astype({"source": "category", "target": object}),
        shuffled.convert_dtypes(),
        shuffled.convert_dtypes(dtype_backend="pyarrow"),
        pl.from_pandas(shuffled),
        pa.Table.from_pandas(shuffled),
        shuffled.to_dict("list"),
        shuffled.astype({"w": float}).to_records(index=False),
    ):
        yield cluster_edges(edges, weight="w", fixed=by_name).items()

    frame = pd.DataFrame(dense, pd.Index(names), pd.Index(names)).astype(dtype).iloc[order]
    for matrix in frame, frame.rename(columns=str), frame.iloc[:, ::-1]:
        yield zip(frame.index, cluster_matrix(matrix, fixed=pd.Series(by_name)), strict=True)
    for matrix in dense, scipy.sparse.coo_array(dense.astype("f4")), pl.DataFrame(dense):
        yield zip(names, cluster_matrix(matrix, fixed=fixed), strict=True)

    graph = igraph.Graph.Weighted_Adjacency(dense[order][:, order], "upper")
    graph.vs["name"] = texts = [f"v{v}" for v in order]
    labels = pd.Series({f"v{v}": label for v, label in fixed.items()})
    found = find_communities(graph, weights="weight", fixed=labels)
    yield zip([names[int(text[1:])] for text in texts], found.membership, strict=True)


@pytest.mark.parametrize("seed", range(18))
def test_every_container_gives_the_same_communities_by_name(seed):
    rng = np.random.default_rng(seed)
    dense, fixed, truth = hidden_groups(rng)
    names = list(map(NAMINGS[seed % len(NAMINGS)], range(len(dense))))
    for result in results(dense, names, fixed, rng):
        labels = dict(result)
        assert groups([labels[name] for name in names]) == groups(truth)


def test_a_scan_takes_them_all():
    graph = karate()
    graph.es["w"] = [1 + edge % 3 for edge in range(graph.ecount())]
    table = graph.get_edge_dataframe()
    options = {"resolutions": [0.5, 1]}
    expected = scan_resolutions(graph, weights="w", **options).memberships
    for data in table, pl.from_pandas(table), table.to_dict("list"), graph.to_networkx():
        scan = scan_resolutions(data, weights="w", **options)
        assert (scan.memberships == expected).all() and scan.vertices == list(range(34))
    pairs = scan_resolutions(graph.get_edgelist(), weights=graph.es["w"], **options)
    matrix = scan_resolutions(graph.get_adjacency_sparse("w"), **options)
    assert (pairs.memberships == expected).all() and (matrix.memberships == expected).all()
    with pytest.raises(ValueError, match="no edge has the attribute 'weight'"):
        scan_resolutions(nx.path_graph(3), weights="weight")
