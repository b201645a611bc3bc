"""A graph as its pairs of adjacent vertices, which are assigned to folds for cross-validation.

Parallel edges and opposite arcs form one pair. Otherwise an edge that is kept would reveal its
held-out twin.
"""

from typing import NamedTuple

import numpy as np

from .._engine import Problem, uniform
from .._graph import Order, rescaled, rounded
from .._multilevel import posed
from .._names import VertexIndex
from .._sources import EdgeSource, Source
from .._support import Workers

FOLDS = 5
_LIGHTEST = 1e-300  # the least weight, relative to the heaviest, so that no fold has a total of 0


class Pairs(NamedTuple):
    n: int  # vertices
    ends: np.ndarray  # pairs × 2, the lower vertex first
    weights: np.ndarray | None  # `None` if all are equal
    forward: np.ndarray | None  # the share that runs from the first end; `None` without direction

    @classmethod
    def of(cls, source: Source, objective: str, order: Order, workers: Workers) -> "Pairs":
        """Collect the pairs. Bipartite edges become arcs to one side, with the same null model."""
        at_head = -1.0 if objective == "directed" else 1.0
        rows = source.rows(rescaled(source.weights).values, workers, at_head, order)
        owners = np.arange(source.n, dtype=np.int32).repeat(np.diff(rows.offsets))
        is_listed = owners <= rows.neighbors
        if len(rows.weights):
            is_listed &= rows.weights != 0
        lows, highs = owners[is_listed], rows.neighbors[is_listed]
        signed = rows.weights[is_listed] if len(rows.weights) else np.ones(len(lows))
        del owners, rows, is_listed
        signed[lows == highs] /= 2  # a loop stands twice in its row
        is_first = np.ones(len(lows), bool)
        is_first[1:] = (lows[1:] != lows[:-1]) | (highs[1:] != highs[:-1])
        firsts = np.flatnonzero(is_first)
        ends = np.column_stack([lows[firsts], highs[firsts]])
        del lows, highs
        weights = np.add.reduceat(np.abs(signed), firsts)
        forward = None
        if objective == "directed":
            forward = rounded(np.add.reduceat(np.maximum(signed, 0), firsts) / weights)
        elif objective == "bipartite":
            sides = order.applied(source.sides())
            forward = (sides[ends[:, 0]] == sides[0]).astype(float)
        del signed, firsts
        # Rounding keeps the unit of the weights and the order of summation from breaking ties.
        weights = rounded(weights / weights.max(initial=0)).clip(_LIGHTEST)
        is_unweighted = (weights == 1).all()
        return cls(
            n=source.n, ends=ends, weights=None if is_unweighted else weights, forward=forward
        )

    @property
    def are_loops(self) -> np.ndarray:
        return self.ends[:, 0] == self.ends[:, 1]

    def random_folds(self, salt: int) -> np.ndarray:
        """Assign each pair to a fold. Loops say nothing about communities, so they get -1."""
        folds = uniform(len(self.ends), salt, 0, FOLDS).astype(np.int8)
        folds[self.are_loops] = -1
        return folds

    def only(self, is_kept: np.ndarray) -> "Pairs":
        def kept(values: np.ndarray | None) -> np.ndarray | None:
            return None if values is None else values[is_kept]

        return self._replace(
            ends=self.ends.compress(is_kept, 0),
            weights=kept(self.weights),
            forward=kept(self.forward),
        )

    def as_problem(self, workers: Workers) -> Problem:
        ends, weights, objective = self.ends, self.weights, "modularity"
        if self.forward is not None:
            totals = 1.0 if weights is None else weights
            weights = np.concatenate([totals * self.forward, totals * (1 - self.forward)])
            ends = np.concatenate([ends, ends[:, ::-1]]).compress(weights > 0, 0)
            weights, objective = weights[weights > 0], "directed"
        source = EdgeSource(VertexIndex.of(None, self.n), ends, weights)
        return posed(source, objective, workers).problem
