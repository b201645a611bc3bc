import random
from itertools import product

import igraph
import numpy as np
import pytest
from graphs import all_connected, clique_chain, groups, karate, large_graph, messy_graphs
from hypothesis import given
from hypothesis import strategies as st

from hgigraph import find_communities, planted_partition
from hgigraph._search import Merger


def components(graph, weights):
    kept = [e for e in range(graph.ecount()) if weights is None or weights[e] > 0]
    return graph.subgraph_edges(kept, delete_vertices=False).connected_components()


@given(messy_graphs(60), st.data())
def test_any_possible_count_is_met(case, data):
    graph, weights = case
    count = data.draw(st.integers(len(components(graph, weights)), graph.vcount()))
    found = find_communities(graph, weights=weights, n_communities=count)
    assert len(found) == count
    assert all_connected(found, weights)


@given(messy_graphs(60), st.integers(1, 12), st.booleans())
def test_max_size_is_hard(case, size, from_one_community):
    graph, weights = case
    start = [0] * graph.vcount() if from_one_community else None
    found = find_communities(graph, weights=weights, max_size=size, initial_membership=start)
    assert max(found.sizes()) <= size
    assert all_connected(found, weights)


@given(messy_graphs(60), st.integers(1, 70))
def test_only_whole_components_are_below_min_size(case, size):
    graph, weights = case
    found = find_communities(graph, weights=weights, min_size=size)
    small = {group for group in groups(found.membership) if len(group) < size}
    assert small <= groups(components(graph, weights).membership)
    assert all_connected(found, weights)


@given(messy_graphs(), st.integers(1, 6), st.integers(0, 8), st.none() | st.integers(1, 12))
def test_limits_together_hold_or_are_refused(case, low, span, count):
    graph, weights = case
    limits = {"min_size": low, "max_size": low + span, "n_communities": count}
    try:
        found = find_communities(graph, weights=weights, **limits)
    except ValueError as error:
        assert any(text in str(error) for text in ("must be", "found no"))
        return
    whole = groups(components(graph, weights).membership)
    assert count in (None, len(found))
    assert max(found.sizes()) <= low + span
    assert all(len(group) >= low or group in whole for group in groups(found.membership))
    assert all_connected(found, weights)


@pytest.mark.parametrize(
    ("graph", "limits"),
    [
        (igraph.Graph.Ring(100, circular=False), {"n_communities": 10, "max_size": 10}),
        (igraph.Graph.Ring(100, circular=False), {"n_communities": 10, "min_size": 10}),
        (igraph.Graph.Ring(1000), {"n_communities": 95, "max_size": 11}),
        (igraph.Graph.Lattice([12, 12]), {"min_size": 9, "max_size": 9}),
        (igraph.Graph.Lattice([9, 9]), {"n_communities": 9, "min_size": 7, "max_size": 11}),
        (igraph.Graph.Full(30), {"n_communities": 9, "min_size": 3, "max_size": 4}),
        (clique_chain(6, 5), {"min_size": 7, "max_size": 8}),
        (karate(), {"n_communities": 2, "max_size": 17}),
        (karate(), {"min_size": 5, "max_size": 10}),
        (planted_partition(600, 6, k_out=3).graph, {"min_size": 20, "max_size": 30}),
        (planted_partition(600, 6, k_out=3).graph, {"n_communities": 4, "max_size": 160}),
    ],
)
def test_tight_limits_are_met(graph, limits):
    found = find_communities(graph, **limits)
    assert len(found) == limits.get("n_communities", len(found))
    assert limits.get("min_size", 1) <= min(found.sizes())
    assert max(found.sizes()) <= limits.get("max_size", graph.vcount())
    assert all_connected(found)


def test_the_planted_count_gives_the_planted_groups():
    graph = clique_chain(200, 5, closed=True)
    assert groups(find_communities(graph, n_communities=200).membership) == groups(
        np.arange(1000) // 5
    )


def test_two_communities_of_karate_are_the_best_bisection():
    assert find_communities(karate(), n_communities=2).modularity == pytest.approx(0.3718, abs=1e-4)


def test_min_size_on_a_large_graph_costs_little_modularity():
    graph = large_graph().connected_components().giant()
    found = find_communities(graph, min_size=400)
    assert min(found.sizes()) >= 400
    assert found.modularity > find_communities(graph).modularity - 0.02


@given(messy_graphs(), st.integers(0, 99))
def test_a_start_within_the_limits_is_never_made_worse(case, seed):
    graph, weights = case
    start = find_communities(graph, weights=weights, resolution=3, seed=seed)
    limits = {"n_communities": len(start), "max_size": max(start.sizes())}
    found = find_communities(graph, weights=weights, initial_membership=start, **limits)
    assert not found.modularity < start.modularity - 1e-12


@pytest.mark.parametrize(
    ("graph", "limits", "message"),
    [
        (igraph.Graph.Full(3) * 5, {"n_communities": 2}, "from 5 to 15"),
        (karate(), {"n_communities": 35}, "from 1 to 34"),
        (karate(), {"n_communities": 0}, "from 1 to 34"),
        (karate(), {"n_communities": 3, "max_size": 10}, "from 4 to 34"),
        (karate(), {"n_communities": 4, "min_size": 10}, "from 1 to 3"),
        (karate(), {"min_size": 9, "max_size": 8}, "from 1 to max_size, which is 8"),
        (karate(), {"min_size": 15, "max_size": 16}, "max_size must be at least 17"),
        (karate(), {"max_size": 0}, "at least 1"),
        (igraph.Graph.Star(20), {"min_size": 2, "max_size": 10}, "found no connected"),
    ],
)
def test_impossible_limits_give_the_range_that_works(graph, limits, message):
    with pytest.raises(ValueError, match=message):
        find_communities(graph, **limits)


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [[items[0]], *rest]
        for place, group in enumerate(rest):
            yield [*rest[:place], [items[0], *group], *rest[place + 1 :]]


@pytest.mark.parametrize("seed", range(12))
def test_on_tiny_graphs_exactly_the_possible_requests_are_met(seed):
    rng = random.Random(seed)
    edges = [(v, rng.choice([0, 0, rng.randrange(v)])) for v in range(1, 7 - seed % 3)]
    graph = igraph.Graph(7, edges + [(1, 2), (5, 6)][: seed // 4])
    whole = groups(graph.connected_components().membership)
    possible = [
        [(len(group), frozenset(group) in whole) for group in partition]
        for partition in partitions(list(range(7)))
        if all(graph.subgraph(group).is_connected() for group in partition)
    ]
    for count, low, high in product([None, 2, 3, 4, 5], [1, 2, 3], [3, 4, 5]):
        limits = {"n_communities": count, "min_size": low, "max_size": high}
        if any(
            count in (None, len(parts))
            and all(size <= high and (size >= low or is_whole) for size, is_whole in parts)
            for parts in possible
        ):
            assert max(find_communities(graph, **limits).sizes()) <= high
        else:
            with pytest.raises(ValueError, match=r"must be|found no"):
                find_communities(graph, **limits)


@pytest.mark.parametrize("count", [6, 10])
def test_no_stricter_request_or_other_seed_is_much_better(count):
    graph = planted_partition(180, 3, k_out=5).graph

    def modularities(**limits):
        limits["n_communities"] = count
        return [find_communities(graph, seed=seed, **limits).modularity for seed in range(3)]

    loose = modularities(min_size=8)
    stricter = modularities(min_size=8, max_size=50) + modularities(min_size=12, max_size=36)
    assert min(loose) > max(loose + stricter) - 0.03


def test_the_ways_out_of_too_few_communities_work():
    graph = karate() + igraph.Graph.Full(3) * 4
    with pytest.raises(ValueError, match="Ask for 4 more than you want in the largest") as raised:
        find_communities(graph, n_communities=2)
    assert len(set(find_communities(graph, n_communities=2 + 4).membership[:34])) == 2
    giant = eval(str(raised.value).rpartition(": ")[2])
    assert sum(find_communities(giant, n_communities=2).sizes()) == 34


def test_connectedness_comes_before_the_score_of_a_start():
    graph = clique_chain(3, 5)
    start = [0] * 5 + [1] * 5 + [0] * 5
    found = find_communities(graph, n_communities=2, initial_membership=start)
    assert sorted(found.sizes()) == [5, 10]
    assert all_connected(found)


@pytest.mark.parametrize(
    ("graph", "size", "blocks"),
    [
        (igraph.Graph.Ring(2000, circular=False), 10, np.arange(2000) // 10),
        (
            igraph.Graph.Lattice([60, 60], circular=False),
            9,
            np.arange(3600) % 60 // 3 + np.arange(3600) // 180 * 20,
        ),
    ],
)
def test_small_sizes_use_their_room_whatever_the_ids(graph, size, blocks):
    shuffled = graph.permute_vertices(np.random.default_rng(0).permutation(len(blocks)).tolist())
    for each in graph, shuffled:
        assert find_communities(each, max_size=size).modularity > graph.modularity(blocks) - 0.01


@pytest.mark.parametrize("seed", range(6))
def test_sizes_that_a_planted_partition_has_are_met(seed):
    """Paths of 8 to 10 vertices, joined into a tree with a few more edges."""
    rng = random.Random(seed)
    bounds = np.cumsum([0, *(rng.randint(8, 10) for _ in range(40))]).tolist()
    edges = [(v, rng.randrange(v) if v in bounds else v - 1) for v in range(1, bounds[-1])]
    graph = igraph.Graph([*edges, *(rng.sample(range(bounds[-1]), 2) for _ in range(20 * seed))])
    for count in None, 40:
        found = find_communities(graph, min_size=8, max_size=10, n_communities=count)
        assert set(found.sizes()) <= {8, 9, 10} and count in (None, len(found))
        assert all_connected(found)


@pytest.mark.parametrize(
    "limits", [{"n_communities": 0.25}, {"n_communities": 0.01}, {"max_size": 0.001}]
)
@pytest.mark.parametrize(
    "shape",
    [
        igraph.Graph.Star,
        lambda n: igraph.Graph.Barabasi(n, 1, power=1.3),
        lambda n: igraph.Graph.Full_Bipartite(5, n),
    ],
)
def test_merging_around_hubs_takes_few_rounds(shape, limits, monkeypatch):
    random.seed(0)
    graph, rounds, contract = shape(40_000), [], Merger.contract
    monkeypatch.setattr(Merger, "contract", lambda *given: rounds.append(contract(*given)))
    find_communities(graph, **{name: int(40_000 * share) for name, share in limits.items()})
    assert len(rounds) < 80


def test_a_high_count_keeps_the_cores_whole():
    graph = clique_chain(30, 6)
    graph.add_vertices(90)
    graph.add_edges([(180 + leaf, 2 * leaf) for leaf in range(90)])
    best = [vertex // 6 for vertex in range(180)] + list(range(30, 120))
    assert find_communities(graph, n_communities=120).modularity >= graph.modularity(best) - 1e-9


def test_min_size_alone_is_met_around_a_hub():
    graph = igraph.Graph.Star(7000) + [(v, v + 1) for v in range(1, 6999, 9)]
    assert len(find_communities(graph, objective="cpm", resolution=1, min_size=38)) == 1
