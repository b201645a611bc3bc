"""Pictures of communities."""

from typing import Any

import igraph
import numpy as np

from .._graph import adjacency_of, contract
from .._support import Workers, require, set_plain_text

_MOST_VERTICES, _MOST_EDGES = 1500, 30_000
_MOST_COMMUNITIES = 100


def draw_communities(
    graph: igraph.Graph, membership: list[int], modularity: float, ax: Any
) -> None:
    """Draw the graph, or for a large one the graph of its communities, on matplotlib axes."""
    clustering = igraph.VertexClustering(graph, membership)
    count = len(clustering)
    title = f"{count:,} communities, modularity {modularity:.4f}"
    if graph.vcount() <= _MOST_VERTICES and graph.ecount() <= _MOST_EDGES:
        draw_vertices(clustering, ax, _layout(graph, np.where(clustering.crossing(), 0.15, 1)))
    else:
        _draw_discs(clustering, min(count, _MOST_COMMUNITIES), ax)
        which = "community" if count <= _MOST_COMMUNITIES else f"of the {_MOST_COMMUNITIES} largest"
        title += f"\na disc for each {which}: area by vertices, lines by edges"
    ax.set_title(title)
    ax.margins(0.08)
    ax.set_axis_off()


def draw_vertices(clustering: igraph.VertexClustering, ax: Any, places: np.ndarray) -> None:
    graph, crosses = clustering.graph, np.array(clustering.crossing(), bool)
    areas = np.full(graph.vcount(), min(260, 12_000 / max(graph.vcount(), 1)))
    _draw(ax, graph, places, np.where(crosses, 0.3, 0.7), np.array(clustering.membership), areas)
    if graph.vcount() <= 80:
        names = graph.vs["name"] if "name" in graph.vertex_attributes() else graph.vs.indices
        _write(ax, names, places)


def _draw_discs(clustering: igraph.VertexClustering, count: int, ax: Any) -> None:
    labels = np.minimum(np.array(clustering.membership, np.int32), count)
    summary = contract(
        adjacency_of(clustering.graph, None, Workers()), labels, count + 1, Workers()
    )
    graph = summary.to_igraph().induced_subgraph(range(count))
    links = np.array(graph.es["weight"] if graph.ecount() else [])
    shares, sizes = links / links.max(initial=1), np.bincount(labels)[:count]
    areas = np.maximum(sizes / sizes.sum() * min(25_000, 3000 * count), 12)
    places = _spread_out(_layout(graph, shares**0.5), areas**0.5 / 2)
    _draw(ax, graph, places, 5 * shares**0.7, np.arange(count), areas)
    _write(ax, list(range(np.count_nonzero(areas > 150))), places)
    ax.set_aspect("equal")


def _layout(graph: igraph.Graph, pulls: np.ndarray) -> np.ndarray:
    start = np.random.default_rng(0).normal(0, graph.vcount() ** 0.5, (graph.vcount(), 2))
    layout = graph.layout_fruchterman_reingold(
        weights=pulls.tolist() or None, seed=start.tolist() or None, grid=False
    )
    return np.array(layout.coords).reshape(-1, 2)


def _spread_out(places: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """Push discs apart: a force layout heaps the large communities in its middle."""
    points = places[:, 0] + 1j * places[:, 1]
    points -= np.average(points, weights=radii**2)
    points = np.exp(1j * np.angle(points)) * np.sqrt(1 + abs(points).argsort().argsort())
    wanted = 1.8 * (radii[:, None] + radii) + 8
    for _ in range(200):
        gaps = points[:, None] - points
        push = np.maximum(wanted - abs(gaps), 0) * gaps / np.maximum(abs(gaps), 1e-9)
        points += 0.05 * push.sum(axis=1)
    return np.column_stack([points.real, points.imag])


def _draw(
    ax: Any,
    graph: igraph.Graph,
    places: np.ndarray,
    widths: np.ndarray,
    labels: np.ndarray,
    areas: np.ndarray,
) -> None:
    ends = np.array(graph.get_edgelist(), int).reshape(-1, 2)
    lines = require("matplotlib.collections").LineCollection
    ax.add_collection(lines(places[ends], linewidths=widths, colors="0.55", alpha=0.6, zorder=0))
    palette = np.array(require("matplotlib").colormaps["tab20"].colors)
    colors = np.concatenate([palette[::2], palette[1::2]])[labels.astype(int) % len(palette)]
    ax.scatter(*places.T, s=areas, c=0.25 + 0.75 * colors, edgecolors="white", linewidths=0.5)


def _write(ax: Any, texts: list, places: np.ndarray) -> None:
    for text, place in zip(texts, places, strict=False):
        set_plain_text(ax.annotate("", place, ha="center", va="center", fontsize=7), text)
