"""Colours for vertices by something other than their community, and the key to them."""

from dataclasses import dataclass
from functools import cached_property
from numbers import Integral, Real
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._support import printable, require, set_plain_text
from .colors import GREY, HUES, colors_of, tinted

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.cm import ScalarMappable

_FONT_SIZE = 7
_LONGEST_LABEL = 24


class Categories(NamedTuple):
    """Labels, of which the most frequent get a colour each."""

    codes: np.ndarray  # each vertex's place in `colors`
    colors: np.ndarray
    labels: list[str]

    def of_vertices(self) -> np.ndarray:
        return self.colors[self.codes]

    def of_members(self, members: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The shares of a pie, and their colours."""
        counts = np.bincount(self.codes[members], minlength=len(self.colors))
        return counts[counts > 0] / len(members), self.colors[counts > 0]

    def draw_key(self, ax: "Axes") -> None:
        patch = require("matplotlib.patches").Patch
        width = ax.get_window_extent().width * 72 / ax.figure.dpi
        entry_width = _FONT_SIZE * (2.7 + 0.55 * max(map(len, self.labels)))
        legend = ax.legend(
            [patch(color=color) for color in self.colors],
            ["?"] * len(self.labels),  # matplotlib would hide a label that starts with _
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            ncols=int(np.clip(width // entry_width, 1, len(self.labels))),
            fontsize=_FONT_SIZE,
            frameon=False,
            handlelength=1,
            handletextpad=0.5,
            columnspacing=1.2,
        )
        for text, label in zip(legend.get_texts(), self.labels, strict=True):
            set_plain_text(text, label)


@dataclass(frozen=True)
class Scale:
    """Numbers, with NaN for gaps."""

    values: np.ndarray

    def of_vertices(self) -> np.ndarray:
        return self._colors(self.values)

    def of_members(self, members: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """One share. After `means`, all members have one value."""
        return np.ones(1), self._colors(self.values[members[:1]])

    def means(self, labels: np.ndarray, shown: np.ndarray) -> "Scale":
        """With its community's mean for each vertex, so that the scale spans only those shown."""
        is_known = np.isfinite(self.values) & np.isin(labels, shown)
        sums = np.bincount(labels, np.where(is_known, self.values, 0))
        with np.errstate(invalid="ignore"):
            return Scale((sums / np.bincount(labels, is_known))[labels])

    def draw_key(self, ax: "Axes") -> None:
        bar = ax.inset_axes((0.25, -0.04, 0.5, 0.025))
        ax.figure.colorbar(self._mappable(), cax=bar, orientation="horizontal")
        bar.tick_params(labelsize=_FONT_SIZE)

    @cached_property
    def _limits(self) -> tuple[float, float]:
        known = self.values[np.isfinite(self.values)]
        return (known.min(), known.max()) if len(known) else (0, 1)

    def _mappable(self) -> "ScalarMappable":
        viridis = np.array(require("matplotlib").colormaps["viridis"].colors)
        colormap = require("matplotlib.colors").ListedColormap(tinted(viridis))
        mappable = require("matplotlib.cm").ScalarMappable(cmap=colormap)
        mappable.set_clim(*self._limits)
        return mappable

    def _colors(self, values: np.ndarray) -> np.ndarray:
        colors = self._mappable().to_rgba(values)[:, :3]
        return np.where(np.isfinite(values)[:, None], colors, GREY)


Paint = Categories | Scale


def paint_of(codes: np.ndarray, labels: list) -> Paint:
    """Vertex v has `labels[codes[v]]`, or none if its code is -1."""
    if _are_quantities(labels):
        return Scale(np.array([*labels, np.nan], float)[codes])
    counts = np.bincount(codes[codes >= 0], minlength=len(labels))
    frequent = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), len(HUES))]
    places = np.full(len(labels) + 1, len(frequent))
    places[frequent] = np.arange(len(frequent))
    texts = [printable(labels[code], _LONGEST_LABEL) for code in frequent]
    colors = tinted(colors_of(range(len(frequent))))
    kinds = ["other"] * (len(labels) > len(HUES)) + ["none"] * bool(codes.min(initial=0) < 0)
    if kinds:
        texts, colors = [*texts, " or ".join(kinds)], np.vstack([colors, GREY])
    return Categories(places[codes], colors, texts)


def _are_quantities(labels: list) -> bool:
    """Floats are. So are many integers, unless they run from 0 or 1 without a gap, as labels do."""
    if not labels or not all(isinstance(label, Real) for label in labels):
        return False
    if not all(isinstance(label, Integral) for label in labels):
        return True
    is_a_count = min(labels) in (0, 1) and max(labels) - min(labels) < len(labels)
    return len(labels) > len(HUES) and not is_a_count
