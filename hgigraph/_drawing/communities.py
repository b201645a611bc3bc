"""The picture of a partition: all its vertices, or for a large graph a disc for each community."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._graph import Adjacency, contract
from .._support import Workers, require
from .layout import inside_discs, packed_discs
from .names import Caption, write_captions

_MOST_VERTICES, _MOST_EDGES, _MOST_DISCS = 1500, 30_000, 100
_ALL_NAMED, _MOST_NAMES = 80, 40  # up to the first many vertices all are named, and else the second


class Portrait(NamedTuple):
    """What a picture shows. Communities are numbered by size."""

    graph: Adjacency
    labels: np.ndarray
    inner: np.ndarray  # each vertex's strength inside its community
    leaders: np.ndarray  # a row for each community, with -1 for none
    names: Sequence
    colors: np.ndarray  # of the communities


def draw_communities(ax: Any, portrait: Portrait, title: str) -> None:
    graph, labels, _, leaders, _, _ = portrait
    ax.set_axis_off()
    is_small = graph.n <= _MOST_VERTICES and len(graph.neighbors) <= 2 * _MOST_EDGES
    sizes = np.bincount(labels)[: None if is_small else _MOST_DISCS]
    which = "community" if len(sizes) == len(leaders) else f"of the {len(sizes)} largest"
    key = f"a disc for each {which}, with its leaders and size; lines by weight"
    ax.set_title(f"{title}\n" + ("vertices by strength; leaders in bold" if is_small else key))
    if not graph.n:
        return
    between = contract(graph, np.minimum(labels, len(sizes)), len(sizes) + 1, Workers())
    radii = np.sqrt(sizes)
    centres = packed_discs(between, radii, 0.2 * np.sqrt(sizes.mean()))
    points = _framed(ax, centres, radii)
    if is_small:
        places = inside_discs(graph, labels, centres, radii)
        captions = _draw_vertices(ax, portrait, places, points)
    else:
        captions = _draw_discs(ax, portrait, between, centres, points)
    write_captions(ax, captions)


def draw_graph(
    ax: Any,
    places: np.ndarray,
    ends: np.ndarray,
    widths: np.ndarray,
    colors: np.ndarray,
    areas: np.ndarray,
    opacities: np.ndarray | float = 0.5,
) -> None:
    """`places` holds each vertex's x and y."""
    greys = np.column_stack([np.full((len(ends), 3), 0.45), np.broadcast_to(opacities, len(ends))])
    lines = require("matplotlib.collections").LineCollection
    ax.add_collection(lines(places[ends], linewidths=widths, colors=greys, zorder=0))
    ax.scatter(*places.T, s=areas, c=0.3 + 0.7 * colors, edgecolors="white", linewidths=0.4)


def _framed(ax: Any, centres: np.ndarray, radii: np.ndarray) -> float:
    """Settle the axes around the discs. Returns the points that a unit of length then takes."""
    margin = radii + 0.09 * np.linalg.norm(radii)
    ax.set_xlim((centres.real - margin).min(), (centres.real + margin).max())
    ax.set_ylim((centres.imag - margin).min(), (centres.imag + margin).max())
    ax.set_aspect("equal")
    figure = ax.figure.figure
    if (engine := figure.get_layout_engine()) is not None:
        engine.execute(figure)
    ax.apply_aspect()
    return ax.get_window_extent().width / np.ptp(ax.get_xlim()) * 72 / figure.dpi


def _draw_vertices(ax: Any, portrait: Portrait, places: np.ndarray, points: float) -> list[Caption]:
    graph, labels, inner, leaders, names, colors = portrait
    ends, weights = _edges(graph)
    is_inner = labels[ends[:, 0]] == labels[ends[:, 1]]
    strengths = graph.strengths / (graph.strengths.max() or 1)
    areas = (0.04 + strengths) / (0.04 + strengths.mean())
    areas *= min(0.45 * points**2, 1100 / areas.max())
    widths = 0.3 + 2 * weights if np.ptp(weights if len(weights) else 0) else 0.45 + 0.25 * is_inner
    ink = min(1, 700 / (len(ends) or 1)) ** 0.75
    opacities = np.where(is_inner, 0.6, 0.45) * ink
    draw_graph(ax, np.c_[places.real, places.imag], ends, widths, colors[labels], areas, opacities)

    # The first leader of a large community comes first, and its second before that of a tiny one.
    sizes = np.bincount(labels)
    is_worthy = (leaders >= 0) & (sizes[:, None] >= graph.n / 100)
    claims = (sizes[:, None] / (1 + np.arange(leaders.shape[1])) ** 2)[is_worthy]
    named = leaders[is_worthy][np.argsort(-claims, kind="stable")].tolist()
    named = list(dict.fromkeys(named + np.argsort(-inner, kind="stable").tolist()))
    named = named[: _ALL_NAMED if graph.n <= _ALL_NAMED else _MOST_NAMES]
    is_first, is_leader = (np.isin(np.arange(graph.n), each) for each in (leaders[:, 0], leaders))
    return [
        Caption(places[v], areas[v] ** 0.5 / 2, [[names[v]]], 7 + 1.5 * is_first[v], is_leader[v])
        for v in named
    ]


def _draw_discs(
    ax: Any, portrait: Portrait, between: Adjacency, centres: np.ndarray, points: float
) -> list[Caption]:
    _, labels, _, leaders, names, colors = portrait
    sizes = np.bincount(labels)[: len(centres)]
    ends, weights = _edges(between)
    strongest = np.argsort(-weights * (ends[:, 1] < len(sizes)), kind="stable")[: 3 * len(sizes)]
    strongest = strongest[ends[strongest, 1] < len(sizes)]
    ends, shares = ends[strongest], weights[strongest] / weights[strongest].max(initial=1e-300)
    radii = np.maximum(0.85 * points * np.sqrt(sizes), 1.5)
    places, discs = np.c_[centres.real, centres.imag], np.arange(len(sizes))
    draw_graph(ax, places, ends, 7 * shares**0.7, colors[discs], 4 * radii**2, 0.4)
    captions = []
    for disc in np.flatnonzero(radii >= min(6, radii.max())):
        own, size = [names[v] for v in leaders[disc] if v >= 0], f"n = {sizes[disc]:,}"
        wordings = [[*own[:count], size] for count in range(len(own), 0, -1)] + [own[:1]]
        captions.append(Caption(centres[disc], radii[disc], wordings, 7 + 2 * (radii[disc] > 40)))
    return captions


def _edges(graph: Adjacency) -> tuple[np.ndarray, np.ndarray]:
    """Each once, without loops and zeros, and its weight as a share of the highest."""
    tails, weights = graph.owners(), graph.link_weights()
    once = (tails < graph.neighbors) & (weights > 0)
    return np.c_[tails, graph.neighbors][once], weights[once] / weights[once].max(initial=1e-300)
