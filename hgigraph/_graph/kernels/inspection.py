# cython: infer_types=True, annotation_typing=False
"""Prepares sorted rows for a search: counts their parallel edges, and normalises their weights.

Weights are rounded to 40 bits, or twelve digits, by Veltkamp's splitting (Dekker, 1971).
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import cython
import numpy as np

if TYPE_CHECKING:
    from ..links import Links

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import doubles_of
    from .csr import chunks_for, cost_of, cut, rows_of

INSPECT = cython.declare(cython.int, 0)
NORMALIZE = cython.declare(cython.int, 1)
SPLITTER = cython.declare(cython.double, 8193.0)  # 2¹³ + 1, which drops 13 of a float's 53 bits


def rounded(values: Any) -> Any:
    """A number or an array to twelve digits, at which the order of a sum no longer shows.

    The values must be below 1e300.
    """
    return SPLITTER * values - (SPLITTER * values - values)


class RowInspector(Task):
    def inspect(self, links: Links) -> tuple[np.ndarray, int, float, float]:
        """The degrees, how often a row repeats a neighbour, and the extremes of |weight|.

        A loop stands twice in its row, so it is a repeat.
        """
        self.rows = rows_of(links)
        self.chunks = chunks_for(cost_of(self.rows) // 4, 256)
        degrees, findings = np.empty(self.rows.n), np.empty(3 * self.chunks)
        self.sums, self.findings = doubles_of(degrees), doubles_of(findings)
        self.run_all(INSPECT, self.chunks, cost_of(self.rows) // 4)
        repeats, least, most = 0.0, 1e300, 0.0
        for chunk in range(self.chunks):
            repeats += self.findings[3 * chunk]
            least = min(least, self.findings[3 * chunk + 1])
            most = max(most, self.findings[3 * chunk + 2])
        return degrees, int(repeats), least, most

    def normalize(self, links: Links, divisor: float) -> np.ndarray:
        """Divide and round the weights in place, and return the sums of the rows."""
        self.rows, self.divisor = rows_of(links), divisor
        sums, self.chunks = np.empty(self.rows.n), chunks_for(cost_of(self.rows), 256)
        self.sums = doubles_of(sums)
        self.run_all(NORMALIZE, self.chunks, cost_of(self.rows))
        return sums

    def run(self, step: int, part: int, thread: int) -> cython.void:
        first, last = cut(self.rows, part, self.chunks), cut(self.rows, part + 1, self.chunks)
        if step == INSPECT:
            self._inspect(part, first, last)
        else:
            self._normalize(first, last)

    def _inspect(self, part: int, first: int, last: int) -> cython.void:
        offsets, neighbors, repeats = self.rows.offsets, self.rows.neighbors, 0
        # One loop over all rows mispredicts no row's end. What it counts across rows is taken back.
        for entry in range(offsets[first] + 1, offsets[last]):
            repeats += neighbors[entry] == neighbors[entry - 1]
        for vertex in range(first, last):
            entry = offsets[vertex]
            self.sums[vertex] = offsets[vertex + 1] - entry
            if offsets[first] < entry < offsets[vertex + 1]:
                repeats -= neighbors[entry] == neighbors[entry - 1]
        least, most = 1e300, 0.0
        if self.rows.is_weighted:
            for entry in range(offsets[first], offsets[last]):
                size = abs(self.rows.weights[entry])
                least, most = min(least, size), max(most, size)
        self.findings[3 * part], self.findings[3 * part + 1] = repeats, least
        self.findings[3 * part + 2] = most

    def _normalize(self, first: int, last: int) -> cython.void:
        offsets, weights, divisor = self.rows.offsets, self.rows.weights, self.divisor
        splitter = SPLITTER  # a local, which the writes below cannot change
        for entry in range(offsets[first], offsets[last]):
            weight = weights[entry] / divisor
            weights[entry] = splitter * weight - (splitter * weight - weight)  # as in `rounded`
        for vertex in range(first, last):
            total = 0.0
            for entry in range(offsets[vertex], offsets[vertex + 1]):
                total += weights[entry]
            self.sums[vertex] = total
