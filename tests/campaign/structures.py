"""Cases for the calls that give more or less than one partition."""

import numpy as np
import pandas

from . import guarantees
from .guarantees import check_close, check_connected, ends_of, is_tame
from .searches import OBJECTIVES


def hierarchy(case):
    graph, weights = case.graph(objective := case.choice(OBJECTIVES))
    options = {"weights": weights, "objective": objective}
    options |= case.some(resolution=[0, 0.05, 3], seed=[1, 7], threads=[1, 3])
    levels = [level.membership for level in case.call("find_hierarchy", graph, **options)]
    assert 1 <= len(levels) <= 5
    assert levels[-1] == case.call("find_communities", graph, **options).membership
    for fine, coarse in zip(levels, levels[1:] + levels[-1:], strict=True):
        check_connected(graph, weights, fine)
        guarantees.check_nested(fine, coarse)


def scan(case):
    graph, weights = case.graph(objective := case.choice(OBJECTIVES))
    options = case.run_options() | case.some(0.6, resolutions=[[1], [0, 8], [0.1, 1, 200]])
    found = case.call("scan_resolutions", graph, weights=weights, objective=objective, **options)
    assert set(found.suggested) <= set(found.resolutions.tolist())
    assert found.stability.min() >= 0 and found.stability.max() <= 1
    row = case.randrange(len(found.resolutions))
    labels, resolution = found.memberships[row].tolist(), found.resolutions[row]
    check_connected(graph, weights, labels)
    guarantees.check_numbered_by_size(labels)
    assert 0 <= found.confidence(resolution).min() <= found.confidence(resolution).max() <= 1
    if is_tame(weights):
        expected = guarantees.quality(graph, weights, labels, objective, resolution)
        check_close(found.to_records()[row]["quality"], expected)


def tree(case):
    graph, weights = case.graph()
    options = case.run_options() | case.some(split_above=[1, 3, 100], resolution=[0, 0.1, 4])
    sizes = case.arrays.integers(1, case.choice([2, 4]), graph.vcount())
    options |= case.some(max_size=[3, 8, 50], inertia=[0, 1]) | {"vertex_sizes": sizes}
    found = case.call("find_tree", graph, weights=weights, **options)
    if case.maybe(0.4):
        kept = case.arrays.random(graph.ecount()) < 0.9
        graph.delete_edges(np.flatnonzero(~kept).tolist())
        weights = None if weights is None else weights[kept]
        found = case.call("find_tree", graph, weights=weights, previous=found, **options)
        again = case.call("find_tree", graph, weights=weights, previous=found, **options)
        assert again.events == []
    leaf_sizes = np.bincount(found.membership(-1), sizes)
    assert leaf_sizes.max(initial=0) <= options.get("max_size", sizes.sum())
    for level in range(found.depth):
        check_connected(graph, weights, found.membership(level))
        guarantees.check_nested(found.membership(level), found.membership(max(level - 1, 0)))
    described = case.call("summarize", graph, labels=found, weights=weights)
    records = described.to_records()
    assert len(set(described.fingerprints().values())) == len(records)
    assert sum(record["size"] for record in records if record["level"] == 0) == graph.vcount()


def slices(case):
    graph, weights = case.graph()
    table = pandas.DataFrame(ends_of(graph), columns=["a", "b"])
    table["day"] = case.arrays.integers(0, case.up_to(max(len(table) // 4, 1)), len(table))
    options = case.run_options() | case.some(coupling=[0, 0.1, 1e9], max_size=[2, 30])
    options |= {"objective": "cpm", "resolution": 0.05} if case.maybe(0.2) else {}
    columns = {"source": "a", "target": "b", "time": "day", "weight": weights}
    options |= case.some(every=[1, 3], max_gap=[1, 99])
    found = case.call("cluster_slices", table, **columns, **options)
    table["day"] -= table["day"] % options.get("every", 1)
    copies = {(day, end) for *ends, day in table.to_numpy().tolist() for end in ends}
    assert len(found) == len(copies) and set(found.index) == copies
    assert np.bincount(found).max(initial=0) <= options.get("max_size", len(found))
    if options.get("coupling") == 0:
        guarantees.check_nested(found.tolist(), found.index.get_level_values("time").tolist())


def summary(case):
    graph, weights = case.graph()
    labels, options = case.labels(graph.vcount()), case.some(threads=[1, 3])
    described = case.call("summarize", graph, labels=labels, weights=weights, **options)
    records, links = described.to_records(), described.link_records()
    assert all(0 <= row["participation"] <= 1 for row in described.vertex_records())
    assert sum(map(len, described.cover(case.choice([0, 0.5])).values())) >= graph.vcount()
    assert graph.vcount() > 300 or described._page()
    assert {record["community"]: record["size"] for record in records} == dict(
        zip(*np.unique(labels, return_counts=True), strict=True)
    )
    if is_tame(weights):
        total = sum(record["inside"] + record["leaving"] / 2 for record in records)
        check_close(total, graph.ecount() if weights is None else weights.sum())
        check_close(total, sum(row["inside"] for row in records) + sum(k["weight"] for k in links))


def assessment(case):
    graph, weights = case.graph(objective := case.choice(["modularity", "directed", "bipartite"]))
    ends, options = ends_of(graph), case.run_options() | {"runs": case.choice([1, 3, 6])}
    if not ((ends[:, 0] != ends[:, 1]) & (True if weights is None else weights > 0)).any():
        return
    options |= case.some(resolution=[0, 0.3, 50]) | {"objective": objective, "weights": weights}
    labels, data = case.choice([None, case.labels(graph.vcount())]), graph
    if objective != "bipartite" and case.maybe(0.3):
        data = pandas.DataFrame(ends, columns=["a", "b"])
        options |= {"source": "a", "target": "b", "vertices": range(graph.vcount())}
    result = case.call("assess", data, labels=labels, **options)
    assert 0 <= result.p_value <= 1 and -1 <= result.held_out <= 1 and str(result)
    assert result.confidence.shape == (graph.vcount(),)
    assert 0 <= result.confidence.min() <= result.confidence.max() <= 1
    assert sum(row["size"] for row in result.to_records()) == graph.vcount()
    assert all(0 <= row["stability"] <= 1 for row in result.to_records())


def local(case):
    graph, weights = case.graph()
    sources = case.sample(range(graph.vcount()), case.choice([1, 1, 3]))
    options = case.some(max_size=[3, 10, 200])
    members = case.call("local_community", graph, sources, weights=weights, **options).indices
    assert set(sources) <= set(members) and len(members) <= options.get("max_size", len(members))
    parts = guarantees.parts(graph, weights, np.isin(np.arange(graph.vcount()), members))
    assert set(parts[members]) == set(parts[sources])


def paper(case):
    graph, weights = case.graph(most=2000)  # its time is up to quadratic
    shared = {"weights": weights, **case.some(alpha=[0, 0.5, 1, 10], horizon=[1, 2])}
    options = case.some(merge_weak=[False], threads=[1, 3]) | case.some(0.02, progress=[True])
    labels = case.call("hierarchical_growth", graph, **shared, **options).membership
    check_connected(graph, weights, labels)
    guarantees.check_numbered_by_size(labels)
    if graph.vcount() < 100:
        rings = case.call("trace_growth", graph, case.randrange(graph.vcount()), **shared)
        joined = [vertex for ring in rings for vertex in ring.joined_first + ring.joined_second]
        assert len(joined) == len(set(joined))


def image(case):
    height, width, grain = case.up_to(100), case.up_to(100), case.up_to(20)
    pixels = case.arrays.choice([0, 0.1, 0.9, 1], (height, width, 3)) * case.choice([0, 1, 1, 300])
    pixels = pixels.repeat(grain, 0).repeat(grain, 1)[:height, :width]
    area = height * width
    shared = case.some(channel_axis=[2], features=["color", "gray", "raw"])
    options = case.some(seed=[1], threads=[1, 3])
    options |= case.choice([{}, {"n_segments": case.up_to(area)}, {"min_size": case.up_to(area)}])
    options |= {"method": "paper"} if area < 200 and "n_segments" not in options else {}
    sizes = np.bincount(case.call("segment_image", pixels, **shared, **options).ravel())[1:]
    assert sizes.min() >= options.get("min_size", 1) and (np.diff(sizes) <= 0).all()
    assert len(sizes) == options.get("n_segments", len(sizes))
    options = case.some(radius=[1.5, 2], threshold=[0.01, 9])
    assert case.call("image_graph", pixels, **shared, **options).vcount() == area
