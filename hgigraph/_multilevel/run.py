"""How a search runs."""

from typing import NamedTuple

import numpy as np

from .._support import ALONE, Advance, Workers, ignore_progress


class Run(NamedTuple):
    seed: int = 0
    workers: Workers = ALONE
    advance: Advance = ignore_progress  # by links read
    restarts: int = 1  # first passes, of which the best is kept
    coefficients: np.ndarray | None = None  # that order the seeds; `None` has them estimated
