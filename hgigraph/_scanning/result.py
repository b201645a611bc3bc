"""`Scan`: what a scan found, and the forms in which it can be shown."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._support import non_negative_number, require
from .picture import draw_scan

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Scan:
    """The result of `scan_resolutions`. It prints as a table.

    Attributes:
        resolutions: The resolutions that were scanned, in increasing order.
        memberships: An array with a row for each resolution and a column for each vertex. In each
            row the communities are numbered from the largest to the smallest.
        stability: For each resolution, how well independent searches agree, from 0 to 1.
        suggested: Up to three resolutions, best first. It is empty if the graph shows no structure.
        vertices: The names of the vertices in the order of the columns, or `None` without names.
    """

    vertices: list | None = None
    _doubt = "no resolution is suggested"  # the reason; this default serves pickles that lack one
    __module__ = "hgigraph"  # so that pickles name no private module

    def __init__(
        self,
        resolutions: np.ndarray,
        memberships: np.ndarray,
        stability: np.ndarray,
        suggested: list[float],
        qualities: list[float],
        confidences: np.ndarray,
    ) -> None:
        self.resolutions, self.memberships = resolutions, memberships
        self.stability, self.suggested = stability, suggested
        self._qualities, self._confidences = qualities, confidences

    def confidence(self, resolution: float) -> np.ndarray:
        """Return how consistently other searches keep each vertex in its community, from 0 to 1.

        `resolution` must be one of those that were scanned.
        """
        gaps = abs(self.resolutions - non_negative_number("resolution", resolution))
        if gaps.min() > 1e-6 * resolution:
            known = ", ".join(f"{each:g}" for each in self.resolutions)
            raise ValueError(f"resolution {resolution:g} was not scanned; these were: {known}")
        return self._confidences[gaps.argmin()].astype(float)

    def to_records(self) -> list[dict[str, Any]]:
        """One dict per resolution, for `pandas.DataFrame`. `suggested` is a rank, or `None`."""
        ranks = {resolution: rank for rank, resolution in enumerate(self.suggested, 1)}
        return [
            {
                "resolution": resolution,
                "communities": len(np.unique(self.memberships[row])),
                "quality": self._qualities[row],
                "stability": float(self.stability[row]),
                "suggested": ranks.get(resolution),
            }
            for row, resolution in enumerate(self.resolutions.tolist())
        ]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the number of communities, their stability and how they split as resolution rises.

        It draws on `ax` or on new axes, and returns them.
        """
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(figsize=(8, 7), layout="constrained")
        draw_scan(ax, self.to_records(), self.memberships)
        ax.set_title(self._verdict(), wrap=True)
        return ax

    def __repr__(self) -> str:
        lines = ["resolution  communities  quality  stability  suggested"]
        for record in self.to_records():
            cells = "{resolution:10g}  {communities:11}  {quality:7.4f}  {stability:9.2f}"
            line, rank = cells.format_map(record), record["suggested"]
            lines.append(f"{line}  {rank:9}" if rank else line)
        return "\n".join(lines if self.suggested else [*lines, self._verdict()])

    def _verdict(self) -> str:
        if not self.suggested:
            return f"No structure: {self._doubt}"
        return "Suggested: " + ", then ".join(f"{resolution:g}" for resolution in self.suggested)
