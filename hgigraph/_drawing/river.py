"""An alluvial diagram: a column of communities for each step, and ribbons for who goes where."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from .._support import require, set_plain_text
from .colors import GREY, HUES, colors_of

_LEAST_SHARE = 0.002  # of the vertices; smaller communities are lumped, and thinner flows left out
_GAPS = 0.12  # the share of a column's height that lies between its communities
_BAR = 0.14  # half a column's width
_MOST_TICKS = 28

Step = tuple[np.ndarray, np.ndarray]  # the vertices that are there, and their communities


class _Column(NamedTuple):
    bottoms: np.ndarray  # the first block holds all small communities
    heights: np.ndarray
    colors: list[tuple]


def draw_slices(ax: Any, times: Sequence, steps: list[Step], labels: Sequence) -> None:
    """Communities must be numbered by size, and `labels` name them."""
    ax.set(xlim=(-0.5, len(times) - 0.5), ylim=(0, 1.02), yticks=[], xlabel="time")
    ax.set_ylabel("vertices, by community; grey holds the small ones")
    ax.spines[["top", "left", "right"]].set_visible(False)
    shown = range(0, len(times), 1 + len(times) // _MOST_TICKS)
    ax.set_xticks(shown, [])
    for place in shown:  # tick labels would be made anew, and read as mathematics
        style = {"textcoords": "offset points", "rotation": 90, "ha": "center", "va": "top"}
        note = ax.annotate("", (place, 0), (0, -6), annotation_clip=False, fontsize=9, **style)
        set_plain_text(note, times[place])
    ax.xaxis.labelpad = 8 + 5.5 * min(max((len(str(times[at])) for at in shown), default=0), 30)
    draw_river(ax, steps, colors_of(labels))


def draw_river(ax: Any, steps: list[Step], lasting_colors: np.ndarray | None = None) -> None:
    """Without a colour for each community, the largest part of one keeps its colour."""
    most = max((len(vertices) for vertices, _ in steps), default=0)
    if not most:
        return
    blocks = np.zeros(max(int(vertices.max(initial=0)) for vertices, _ in steps) + 1, int)
    seen, fresh = np.full(len(blocks), -2), cycle(map(tuple, colors_of(range(len(HUES)))))
    shapes: list[tuple[np.ndarray, tuple]] = []
    before = _Column(np.zeros(1), np.ones(1), [GREY])
    for place, (vertices, labels) in enumerate(steps):
        communities, numbers, sizes = np.unique(labels, return_inverse=True, return_counts=True)
        is_large = sizes >= max(2, _LEAST_SHARE * most)
        now, stays = (is_large.cumsum() * is_large)[numbers], seen[vertices] == place - 1
        flows = np.zeros((len(before.colors), np.count_nonzero(is_large) + 1))
        np.add.at(flows, (blocks[vertices[stays]], now[stays]), 1 / most)
        shares = np.bincount(now, minlength=flows.shape[1]) / most
        if lasting_colors is not None:
            colors = [GREY, *map(tuple, lasting_colors[communities[is_large]])]
            column = _stacked(shares, np.roll(np.arange(len(shares)), -1), colors)
        else:
            column = _stacked(shares, *_beside_parents(flows, before, fresh))
        shapes += _ribbons(place, flows, before, column)
        sides = np.array([place - _BAR, place + _BAR])
        for bottom, height, color in zip(*column, strict=True):
            shapes.append((_band(sides, np.full(2, bottom), height), color))
        before, blocks[vertices], seen[vertices] = column, now, place
    outlines, fills = zip(*shapes, strict=True)
    polygons = require("matplotlib.collections").PolyCollection
    ax.add_collection(polygons(outlines, facecolors=fills, linewidths=0))


def _beside_parents(
    flows: np.ndarray, before: _Column, fresh: Iterator[tuple]
) -> tuple[np.ndarray, list[tuple]]:
    """The order in which each block stands beside where most of it was, and their colours."""
    parents, middles = flows.argmax(axis=0), before.bottoms + before.heights / 2
    means = middles @ flows / np.maximum(flows.sum(axis=0), 1e-12)
    colors: list[tuple] = [GREY] + [
        before.colors[parent] if parent and flows[parent].argmax() == block else next(fresh)
        for block, parent in enumerate(parents[1:], 1)
    ]
    return np.lexsort((means, middles[parents], np.arange(len(parents)) > 0)), colors


def _stacked(shares: np.ndarray, order: np.ndarray, colors: list[tuple]) -> _Column:
    heights, bottoms = shares * (1 - _GAPS), np.empty(len(shares))
    bottoms[order] = (heights[order] + _GAPS * shares.sum() / len(shares)).cumsum() - heights[order]
    return _Column(bottoms, heights, colors)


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
