# cython: infer_types=True, annotation_typing=False
"""Each vertex's external strength: the weight of its edges to other communities."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..adjacency import Adjacency

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import doubles_of, only_if
    from .csr import chunks_for, cost_of, cut, labels_of, rows_of


class LeavingWeigher(Task):
    def weigh(self, graph: Adjacency, labels: np.ndarray) -> np.ndarray:
        leaving, self.rows = np.empty(len(labels)), rows_of(graph)
        self.labels = labels_of(labels, self.rows.n, 2**31)  # they are only compared
        self.leaving = doubles_of(leaving)
        self.chunks = chunks_for(cost_of(self.rows), 256)
        self.run_all(0, self.chunks, cost_of(self.rows))
        return leaving

    def run(self, step: int, part: int, thread: int) -> cython.void:
        rows, labels = self.rows, self.labels
        for vertex in range(cut(rows, part, self.chunks), cut(rows, part + 1, self.chunks)):
            own, total, count = labels[vertex], 0.0, 0
            for entry in range(rows.offsets[vertex], rows.offsets[vertex + 1]):
                # There is no branch on `leaves`, as it would often be mispredicted.
                leaves = labels[rows.neighbors[entry]] != own
                if rows.is_weighted:
                    total += only_if(leaves, rows.weights[entry])
                else:
                    count += leaves
            self.leaving[vertex] = total + count
