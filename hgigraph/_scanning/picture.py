"""The picture of a scan: counts and stability above, and below them how communities split."""

from typing import Any, NamedTuple

import numpy as np

from .._support import require

_LEAST_SHARE = 0.002  # of the vertices; smaller communities are lumped, and thinner flows left out
_GAPS = 0.12  # the share of a column's height that lies between its communities
_BAR = 0.14  # half a column's width
_GREY = (0.8, 0.8, 0.8)


class _Column(NamedTuple):
    labels: np.ndarray  # 0 for all in small communities
    bottoms: np.ndarray
    heights: np.ndarray
    colors: list[tuple]


def draw_scan(ax: Any, records: list[dict[str, Any]], memberships: np.ndarray) -> None:
    """One step to the right for each resolution."""
    places = range(len(records))
    ax.set(xlim=(-0.5, len(records) - 0.5), ylim=(0, 1.75), yticks=[], xlabel="resolution")
    ax.set_ylabel("vertices, by community", y=0.29)
    shown = places[:: 1 + len(records) // 28]
    ax.set_xticks(shown, [f"{records[place]['resolution']:.3g}" for place in shown], rotation=90)
    ax.spines[["top", "left", "right"]].set_visible(False)

    counts = _panel(ax, 0.815, "communities", [record["communities"] for record in records])
    counts.set_ylim(0.7, 6 * max(1, *(record["communities"] for record in records)))
    counts.set_yscale("log")
    counts.yaxis.set_major_formatter("{x:,.0f}")
    counts.tick_params(which="minor", labelleft=False)
    stability = _panel(ax, 0.6, "stability", [record["stability"] for record in records])
    stability.set_ylim(-0.05, 1.08)
    for place, record in enumerate(records):
        if place in shown:
            style = {"ha": "center", "fontsize": 7, "textcoords": "offset points", "xytext": (0, 4)}
            counts.annotate(record["communities"], (place, record["communities"]), **style)
        for panel in (counts, stability) if record["suggested"] else ():
            shade = 0.6 / record["suggested"]
            panel.axvspan(place - 0.45, place + 0.45, color="gold", alpha=shade, lw=0, zorder=0)
    if memberships.size:
        _draw_river(ax, memberships)


def _panel(ax: Any, bottom: float, name: str, values: list[float]) -> Any:
    panel = ax.inset_axes((0, bottom, 1, 0.185), xlim=ax.get_xlim(), xticks=[], ylabel=name)
    panel.plot(values, ".-", color="0.2")
    panel.spines[["top", "right"]].set_visible(False)
    return panel


def _draw_river(ax: Any, memberships: np.ndarray) -> None:
    palette = require("matplotlib").colormaps["tab20"].colors
    hues = [color for color in palette[::2] + palette[1::2] if len(set(color)) > 1]
    fresh = (hues[number % len(hues)] for number in range(memberships.size))
    shapes: list[tuple[np.ndarray, tuple]] = []
    before = _Column(np.zeros(memberships.shape[1], int), np.zeros(1), np.ones(1), [_GREY])
    for place, membership in enumerate(memberships):
        is_large = np.bincount(membership) >= max(2, _LEAST_SHARE * len(membership))
        labels = (is_large.cumsum() * is_large)[membership]
        flows = np.zeros((len(before.colors), labels.max() + 1))
        np.add.at(flows, (before.labels, labels), 1 / len(labels))
        column = _stacked(labels, flows, before, fresh)
        if place:
            shapes += _ribbons(place, flows, before, column)
        sides = np.array([place - _BAR, place + _BAR])
        for bottom, height, color in zip(*column[1:], strict=True):
            shapes.append((_band(sides, np.full(2, bottom), height), color))
        before = column
    outlines, colors = zip(*shapes, strict=True)
    polygons = require("matplotlib.collections").PolyCollection
    ax.add_collection(polygons(outlines, facecolors=colors, linewidths=0))


def _stacked(labels: np.ndarray, flows: np.ndarray, before: _Column, fresh: Any) -> _Column:
    """Each community stands beside where most of it was. The largest heir keeps a colour."""
    shares, parents = flows.sum(axis=0), flows.argmax(axis=0)
    middles = before.bottoms + before.heights / 2
    keys = middles @ flows / np.maximum(shares, 1e-12), middles[parents], np.arange(len(shares)) > 0
    order = np.lexsort(keys)
    heights = shares * (1 - _GAPS)
    steps = heights[order] + _GAPS / len(shares)
    bottoms = np.empty(len(shares))
    bottoms[order] = steps.cumsum() - heights[order]
    colors = [_GREY] + [
        before.colors[parent] if parent and flows[parent].argmax() == label else next(fresh)
        for label, parent in enumerate(parents[1:], 1)
    ]
    return _Column(labels, bottoms, heights, colors)


def _ribbons(place: int, flows: np.ndarray, left: _Column, right: _Column) -> list:
    along = np.linspace(0, 1, 12)
    xs, bend = place - 1 + _BAR + along * (1 - 2 * _BAR), along**2 * (3 - 2 * along)
    starts, ends = left.bottoms.copy(), right.bottoms.copy()
    ribbons = []
    pairs = np.argwhere(flows >= _LEAST_SHARE / 2)
    for old, new in pairs[np.lexsort((right.bottoms[pairs[:, 1]], left.bottoms[pairs[:, 0]]))]:
        height = flows[old, new] * (1 - _GAPS)
        bottoms = starts[old] + (ends[new] - starts[old]) * bend
        ribbons.append((_band(xs, bottoms, height), (*right.colors[new], 0.55)))
        starts[old] += height
        ends[new] += height
    return ribbons


def _band(xs: np.ndarray, bottoms: np.ndarray, height: float) -> np.ndarray:
    return np.column_stack([np.append(xs, xs[::-1]), np.append(bottoms, bottoms[::-1] + height)])
