# cython: infer_types=True, annotation_typing=False
"""Power iteration with the non-backtracking matrix (Krzakala et al., 2013).

That matrix counts walks that never go straight back along the edge that they came by. On a random
graph it turns random vectors into noise. Large groups make the vectors line up with them, down to
the limit at which they can be detected at all.

The matrix has a row for each edge and direction, but a recurrence on the vertices does the same:
a vertex's next value is the sum of its neighbours' values, less what came from its own value of
the step before. Weights are ignored.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if not cython.compiled:
    from ..._graph.kernels.csr import chunks_for, cost_of, cut, rows_of
    from ..._support.kernels.pool import Task
    from ..._support.pointers import doubles_of, floats_of

if TYPE_CHECKING:
    from ..._graph import Adjacency

VECTORS = 4  # that are iterated together. The loops spell the number out, so that they are unrolled


class NonBacktrackingWalk(Task):
    def step(
        self,
        graph: Adjacency,
        damping: np.ndarray,
        returning: np.ndarray,
        current: np.ndarray,
        previous: np.ndarray,
    ) -> None:
        """Overwrite the `previous` values by the next ones. Both have a row for each vertex.

        `returning` is the share of each vertex's previous value that its neighbours hand back.
        """
        self.rows, self.returning = rows_of(graph), doubles_of(returning)
        self.current, self.previous = floats_of(current), floats_of(previous)
        self.chunks = chunks_for(cost_of(self.rows), 256)
        self.run_all(0, self.chunks, cost_of(self.rows))
        self.damping = doubles_of(damping)
        with cython.nogil:
            self._deflate()

    def run(self, step: int, part: int, thread: int) -> cython.void:
        rows = self.rows
        sums = cython.declare(cython.double[4])
        for vertex in range(cut(rows, part, self.chunks), cut(rows, part + 1, self.chunks)):
            for vector in range(4):
                sums[vector] = self.previous[4 * vertex + vector] * -self.returning[vertex]
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                other = rows.neighbors[entry]
                for vector in range(4):
                    sums[vector] += self.current[4 * other + vector]
            for vector in range(4):
                self.previous[4 * vertex + vector] = sums[vector]

    def _deflate(self) -> cython.void:
        """Remove the leading eigenvector, which follows the degrees and tells no groups apart."""
        offsets, n, values = self.rows.offsets, self.rows.n, self.previous
        totals = cython.declare(cython.double[4], [0.0, 0.0, 0.0, 0.0])
        for vertex in range(n):
            for vector in range(4):
                totals[vector] += values[4 * vertex + vector]
        for vertex in range(n):
            share = (offsets[vertex + 1] - offsets[vertex]) / (offsets[n] + 0.0)
            for vector in range(4):
                deflated = values[4 * vertex + vector] - share * totals[vector]
                values[4 * vertex + vector] = self.damping[vertex] * deflated
