"""`Scan`: what a scan found, and the forms in which it can be shown."""

from typing import Any

import numpy as np

from .._support import non_negative_number, require
from .picture import draw_scan


class Scan:
    """What `scan_resolutions` found. It prints as a table.

    Attributes:
        resolutions: Rising.
        memberships: Resolutions × vertices. Communities are numbered by falling size.
        stability: For each resolution, how far independent searches agree, from 0 to 1.
        suggested: Up to three resolutions, best first. None if the graph shows no structure.
        vertices: Their names, in the order of `memberships`; `None` if they have none.
    """

    vertices: list | None = None
    _doubt = "no resolution is suggested"  # and why; pickles of earlier releases do not say
    __module__ = "hgigraph"  # pickles name the public home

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
        """For each vertex, from 0 to 1, how surely other searches keep it in its community."""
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

    def plot(self, ax: Any = None) -> Any:
        """Draw counts, stability and splits on these matplotlib axes or new ones; return them."""
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(figsize=(8, 7), layout="constrained")
        draw_scan(ax, self.to_records(), self.memberships)
        ax.set_title(self._verdict(), wrap=True)
        return ax

    def __repr__(self) -> str:
        lines = ["resolution  communities  quality  stability  suggested"]
        for record in self.to_records():
            resolution, count, quality, stability, rank = record.values()
            cells = f"{resolution:10g}  {count:11}  {quality:7.4f}  {stability:9.2f}"
            lines.append(f"{cells}  {rank:9}" if rank else cells)
        return "\n".join(lines if self.suggested else [*lines, self._verdict()])

    def _verdict(self) -> str:
        if not self.suggested:
            return f"No structure: {self._doubt}"
        return "Suggested: " + ", then ".join(f"{resolution:g}" for resolution in self.suggested)
