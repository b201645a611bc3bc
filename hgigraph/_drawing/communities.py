"""The picture of a partition: all its vertices, or for a large graph a disc for each community."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._graph import Adjacency, group_by
from .._support import require
from .colors import tinted
from .layout import Discs, discs_of, is_small, positions
from .names import Caption, write_captions
from .paint import Paint, Scale

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ALL_NAMED = 80  # up to so many vertices, every one that has room is named
_MOST_NAMES = 40
_AREA_PER_NAME = 3500  # square points
_NARROW = 400  # points; a journal's column has about 250
_STEPS, _STEPS_IF_REQUIRED = 3, 20


class Portrait(NamedTuple):
    """What a picture shows. Communities are numbered by size."""

    graph: Adjacency
    labels: np.ndarray
    inner: np.ndarray  # each vertex's strength inside its community
    leaders: np.ndarray  # a row for each community, with -1 for none
    names: Sequence
    colors: np.ndarray  # of the communities
    paint: Paint | None  # in place of those colours
    required: np.ndarray  # the vertices that must be named


def draw_communities(ax: "Axes", portrait: Portrait, title: str) -> None:
    graph = portrait.graph
    ax.set_axis_off()
    if not graph.n:
        ax.set_title(title)
        return
    discs = discs_of(graph, portrait.labels, also=portrait.labels[portrait.required])
    _write_title(ax, title, _key(portrait, discs))
    if isinstance(portrait.paint, Scale) and not is_small(graph):
        portrait = portrait._replace(paint=portrait.paint.means(portrait.labels, discs.communities))
    if portrait.paint is not None:
        portrait.paint.draw_key(ax)
    points = _framed(ax, discs)
    draw = _draw_vertices if is_small(graph) else _draw_discs
    write_captions(ax, draw(ax, portrait, discs, points))


def draw_graph(
    ax: "Axes",
    places: np.ndarray,
    ends: np.ndarray,
    widths: np.ndarray,
    colors: np.ndarray,
    areas: np.ndarray,
    opacities: np.ndarray | float = 0.5,
) -> None:
    """`places` holds each vertex's x and y."""
    greys = np.column_stack([np.full((len(ends), 3), 0.5), np.broadcast_to(opacities, len(ends))])
    lines = require("matplotlib.collections").LineCollection
    ax.add_collection(lines(places[ends], linewidths=widths, colors=greys, zorder=0))
    x, y = places.T
    ax.scatter(x, y, areas, colors, edgecolors=[ax.get_facecolor()], linewidths=0.4)


def _key(portrait: Portrait, discs: Discs) -> list[str]:
    if is_small(portrait.graph):
        return ["size shows strength; leaders are in bold"]
    is_all = len(discs.communities) == len(portrait.leaders)
    which = "all communities" if is_all else "the largest"
    mean = "; colour is the mean" * isinstance(portrait.paint, Scale)
    return [f"discs for {which}, named by leaders", f"lines show weight{mean}"]


def _write_title(ax: "Axes", title: str, key: list[str]) -> None:
    if _size_in_points(ax)[0] < _NARROW:
        ax.set_title("\n".join([title, *key]), fontsize=8)
    else:
        ax.set_title(f"{title}\n" + "; ".join(key), fontsize=10)


def _size_in_points(ax: "Axes") -> np.ndarray:
    return np.array(ax.get_window_extent().size) * 72 / ax.figure.dpi


def _framed(ax: "Axes", discs: Discs) -> float:
    """Fit the axes around the discs. Returns the points that a unit of length then takes."""
    figure = ax.figure.figure  # the axes may stand in a subfigure
    if (engine := figure.get_layout_engine()) is not None:
        engine.execute(figure)
    centres = np.c_[discs.centres.real, discs.centres.imag]
    margins = discs.radii[:, None] + 0.07 * np.linalg.norm(discs.radii)
    lows, highs = (centres - margins).min(axis=0), (centres + margins).max(axis=0)
    room = _size_in_points(ax)
    points = (room / (highs - lows)).min()
    lows, highs = (lows + highs - room / points) / 2, (lows + highs + room / points) / 2
    ax.set(xlim=(lows[0], highs[0]), ylim=(lows[1], highs[1]), aspect="equal")
    return points


def _draw_vertices(ax: "Axes", portrait: Portrait, discs: Discs, points: float) -> list[Caption]:
    graph, labels, paint = portrait.graph, portrait.labels, portrait.paint
    places = positions(graph, labels, portrait.inner, discs)
    ends, weights = _edges(graph)
    is_inner = labels[ends[:, 0]] == labels[ends[:, 1]]
    strengths = graph.strengths / (graph.strengths.max() or 1)
    areas = (0.04 + strengths) / (0.04 + strengths.mean())
    areas *= min(0.45 * points**2, 1100 / areas.max())
    widths = 0.3 + 2 * weights if np.ptp(weights if len(weights) else 0) else 0.45 + 0.25 * is_inner
    widths *= min(1, _size_in_points(ax)[0] / _NARROW)
    ink = min(1, 700 / (len(ends) or 1)) ** 0.75
    opacities = np.where(is_inner, 0.6, 0.45) * ink
    colors = tinted(portrait.colors)[labels] if paint is None else paint.of_vertices()
    draw_graph(ax, np.c_[places.real, places.imag], ends, widths, colors, areas, opacities)

    important = min(int(_size_in_points(ax).prod() / _AREA_PER_NAME) + 1, _MOST_NAMES)
    ranking = _by_importance(portrait)[: graph.n if graph.n <= _ALL_NAMED else important]
    required, leaders = set(portrait.required.tolist()), set(portrait.leaders.ravel().tolist())
    large_type = set(portrait.leaders[:, 0].tolist()) if _size_in_points(ax)[0] > _NARROW else ()
    captions = []
    for rank, vertex in enumerate(dict.fromkeys([*portrait.required.tolist(), *ranking])):
        steps = _STEPS if rank < important + len(required) else 0
        caption = Caption(
            place=places[vertex],
            radius=areas[vertex] ** 0.5 / 2,
            wordings=[[portrait.names[vertex]]],
            size=8.5 if vertex in large_type else 7,
            is_bold=vertex in leaders,
            steps=_STEPS_IF_REQUIRED if vertex in required else steps,
            is_required=vertex in required,
        )
        captions.append(caption)
    return captions


def _by_importance(portrait: Portrait) -> list[int]:
    """By strength. A community's first leader also stands for a share of all its members'."""
    importance = portrait.graph.strengths.copy()
    importance[portrait.leaders[:, 0]] += np.bincount(portrait.labels, importance) / 4
    return np.argsort(-importance, kind="stable").tolist()


def _draw_discs(ax: "Axes", portrait: Portrait, discs: Discs, points: float) -> list[Caption]:
    count, centres, names = len(discs.communities), discs.centres, portrait.names
    ends, weights = _edges(discs.links)
    strongest = np.argsort(-weights * (ends[:, 1] < count), kind="stable")[: 3 * count]
    strongest = strongest[ends[strongest, 1] < count]
    ends, shares = ends[strongest], weights[strongest] / weights[strongest].max(initial=1e-300)
    radii = np.maximum(0.85 * points * discs.radii, 1.5)
    widths = 7 * shares**0.7 * min(1, _size_in_points(ax)[0] / _NARROW)
    places, colors = np.c_[centres.real, centres.imag], tinted(portrait.colors[discs.communities])
    areas = 4 * radii**2 * (portrait.paint is None)
    draw_graph(ax, places, ends, widths, colors, areas, 0.4)
    if portrait.paint is not None:
        _draw_pies(ax, portrait.paint, portrait.labels, discs, radii / points)

    captions = []
    if len(portrait.required):
        spots = positions(portrait.graph, portrait.labels, portrait.inner, discs)[portrait.required]
        ax.scatter(spots.real, spots.imag, s=9, c="black", edgecolors="white", linewidths=0.5)
        style = Caption(0, 3, [], is_bold=True, steps=_STEPS_IF_REQUIRED, is_required=True)
        for vertex, spot in zip(portrait.required.tolist(), spots, strict=True):
            captions.append(style._replace(place=spot, wordings=[[names[vertex]]]))
    for disc in np.flatnonzero(radii >= min(6, radii.max())):
        own = [names[v] for v in portrait.leaders[discs.communities[disc]] if v >= 0]
        size = f"n = {round(discs.radii[disc] ** 2):,}"
        wordings = [[*own[:kept], size] for kept in range(len(own), 0, -1)] + [own[:1]]
        captions.append(Caption(centres[disc], radii[disc], wordings, 7 + 2 * (radii[disc] > 40)))
    return captions


def _draw_pies(
    ax: "Axes", paint: Paint, labels: np.ndarray, discs: Discs, radii: np.ndarray
) -> None:
    wedge, wedges = require("matplotlib.patches").Wedge, []
    colors: list[np.ndarray] = []
    bounds, members = group_by(labels, labels.max() + 1)
    for community, centre, radius in zip(discs.communities, discs.centres, radii, strict=True):
        shares, fills = paint.of_members(members[bounds[community] : bounds[community + 1]])
        for share, end in zip(360 * shares, 90 + 360 * shares.cumsum(), strict=True):
            wedges.append(wedge((centre.real, centre.imag), radius, end - share, end))
        colors.extend(fills)
    pies = require("matplotlib.collections").PatchCollection
    ax.add_collection(pies(wedges, facecolors=colors, linewidths=0), autolim=False)


def _edges(graph: Adjacency) -> tuple[np.ndarray, np.ndarray]:
    """Each once, without loops and zeros, and its weight as a share of the highest."""
    tails, weights = graph.owners(), graph.link_weights()
    once = (tails < graph.neighbors) & (weights > 0)
    return np.c_[tails, graph.neighbors][once], weights[once] / weights[once].max(initial=1e-300)
