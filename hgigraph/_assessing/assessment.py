"""`Assessment`: the result of `assess`, as numbers, as a verdict in words and as a picture."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._support import printable, require

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CRITICAL_Z = 1.6449  # one-sided, at the 5% level
_WEAK_STRUCTURE = 0.1  # to report "no structure", the test must rule out this held-out modularity
_STABLE, _DISSOLVED = 0.75, 0.5  # Hennig's thresholds for the mean Jaccard index
_ROWS, _BARS, _LONGEST_LABEL = 10, 40, 24


class Assessment:
    """The result of `assess`. It prints as a verdict and a table.

    Attributes:
        z: The test statistic. It says by how many standard errors the share of held-out edges
            inside communities exceeds the share expected in a random graph with the same degrees.
        p_value: An upper bound on the probability of so high a `z` in such a random graph.
        held_out: The modularity of each search's communities on the edges that it did not see,
            averaged over the searches.
        confidence: A value from 0 to 1 for each vertex, in the order of the data, that says how
            consistently the searches keep it with the rest of its community. It is 0 for a vertex
            without edges.
    """

    __module__ = "hgigraph"  # so that pickles name no private module

    def __init__(
        self,
        *,
        z: float,
        error: float,
        held_out: float,
        labels: list,
        sizes: np.ndarray,
        stability: np.ndarray,
        confidence: np.ndarray,
    ) -> None:
        self.z, self.p_value = z, math.erfc(z / math.sqrt(2)) / 2
        self.held_out, self.confidence = held_out, confidence
        self._error, self._labels, self._sizes, self._stability = error, labels, sizes, stability

    def to_records(self) -> list[dict[str, Any]]:
        """One dict per community, largest first, with its `community`, `size` and `stability`."""
        rows = zip(self._labels, self._sizes.tolist(), self._stability.tolist(), strict=True)
        return [{"community": a, "size": size, "stability": mean} for a, size, mean in rows]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the stability of the largest communities on `ax` or on new axes, and return them."""
        if ax is None:
            _, ax = require("matplotlib.pyplot").subplots(figsize=(8, 5), layout="constrained")
        stability, count = self._stability[:_BARS], len(self._labels)
        shades = np.select([stability >= _STABLE, stability > _DISSOLVED], ["C0", "0.6"], "C1")
        ax.bar(range(len(stability)), stability, color=shades.tolist())
        for mark, word in (_STABLE, "stable"), (_DISSOLVED, "dissolved"):
            ax.axhline(mark, color="0.2", linestyle=":", linewidth=1)
            above = "bottom" if mark == _STABLE else "top"
            ax.text(1.01, mark, word, transform=ax.get_yaxis_transform(), va=above)
        rows = zip(self._labels[:_BARS], self._sizes.tolist(), strict=False)
        names = [f"{printable(label, _LONGEST_LABEL)} ({size:,})" for label, size in rows]
        ax.set_xticks(range(len(names)), names, rotation=90, parse_math=False, usetex=False)
        shown = f"the {_BARS} largest of {count:,}" if count > _BARS else "all"
        ax.set(ylim=(0, 1), ylabel="stability", xlabel=f"community (size), {shown}")
        ax.spines[["top", "right"]].set_visible(False)
        ax.set_title("\n".join(self._against_null_model()), fontsize="medium")
        return ax

    def __repr__(self) -> str:
        labels = [printable(label, _LONGEST_LABEL) for label in self._labels[:_ROWS]]
        width = max(map(len, ["community", *labels]))
        lines = [*self._verdict(), ""]
        lines.append(f"{'community':>{width}}  {'size':>9}  stability")
        for label, size, stability in zip(labels, self._sizes, self._stability, strict=False):
            lines.append(f"{label:>{width}}  {size:9,}  {stability:9.2f}")
        if len(self._labels) > _ROWS:
            lines.append(f"... and {len(self._labels) - _ROWS:,} more")
        return "\n".join(lines)

    def _verdict(self) -> list[str]:
        return [*self._against_null_model(), *self._under_noise()]

    def _against_null_model(self) -> list[str]:
        if self.z > _CRITICAL_Z:
            finding = "The graph has more structure than a random one with the same degrees."
        elif (max(self.z, 0) + _CRITICAL_Z) * self._error > _WEAK_STRUCTURE:
            finding = "With so few edges, the test against a random graph cannot tell."
        else:
            finding = "The graph shows no more structure than a random one with the same degrees."
        p_value = "p < 0.0001" if self.p_value < 1e-4 else f"p = {self.p_value:.2g}"
        modularity = f"modularity {self.held_out:.2f}"
        return [
            finding,
            f"On edges that the searches did not see: {modularity}, z = {self.z:.1f}, {p_value}.",
        ]

    def _under_noise(self) -> list[str]:
        has_edges = self._stability > 0

        def described(is_chosen: np.ndarray) -> str:
            share = self._sizes[is_chosen].sum() / self._sizes.sum()
            return f"{is_chosen.sum():,} of {len(is_chosen):,}, with {share:.0%} of the vertices."

        is_dissolved = has_edges & (self._stability <= _DISSOLVED)
        lines = [
            f"Stable communities ({_STABLE} or more): {described(self._stability >= _STABLE)}",
            f"Dissolved ones ({_DISSOLVED} or less): {described(is_dissolved)}",
        ]
        if not has_edges.all():
            lines.append(f"Without an edge to judge by: {described(~has_edges)}")
        return lines
