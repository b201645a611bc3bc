"""`Summary.plot`: which names it keeps, and its colours."""

from itertools import combinations

import networkx
import numpy as np
import pandas as pd
import pytest
from graphs import clique_chain, karate, large_graph
from matplotlib.figure import Figure

from hgigraph import find_communities, find_tree, summarize

COLUMN = (3.4, 3.4)


def drawn(summary, size=(8, 7), **options):
    figure = Figure(size, layout="constrained")
    ax = summary.plot(figure.subplots(), **options)
    figure.draw_without_rendering()
    return ax


def names_on(ax):
    return {line for text in ax.texts for line in text.get_text().splitlines()}


def colors_on(ax):
    return [tuple(color) for color in ax.collections[1].get_facecolors()]


def test_a_journals_column_keeps_the_most_important_names():
    novel = networkx.les_miserables_graph()
    novel = networkx.relabel_nodes(novel, lambda name: f"{name}-Surname")
    summary = summarize(novel, find_tree(novel, weights="weight").membership(0), weights="weight")
    ax, strengths = drawn(summary, COLUMN), pd.Series(dict(novel.degree(weight="weight")))
    leaders = {record["leaders"][0] for record in summary.to_records() if record["size"] > 5}
    assert leaders | set(strengths.nlargest(4).index) <= names_on(ax)
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(ax.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert ax.figure.bbox.contains(*ax.title.get_window_extent().max)


@pytest.mark.parametrize("count", [100, 3000])
def test_the_names_that_are_asked_for_appear(count):
    graph = large_graph(600) + count
    graph.vs["name"] = [f"v{vertex}" for vertex in range(graph.vcount())]
    summary, wanted = summarize(find_communities(graph)), {*graph.vs[590:603]["name"], "v699"}
    assert not wanted <= names_on(drawn(summary, COLUMN))
    assert wanted <= names_on(drawn(summary, COLUMN, names=sorted(wanted)))
    assert "v699" in names_on(drawn(summary, names="v699"))
    with pytest.raises(ValueError, match="no vertex 'x'"):
        drawn(summary, names=["v1", "x"])


def test_other_labels_get_a_legend_and_are_matched_by_name():
    graph = karate()
    graph.vs["name"] = [f"v{vertex}" for vertex in range(34)]
    teams = {f"v{vertex}": ["$a$", "_b"][vertex % 3 == 0] for vertex in range(33, 0, -1)}
    ax = drawn(summarize(find_communities(graph)), color=teams)
    texts, patches = ax.get_legend().get_texts(), ax.get_legend().get_patches()
    key = {t.get_text(): p.get_facecolor() for t, p in zip(texts, patches, strict=True)}
    assert list(key) == ["$a$", "_b", "none"] and not any(t.get_parse_math() for t in texts)
    assert colors_on(ax) == [key[teams.get(name, "none")] for name in graph.vs["name"]]


def test_numbers_get_a_scale():
    graph = karate()
    summary = summarize(find_communities(graph))
    ax = drawn(summary, color=np.array(graph.degree(), float))
    assert ax.get_legend() is None and ax.child_axes[0].get_xlim() == (1, 17)
    assert np.corrcoef(np.array(colors_on(ax))[:, 1], graph.degree())[0, 1] > 0.98
    assert drawn(summary, color=range(34)).get_legend().get_texts()[-1].get_text() == "other"
    for color, error in ("club", TypeError), ([1, 2], ValueError):
        with pytest.raises(error, match="color"):
            drawn(summary, color=color)


def test_a_large_graphs_discs_show_shares_or_means():
    labels = np.arange(2000) // 1000
    summary = summarize(large_graph(2000), labels)
    assert len(drawn(summary, color=np.arange(2000) < 300).collections[2].get_paths()) == 3
    assert drawn(summary, color=np.arange(2000.0)).child_axes[0].get_xlim() == (499.5, 1499.5)


@pytest.mark.parametrize("labels", [[0, 1, 2], ["x", "y", "z"]])
def test_a_lasting_label_keeps_its_colour(labels):
    graph = clique_chain(3, 4)
    before = find_communities(graph, previous=np.repeat(labels, 4))
    after = find_communities(graph + 1 + [(12, 9), (12, 10)], previous=before)
    assert after.labels[0] == labels[2]
    assert colors_on(drawn(summarize(after)))[:12] == colors_on(drawn(summarize(before)))
