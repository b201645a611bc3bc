"""Neither the threads nor the borders of blocks change a graph or its first error."""

import csv
import io
import os
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hgigraph import read_graph
from hgigraph._reading import ReadOptions, read_network
from hgigraph._reading.tables import table

TOLD = ReadOptions(format="edgelist", header=True, delimiter=",", decimal=".")
NAMES = st.text('ab,"\n #é', min_size=1, max_size=6).filter(str.strip)


def outcome(text, size, threads):
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        patch.setattr(table, "BLOCK_BYTES", size)
        try:
            network = read_network(io.StringIO(text), TOLD._replace(threads=threads))
        except ValueError as error:
            return str(error)
    weights = [] if network.weights is None else network.weights.tolist()
    ends = [[network.names[end] for end in edge] for edge in network.ends]
    return list(network.names), ends, weights, [str(doubt.message) for doubt in doubts]


@given(st.lists(st.tuples(NAMES, NAMES, st.integers(1, 9)), min_size=1), st.integers(1, 30))
def test_borders_inside_quotes_and_line_breaks_change_nothing(rows, size):
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(rows)
    _, ends, weights, _ = whole = outcome(f"from,to,weight\n{text.getvalue()}", 1 << 20, 1)
    assert [(*pair, weight) for pair, weight in zip(ends, weights, strict=True)] == rows
    for threads in 1, 2, 5:
        assert outcome(f"from,to,weight\n{text.getvalue()}", size, threads) == whole


@settings(max_examples=int(os.environ.get("HGIGRAPH_FUZZ", 150)))
@given(
    st.lists(st.sampled_from(["a,b,1\n", "c,d,2\n", '"e\nf",g,3\n', *'",\n\r #x1', '""'])),
    st.integers(1, 30),
)
def test_any_text_gives_the_same_graph_or_the_same_error(pieces, size):
    text = "from,to,weight\np,q,1\n" + "".join(pieces)
    assert outcome(text, size, 3) == outcome(text, 1 << 20, 1)


@pytest.mark.parametrize("size", [1, 20, 1 << 20])
@pytest.mark.parametrize("faults", [["a,b,x", "a,,1", "a,b,1,1"], ["a,,1", "a,b,1,1", "a,b,x"]])
def test_the_first_bad_line_is_named_whatever_is_wrong_with_it(faults, size):
    rows = ["from,to,weight", '"two\nlines",b,1', *["a,b,1"] * 9, *faults]
    assert outcome("\n".join(rows), size, 2).startswith("<stream>, line 13: ")


def test_weights_are_the_floats_that_python_reads():
    rng = np.random.default_rng(0)
    texts = [f"{x:.{rng.integers(0, 18)}f}" for x in 1 + 10 ** rng.uniform(-9, 9, 3000)]
    graph = read_graph(io.StringIO("from,to,weight\n" + "".join(f"a,b,{x}\n" for x in texts)))
    assert graph.es["weight"] == list(map(float, texts))


def test_a_file_that_shrinks_while_it_is_read_is_an_error(tmp_path, monkeypatch):
    (path := tmp_path / "edges.csv").write_text("from,to\n" + "a,b\n" * 1000)
    fstat = os.fstat

    def then_cut(descriptor):
        status = fstat(descriptor)
        os.truncate(path, 400)
        return status

    monkeypatch.setattr(os, "fstat", then_cut)
    with pytest.raises(ValueError, match="shrank"):
        read_graph(path)
