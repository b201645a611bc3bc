"""Cross-validation over edges: many searches, each without one fold of them."""

import threading
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._engine import Run
from .._search import optimize
from .figures import Prediction, predicted, recovery
from .pairs import FOLDS, Pairs

_STEPS = 2**24  # shares from 0 to 1 are summed in fixed point, with this many steps


class Evidence(NamedTuple):
    """Means over the searches."""

    prediction: Prediction
    stability: np.ndarray  # by community
    confidence: np.ndarray  # by vertex


def cross_validated(
    pairs: Pairs, labels: np.ndarray, resolution: float, runs: int, run: Run
) -> Evidence:
    """Repeated five-fold cross-validation: each group of five searches shares one set of folds."""
    seeds = [child.seed for child in islice(run.offspring(), runs)]
    stability, confidence = _Mean(int(labels.max()) + 1), _Mean(len(labels))

    def searched(number: int, run: Run) -> Prediction:
        first_of_group = Run(run.workers, seeds[number - number % FOLDS])
        is_held_out = pairs.random_folds(first_of_group.salt) == number % FOLDS
        problem = pairs.only(~is_held_out).as_problem(run.workers).at(resolution)
        found = optimize(problem, Run(run.workers, seeds[number])).labels
        has_edge = np.diff(problem.graph.offsets) > 0
        del problem
        recovered = recovery(labels, found, has_edge)
        stability.add(recovered.best_jaccard)
        confidence.add(recovered.confidence)
        return predicted(pairs.only(is_held_out), found)

    predictions = run.each([partial(searched, each) for each in range(runs)], 2 * len(pairs.ends))
    z, error, modularity = np.mean(predictions, axis=0).tolist()
    return Evidence(
        prediction=Prediction(z=z, error=error, modularity=modularity),
        stability=stability.value(),
        confidence=confidence.value(),
    )


class _Mean:
    """The elementwise mean of arrays of shares, ignoring NaN. It is 0 where all were NaN.

    Its sums are whole numbers, so the order in which threads add makes no difference.
    """

    def __init__(self, length: int) -> None:
        self._sums, self._counts = np.zeros(length), np.zeros(length, np.int32)
        self._lock = threading.Lock()

    def add(self, shares: np.ndarray) -> None:
        is_known, steps = ~np.isnan(shares), np.ceil(shares * _STEPS)
        with self._lock:
            np.add(self._sums, steps, out=self._sums, where=is_known)
            self._counts += is_known

    def value(self) -> np.ndarray:
        return self._sums / _STEPS / np.maximum(self._counts, 1)
