"""Vertices and labels that come by name."""

import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import clique_chain

from hgigraph import find_communities, local_community, trace_growth

HALVES = [0] * 4 + [1] * 4
ORDER = [5, 0, 7, 2, 4, 1, 6, 3]


def named(names, attribute="name"):
    graph = clique_chain(2, 4)
    if names:
        graph.vs[attribute] = names
    return graph


def read_as(graph, labels):
    return find_communities(graph, initial_membership=labels, n_iterations=0).membership


@pytest.mark.parametrize("attribute", ["name", "_nx_name"])
@pytest.mark.parametrize(
    ("names", "keys"),
    [
        (list("abcdefgh"), list("abcdefgh")),
        (list(range(8, 0, -1)), list(range(8, 0, -1))),
        ([str(n) for n in range(8, 0, -1)], list(range(8, 0, -1))),
        ([(n, 0) for n in range(8)], [(n, 0) for n in range(8)]),
        (list("abcdefgh"), list(range(8))),
        (None, list(range(8))),
    ],
)
def test_a_series_in_any_order_is_read_like_a_dict(names, keys, attribute):
    labels = {keys[vertex]: "xy"[HALVES[vertex]] for vertex in ORDER}
    for form in (labels, pd.Series(labels), pd.Series(labels, dtype="category")):
        assert read_as(named(names, attribute), form) == HALVES


def test_a_series_whose_index_names_nothing_is_read_by_position():
    assert read_as(named(list("76543210")), pd.Series(HALVES)) == HALVES
    for index in (list("stuvwxyz"), range(10, 90, 10), [0, 1, 2, 3] * 2):
        assert read_as(named(None), pd.Series(HALVES, index)) == HALVES
        with pytest.warns(UserWarning, match="by position"):
            assert read_as(named(list("abcdefgh")), pd.Series(HALVES, index)) == HALVES


@pytest.mark.parametrize(
    ("index", "message"),
    [
        ("abcdefgX", "no vertex is named 'X'"),
        ("abcdefga", "two labels"),
    ],
)
def test_a_series_with_a_wrong_name_is_refused(index, message):
    with pytest.raises(ValueError, match=message):
        read_as(named(list("abcdefgh")), pd.Series(HALVES[: len(index)], list(index)))


@pytest.mark.parametrize("names", [ORDER, list(map(str, ORDER))])
def test_keys_that_are_both_ids_and_names_stay_ids_aloud(names):
    graph = named(names)
    with pytest.warns(UserWarning, match="taken as ids") as caught:
        assert read_as(graph, dict(enumerate(HALVES))) == HALVES
    advice = re.search(r"\[labels.*\]", str(caught[0].message))[0]
    by_name = eval(advice, {"graph": graph, "labels": dict(zip(ORDER, HALVES, strict=True))})
    assert read_as(graph, by_name) == HALVES


@pytest.mark.parametrize("attribute", ["name", "_nx_name"])
def test_an_integer_stays_an_id_with_advice_that_finds_the_name(attribute):
    renamed = nx.relabel_nodes(nx.barbell_graph(4, 0), dict(enumerate(ORDER)))
    graph = igraph.Graph.from_networkx(renamed, vertex_attr_hashable=attribute)
    with pytest.warns(UserWarning, match="taken as an id"):
        trace_growth(graph, 7)
    with pytest.warns(UserWarning, match="taken as an id") as caught:
        assert local_community(graph, np.int64(7)).indices == [4, 5, 6, 7]
    as_id, as_name = (
        eval(code, {"graph": graph}) for code in re.findall(r"graph\.vs\S*", str(caught[0].message))
    )
    assert local_community(graph, as_id).indices == [4, 5, 6, 7]
    assert local_community(graph, as_name)[attribute] == [5, 0, 7, 2]
    with pytest.raises(ValueError, match=r"no vertex has the id 9.*index\(9\)"):
        local_community(graph, 9)


def test_text_names_from_networkx_are_found():
    graph = igraph.Graph.from_networkx(nx.Graph(["ab", "cd"]))
    assert local_community(graph, "d").indices == [2, 3]


def test_a_clustering_of_the_same_vertices_in_another_order_is_read_by_name():
    graph = named(list("abcdefgh"))
    assert read_as(graph, find_communities(graph.permute_vertices(ORDER))) == HALVES


def test_a_table_is_no_column_of_labels():
    with pytest.raises(TypeError, match="one column"):
        read_as(named(None), pd.DataFrame([HALVES] * 8))


def test_weights_are_matched_by_an_index_that_names_edges():
    graph = igraph.Graph.Ring(4, circular=False)
    graph.vs["name"], graph.es["w"] = list("abcd"), [9, 1, 9]
    by_ends = pd.Series({("c", "b"): 1, ("a", "b"): 9, ("c", "d"): 9})
    by_id = graph.get_edge_dataframe()["w"].sort_values()
    for weights in by_ends, by_id:
        assert find_communities(graph, weights=weights).modularity == pytest.approx(17 / 38)
    with pytest.warns(UserWarning, match="by position"):
        find_communities(graph, weights=by_id.rename_axis(None))
