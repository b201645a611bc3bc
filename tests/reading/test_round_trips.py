"""What real writers write is read back, with awkward names and weights."""

import io
import json
import tempfile
from pathlib import Path

import igraph
import networkx
import numpy as np
import pandas
import pytest
import scipy.io
import scipy.sparse
from files import edges_of, expected
from hypothesis import given, settings
from hypothesis import strategies as st

from hgigraph import read_graph

WORDS = ["007", "7", "NA", "nan", "true", "Zoë", "東京", "1e5", "-3", "a&b", "<x>", "O'Neil", "C++"]
PHRASES = [*WORDS, "Smith, J.", "New York", "a;b", "#tag", "50%", "[1]", "{k}", "&amp;"]
ANYTHING = [*PHRASES, '5" nail', '"Ace"', "back\\slash", "two\nlines", "tab\tbed", " padded "]
WEIGHTS = [1, 2, 10**14, 0.5, 1e-05, 1e-300, 1.5e300, 1234.5, 0.125]


def networks(names):
    ends = st.lists(st.sampled_from(names), min_size=2, max_size=2).map(sorted)
    edges = st.tuples(ends, st.sampled_from(WEIGHTS)).map(lambda edge: (*edge[0], edge[1]))
    return st.lists(edges, min_size=1, max_size=12, unique_by=lambda edge: edge[:2])


def of_networkx(write, **options):
    def writer(edges, path):
        graph = networkx.Graph()
        graph.add_weighted_edges_from(edges)
        write(graph, path, **options)

    return writer


def of_igraph(format):
    return lambda edges, path: igraph.Graph.TupleList(edges, weights=True).write(path, format)


def of_pandas(method, **options):
    def writer(edges, path):
        frame = pandas.DataFrame(edges, columns=["source", "target", "weight"])
        getattr(frame, method)(path, **options)

    return writer


def as_json(to_data):
    return lambda graph, path: Path(path).write_text(json.dumps(to_data(graph)))


def write_adjacency(graph, path):
    graph.add_nodes_from(["spare", "idle"])
    networkx.to_pandas_adjacency(graph).to_csv(path)


WRITERS = {
    "nx.graphml": (of_networkx(networkx.write_graphml), ANYTHING),
    "nx.gexf": (of_networkx(networkx.write_gexf), ANYTHING),
    "nx.gml": (of_networkx(networkx.write_gml), ANYTHING),
    "nx.net": (of_networkx(networkx.write_pajek), PHRASES),
    "nx.edgelist": (of_networkx(networkx.write_edgelist), WORDS),
    "nx.tsv": (of_networkx(networkx.write_edgelist, delimiter="\t"), [*WORDS, "New York", "a, b"]),
    "nx.json": (of_networkx(as_json(networkx.node_link_data)), ANYTHING),
    "nx.cyjs": (of_networkx(as_json(networkx.cytoscape_data)), ANYTHING),
    "matrix.csv": (of_networkx(write_adjacency), ANYTHING[:-1]),
    "igraph.graphml": (of_igraph("graphml"), ANYTHING),
    "igraph.gml": (of_igraph("gml"), ANYTHING),
    "igraph.net": (of_igraph("pajek"), [name for name in ANYTHING if "\n" not in name]),
    "pandas.csv": (of_pandas("to_csv"), ANYTHING[:-1]),
    "pandas.tsv.zip": (of_pandas("to_csv", sep="\t"), ANYTHING[:-1]),
    "german.csv.bz2": (of_pandas("to_csv", sep=";", decimal=","), ANYTHING[:-1]),
    "pandas.json": (of_pandas("to_json", orient="records", double_precision=15), ANYTHING),
    "pandas.parquet": (of_pandas("to_parquet"), ANYTHING),
    "pandas.xlsx": (of_pandas("to_excel"), ANYTHING),
}


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=40)
@given(data=st.data())
def test_names_and_weights_come_back(name, data):
    write, names = WRITERS[name]
    edges = data.draw(networks(names))
    with tempfile.TemporaryDirectory() as folder:
        write(edges, path := str(Path(folder, name)))
        assert sorted(edges_of(read_graph(path))) == sorted(expected(edges))


@settings(max_examples=40)
@given(networks(WORDS))
def test_adjacency_lists_come_back(edges):
    of_networkx(networkx.write_adjlist)(edges, stream := io.BytesIO())
    found = read_graph(io.BytesIO(stream.getvalue()))
    assert sorted(edges_of(found)) == sorted(edge[:2] for edge in edges)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    "write",
    [
        lambda stream, dense: scipy.io.mmwrite(stream, scipy.sparse.coo_array(dense)),
        scipy.io.mmwrite,
        np.savetxt,
        lambda stream, dense: np.savetxt(stream, dense, delimiter=","),
        lambda stream, dense: pandas.DataFrame(dense).to_csv(stream),
        lambda stream, dense: pandas.DataFrame(dense).to_csv(stream, index=False),
        lambda stream, dense: pandas.DataFrame(dense).to_excel(stream),
    ],
)
def test_matrices_come_back(write, seed):
    n, is_symmetric = 5 + 3 * seed, seed % 2
    dense = np.random.default_rng(seed).choice([0] * 12 + WEIGHTS, (n, n)) * (1 - np.eye(n))
    dense = np.maximum(dense, dense.T) if is_symmetric else dense
    write(stream := io.BytesIO(), dense)
    graph = read_graph(io.BytesIO(stream.getvalue()))
    assert graph.is_directed() != is_symmetric
    assert graph.get_adjacency(attribute="weight").data == dense.tolist()
