"""Fixed labels and warm starts. The vertices of one fixed label become one pinned vertex."""

import numpy as np

from .._engine import Constraints, Problem
from .._graph import renumbered
from .._support import Workers


def with_gaps_alone(numbers: np.ndarray) -> np.ndarray:
    """Labels from 0, in which each vertex that had -1 has one of its own."""
    alone = np.arange(len(numbers), dtype=np.int32) + numbers.max(initial=0) + 1
    return renumbered(np.where(numbers < 0, alone, numbers))


def pinned(problem: Problem, fixed: np.ndarray, workers: Workers) -> tuple[Problem, np.ndarray]:
    """The problem in which labels can only be kept, and each vertex's vertex in it."""
    groups = with_gaps_alone(fixed)
    pins = np.zeros(groups.max() + 1)
    pins[groups[fixed >= 0]] = 1
    problem = problem.contracted(groups, len(pins), workers)
    return problem._replace(constraints=Constraints(pins=pins)), groups


def start_of_pinned(problem: Problem, groups: np.ndarray, start: np.ndarray) -> np.ndarray:
    """A pinned vertex starts where its first member does, or alone if another pin is there."""
    start = start[np.unique(groups, return_index=True)[1]]
    pins = np.flatnonzero(problem.constraints.pins)
    start[np.delete(pins, np.unique(start[pins], return_index=True)[1])] = -1
    return with_gaps_alone(start)
