"""Cross-validation over edges: many searches, each without one fold of them."""

from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._engine import Run
from .._search import optimize
from .figures import Agreement, Prediction, agreement, predicted
from .pairs import FOLDS, Pairs


class Evidence(NamedTuple):
    """Means over the searches."""

    prediction: Prediction
    stability: np.ndarray  # by community
    confidence: np.ndarray  # by vertex


def cross_validated(
    pairs: Pairs, labels: np.ndarray, resolution: float, runs: int, run: Run
) -> Evidence:
    """Every five searches share one dealing of the pairs into folds."""
    seeds = [child.seed for child in islice(run.offspring(), runs)]

    def searched(number: int, run: Run) -> tuple[Prediction, Agreement]:
        dealer = Run(run.workers, seeds[number - number % FOLDS])
        is_held_out = pairs.dealt(dealer.salt) == number % FOLDS
        problem = pairs.only(~is_held_out).as_problem(run.workers).at(resolution)
        found = optimize(problem, Run(run.workers, seeds[number])).labels
        has_edge = np.diff(problem.graph.offsets) > 0
        del problem
        return predicted(pairs.only(is_held_out), found), agreement(labels, found, has_edge)

    predictions, stability, confidence = [], _Mean(), _Mean()
    at_once = 2 * run.workers.count  # so that few results wait to be added up
    for first in range(0, runs, at_once):
        batch = [partial(searched, number) for number in range(runs)[first : first + at_once]]
        for prediction, (best_jaccard, company) in run.each(batch, 2 * len(pairs.ends)):
            predictions.append(prediction)
            stability.add(best_jaccard)
            confidence.add(company)
    mean = Prediction(*np.mean(predictions, axis=0).tolist())
    return Evidence(mean, stability.value(), confidence.value())


class _Mean:
    """Of arrays, leaving out NaN. It is 0 where there was nothing else."""

    def __init__(self) -> None:
        self._sums, self._counts = np.zeros(1), np.zeros(1, np.int32)

    def add(self, values: np.ndarray) -> None:
        is_known = ~np.isnan(values)
        self._sums = self._sums + np.where(is_known, values, 0)
        self._counts = self._counts + is_known

    def value(self) -> np.ndarray:
        return self._sums / np.maximum(self._counts, 1)
