"""The picture of a scan: counts and stability above, and below them how communities split."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._drawing import draw_river

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_scan(ax: "Axes", records: list[dict[str, Any]], memberships: np.ndarray) -> None:
    """Draw the three panels, with the resolutions evenly spaced from left to right."""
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
            counts.annotate(
                record["communities"],
                (place, record["communities"]),
                xytext=(0, 4),
                textcoords="offset points",
                ha="center",
                fontsize=7,
            )
        if record["suggested"]:
            shade = 0.6 / record["suggested"]  # the best suggestion is the darkest
            for panel in (counts, stability):
                panel.axvspan(place - 0.45, place + 0.45, color="gold", alpha=shade, lw=0, zorder=0)
    everyone = np.arange(memberships.shape[-1])
    draw_river(ax, [(everyone, labels) for labels in memberships])


def _panel(ax: "Axes", bottom: float, name: str, values: list[float]) -> "Axes":
    panel = ax.inset_axes((0, bottom, 1, 0.185), xlim=ax.get_xlim(), xticks=[], ylabel=name)
    panel.plot(values, ".-", color="0.2")
    panel.spines[["top", "right"]].set_visible(False)
    return panel
