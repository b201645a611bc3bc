"""Days of changes, as a pipeline sees them: events account for labels, fingerprints for content."""

import json
import pickle
import random
from collections import Counter, defaultdict
from functools import partial

import anndata
import igraph
import pandas
import pytest
from graphs import clique_chain

from hgigraph import cluster_cells, cluster_edges, find_communities, find_tree, summarize
from hgigraph._cli import main


def days(seed, count=8):
    """Tables in which edges and whole groups come and go, and weights change."""
    rng, weights = random.Random(seed), {}

    def add_edges(groups, count):
        for _ in range(count):
            one = rng.choice(groups) * 9 + rng.randrange(9)
            reach = rng.choices([9, 36, 360], [14, 4, 1])[0]
            other = one // reach * reach + rng.randrange(reach)
            weights[min(one, other), max(one, other)] = rng.choice([1, 1, 2, 0.3])

    add_edges(range(24), 900)
    for _ in range(count):
        rows = [(f"v{a}", f"v{b}", weight) for (a, b), weight in weights.items()]
        yield pandas.DataFrame(rng.sample(rows, len(rows)), columns=["source", "target", "w"])
        add_edges([rng.randrange(40)], rng.choice([0, 3, 60]))
        doomed = rng.randrange(60)
        for pair in list(weights):
            if doomed in (pair[0] // 9, pair[1] // 9) or rng.random() < 0.004:
                del weights[pair]
            elif rng.random() < 0.004:
                weights[pair] += 0.1


def members_of(rows):
    members = defaultdict(set)
    for row in rows:
        members[row["community"]].add(row["vertex"])
    return dict(members)


def contents(table, members):
    edges = list(table.itertuples(index=False, name=None))
    return {
        label: (frozenset(own), frozenset(e for e in edges if e[0] in own and e[1] in own))
        for label, own in members.items()
    }


class Flat:
    def __init__(self, table, saved=None, **options):
        previous = saved and pickle.loads(saved)
        self.result = cluster_edges(table, weight="w", previous=previous, **options)
        self.rows = [{"vertex": v, "community": label} for v, label in self.result.items()]
        self.changed, self.events = map(self.result.attrs.get, ("changed", "events"))
        self.saved = pickle.dumps(self.result)


class Nested:
    def __init__(self, table, saved=None, **options):
        previous = saved and pickle.loads(saved)
        self.result = find_tree(table, weights="w", split_above=6, previous=previous, **options)
        self.rows, self.saved = self.result.to_records(), pickle.dumps(self.result)
        self.changed, self.events = self.result.changed, self.result.events


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("options", [{}, {"max_size": 12}, {"inertia": 0}])
@pytest.mark.parametrize("kind", [Flat, Nested])
def test_events_and_fingerprints_account_for_every_day(kind, options, seed):
    yesterday, retired, content_of, key_of, kinds = None, set(), {}, {}, Counter()
    for table in days(seed):
        today = kind(table, yesterday and yesterday.saved, **options)
        now = members_of(today.rows)
        fingerprints = summarize(table, today.result, weights="w").fingerprints()
        assert fingerprints.keys() == now.keys()
        for label, content in contents(table, now).items():
            assert content_of.setdefault(fingerprints[label], content) == content
            assert key_of.setdefault(content, fingerprints[label]) == fingerprints[label]

        again = kind(table[::-1], today.saved, **options)
        assert (members_of(again.rows), again.changed, again.events) == (now, [], [])
        if yesterday:
            check_events(yesterday, today)
            kinds.update(event["event"] for event in today.events)
            retired |= members_of(yesterday.rows).keys() - now.keys()
        assert not retired & now.keys()
        yesterday = today
    assert kinds["changed"] and len(key_of) > len(now)


def check_events(yesterday, today):
    then, now = members_of(yesterday.rows), members_of(today.rows)
    old_parent, parent = (
        {row["community"]: row.get("parent") for row in day.rows} for day in (yesterday, today)
    )
    expected = dict.fromkeys(now.keys() - then.keys(), "born")
    expected |= dict.fromkeys(then.keys() - now.keys(), "ended")
    for label in then.keys() & now.keys():
        if then[label] != now[label] or old_parent[label] != parent[label]:
            expected[label] = "changed"
    assert sorted((e["community"], e["event"]) for e in today.events) == sorted(expected.items())
    assert set(today.changed) == {label for label in now if now[label] != then.get(label)}

    levels = {row["community"]: row.get("level", 0) for row in yesterday.rows + today.rows}
    for event in today.events:
        label, other = event["community"], event["other"]
        if event["event"] == "changed":
            assert other is None and event["overlap"] == jaccard(then[label], now[label])
            continue
        own, day, members = (
            (now[label], yesterday, then) if label in now else (then[label], today, now)
        )
        rows = [row for row in day.rows if row.get("level", 0) <= levels[label]]
        where = {row["vertex"]: row["community"] for row in sorted(rows, key=level_of)}
        shared = Counter(where[vertex] for vertex in own if vertex in where)
        if shared:
            assert shared[other] == max(shared.values())
            assert event["overlap"] == jaccard(own, members[other])
        else:
            assert (other, event["overlap"]) == (None, 0)


def level_of(row):
    return row.get("level", 0)


@pytest.mark.parametrize("seed", range(40))
def test_ties_do_not_disturb_an_unchanged_graph(seed):
    rng = random.Random(seed)
    grid = igraph.Graph.Lattice([rng.randrange(4, 18)] * 2, circular=seed % 2)
    grid.es["w"] = rng.choices(rng.choice([[1], [0.1], [0.1, 0.2, 0.3]]), k=grid.ecount())
    earlier = grid.copy()
    earlier.delete_edges(rng.sample(range(grid.ecount()), grid.ecount() // 10))
    for find in find_communities, find_tree:
        find = partial(find, weights="w", inertia=rng.choice([0, 0.06]))
        assert find(grid, previous=find(grid, previous=find(earlier))).events == []


def jaccard(these, those):
    return len(these & those) / len(these | those)


def test_the_events_of_a_split_a_merger_and_a_loss():
    graph = igraph.Graph.Full(4) + igraph.Graph.Full(7) + igraph.Graph.Full(6) + [(0, 4), (5, 11)]
    graph.vs["name"] = list("abcdefghijklmnopq")
    previous = dict(zip(graph.vs["name"], "AAAAAAAAAAABBBBCC", strict=True)) | {"z": "D"}
    assert [tuple(e.values()) for e in find_communities(graph, previous=previous).events] == [
        ("A", "changed", None, 7 / 11),
        ("B", "changed", None, 4 / 6),
        ("0", "born", "A", 4 / 11),
        ("C", "ended", "B", 2 / 6),
        ("D", "ended", None, 0),
    ]


def cliques(*numbers):
    graph = clique_chain(9, 5).subgraph([5 * number + k for number in numbers for k in range(5)])
    graph.vs["name"] = [f"v{number}.{k}" for number in numbers for k in range(5)]
    return graph


DAYS = [cliques(0, 1, 2), cliques(0, 1), cliques(0, 1), cliques(0, 1, 7)]


def test_a_retired_label_goes_to_no_stranger_but_bare_labels_cannot_know():
    found = None
    for graph in DAYS:
        earlier, found = found, find_communities(graph, previous=pickle.loads(pickle.dumps(found)))
    assert found.labels == [0, 1, 3]
    assert find_communities(DAYS[-1], previous=earlier.membership).labels == [0, 1, 2]


def test_cells_remember_retired_labels_through_a_file(tmp_path):
    def cells_of(graph):
        obs = pandas.DataFrame(index=graph.vs["name"])
        return anndata.AnnData(obs=obs, obsp={"connectivities": graph.get_adjacency_sparse()})

    cells = cells_of(DAYS[0])
    cluster_cells(cells)
    for graph in DAYS[1:]:
        cells.write_h5ad(tmp_path / "cells.h5ad")
        saved, cells = anndata.read_h5ad(tmp_path / "cells.h5ad"), cells_of(graph)
        cells.obs["growth"], cells.uns = saved.obs["growth"], saved.uns
        cluster_cells(cells, previous="growth")
    assert cells.obs["growth"].tolist()[::5] == ["0", "1", "3"]
    assert cells.uns["growth"]["events"][["community", "event"]].values.tolist() == [["3", "born"]]


@pytest.mark.parametrize("command", ["detect", "tree"])
def test_the_commands_json_remembers_retired_labels(command, tmp_path):
    edges, saved, events = tmp_path / "edges.ncol", tmp_path / "state.json", []
    for graph in DAYS:
        graph.write_ncol(str(edges), weights=None)
        previous = ["--previous", str(saved)] if saved.exists() else []
        assert main([command, str(edges), "-o", str(saved), *previous]) == 0
        earlier = json.loads(saved.read_text())
        events.append([(e["community"], e["event"]) for e in earlier.get("events", [])])
    assert events[1:] == [[(2, "ended")], [], [(3, "born")]]
    find = find_tree if command == "tree" else find_communities
    later = find(cliques(0, 1, 4), previous=earlier)
    assert {(e["community"], e["event"]) for e in later.events} == {(3, "ended"), (4, "born")}
