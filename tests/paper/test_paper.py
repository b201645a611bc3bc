import threading
from collections import Counter, defaultdict
from functools import partial
from itertools import count

import igraph
import numpy as np
import pytest
from graphs import accuracy, clique_chain, groups, karate, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import hierarchical_growth, planted_partition, trace_growth
from hgigraph._graph import adjacency_of
from hgigraph._paper import forecast
from hgigraph._paper.trace import cut_into_groups
from hgigraph._sources import checked_weights
from hgigraph._support import Workers

alphas = st.sampled_from([0, 0.5, 1, 1.5, 3])
horizons = st.sampled_from([1, 2])


def test_karate_as_in_the_paper():
    found = hierarchical_growth(karate(), alpha=1, horizon=2)
    instructor = {0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 16, 17, 19, 21}
    assert len(found) == 2
    assert set(found[found.membership[0]]) ^ instructor == {2}
    assert found.modularity == pytest.approx(0.3600, abs=5e-5)
    assert found.alpha == 1


def test_karate_with_the_defaults():
    found = hierarchical_growth(karate())
    assert len(found) == 3
    assert found.modularity == pytest.approx(0.4020, abs=5e-5)


@pytest.mark.parametrize(("count", "size", "closed"), [(2, 3, False), (2, 5, False), (10, 8, True)])
def test_cliques_joined_by_single_edges(count, size, closed):
    found = hierarchical_growth(clique_chain(count, size, closed=closed))
    assert found.membership == [vertex // size for vertex in range(count * size)]


@pytest.mark.parametrize("k_out", [1, 3, 4, 5])
def test_planted_groups_are_recovered(k_out):
    truths = [planted_partition(128, 4, k_out=k_out, seed=seed) for seed in range(100)]
    scores = [accuracy(hierarchical_growth(t.graph).membership, t.membership) for t in truths]
    assert np.mean(scores) > 0.9


@given(messy_graphs(), alphas, horizons)
def test_kernel_matches_the_plain_algorithm(case, alpha, horizon):
    graph, weights = case
    found = hierarchical_growth(
        graph, weights=weights, alpha=alpha, horizon=horizon, merge_weak=False
    )
    simple = adjacency_of(graph, checked_weights(graph, weights), Workers()).to_igraph()
    assert groups(found.membership) == groups(cut_into_groups(simple, alpha, horizon).membership)


def plain_merge(graph, weights, membership):
    """Step 4, counted afresh after every merge. A group is named by its smallest vertex."""
    label = [membership.index(group) for group in membership]
    while True:
        inner, outer, between = Counter(), Counter(), Counter()
        for (u, v), weight in zip(graph.get_edgelist(), weights, strict=True):
            for a, b in [(label[u], label[v]), (label[v], label[u])] if u != v else []:
                (inner if a == b else outer)[a] += weight
                between[a, b] += weight * (a != b)
        weak = [group for group in outer if outer[group] > 0 and inner[group] <= outer[group]]
        if not weak:
            return label
        weakest = min(weak, key=lambda g: (inner[g] / outer[g], inner[g] + outer[g], g))
        target = min(set(label), key=lambda g: (-between[weakest, g], g))
        label = [min(weakest, target) if g in (weakest, target) else g for g in label]


@given(messy_graphs(weight_kinds=("none", "whole")), alphas, horizons)
def test_weak_groups_merge_as_the_rule_says(case, alpha, horizon):
    graph, weights = case
    options = {"weights": weights, "alpha": alpha, "horizon": horizon}
    bare = hierarchical_growth(graph, merge_weak=False, **options).membership
    expected = plain_merge(graph, weights or [1] * graph.ecount(), bare)
    assert groups(hierarchical_growth(graph, **options).membership) == groups(expected)


@pytest.mark.parametrize("seed", range(5))
def test_the_sweep_keeps_the_best_modularity_and_of_equals_the_lowest_alpha(seed):
    graph = planted_partition(128, 4, k_out=5, seed=seed).graph
    singles = [hierarchical_growth(graph, alpha=alpha) for alpha in (0.5, 1, 2, 3)]
    best = max(singles, key=lambda found: found.modularity)
    for threads in (1, 3):
        swept = hierarchical_growth(graph, alpha=[3, 1, 2, 0.5], threads=threads)
        assert (swept.alpha, swept.membership) == (best.alpha, best.membership)


def test_trace_tells_the_two_conditions_apart():
    # Vertex 1 has more links outward than inward, but its neighbours there lead nowhere else.
    graph = igraph.Graph([(0, 1), (1, 2), (1, 3)])
    graph.vs["name"] = list("abcd")
    expected = [((), (1,), ()), ((2, 3), (), ())]
    for source in (0, "a", graph.vs[0]):
        assert list(trace_growth(graph, source)) == expected


def test_trace_cuts_on_a_copy():
    graph = clique_chain(2, 5)
    assert list(trace_growth(graph, 0)) == [((1, 2, 3, 4), (), ()), ((), (), (5,))]
    assert graph.ecount() == 21


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": -1}, "alpha must be a finite number of at least 0"),
        ({"alpha": float("nan")}, "alpha must be a finite"),
        ({"alpha": []}, "at least one"),
        ({"horizon": 3}, "from 1 to 2"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        hierarchical_growth(karate(), **options)


@pytest.mark.parametrize(
    ("alpha", "advice"), [([0.25, 3], r"Pass alpha=\[3\] to leave"), (0.25, "A higher alpha")]
)
@pytest.mark.parametrize("threads", [1, 2])
def test_an_alpha_that_will_take_minutes_gets_one_warning(monkeypatch, alpha, advice, threads):
    """Here a report of the kernel takes 10 s. Only 0.25 keeps the tree whole, and needs many."""
    clocks = defaultdict(partial(count, 0, 10))
    monkeypatch.setattr(forecast, "monotonic", lambda: next(clocks[threading.get_ident()]))
    tree = igraph.Graph.Tree(5000, 3)
    with pytest.warns(
        UserWarning, match=rf"alpha 0.25 will take about \d+ more.*{advice}"
    ) as given:
        hierarchical_growth(tree, alpha=alpha, threads=threads)
    assert [warning.filename for warning in given] == [__file__]
