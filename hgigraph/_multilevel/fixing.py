"""Fixed labels and warm starts. The vertices of one fixed label become one pinned vertex."""

import numpy as np

from .._engine import Constraints, Problem
from .._graph import with_gaps_alone
from .._labels import Labels, Policy
from .._sources import Source
from .._support import Workers, warn


def given_labels(
    source: Source, start: Labels | None, fixed: Labels | None
) -> tuple[np.ndarray | None, np.ndarray | None, list]:
    """Each vertex's number at the start and its fixed one, or -1, and the fixed labels.

    `fixed` may also be leidenalg's mask, which says who keeps the label of the start.
    """

    def read(given: Labels | None, argument: str) -> tuple[np.ndarray | None, list]:
        if given is None:
            return None, []
        found = source.labels(given, Policy(argument))
        return found.numbers, found.labels

    (first, known), (numbers, names) = read(start, "initial_membership"), read(fixed, "fixed")
    if numbers is not None and names and numbers[: source.index.shown].min() >= 0:
        if all(isinstance(name, bool | np.bool_) for name in names):
            numbers, names = _masked(source, np.array([*names, False])[numbers], first, known)
        elif first is not None and set(names) <= {0, 1}:
            warn("fixed gives every vertex the label 0 or 1: if it is a mask, pass booleans")
    return first, numbers, names


def _masked(
    source: Source, mask: np.ndarray, start: np.ndarray | None, known: list
) -> tuple[np.ndarray, list]:
    if start is None:
        raise ValueError(
            "fixed holds one boolean per vertex, which says who keeps the label of "
            "initial_membership: pass that too, or give fixed the labels themselves"
        )
    if (start[mask] < 0).any():
        vertex = source.index[np.argmax(mask & (start < 0))]
        raise ValueError(f"vertex {vertex!r} is fixed, but has no label in initial_membership")
    return np.where(mask, start, -1), known if mask.any() else []


def pinned(problem: Problem, fixed: np.ndarray, workers: Workers) -> tuple[Problem, np.ndarray]:
    """The problem in which labels can only be kept, and each vertex's vertex in it."""
    groups = with_gaps_alone(fixed)
    pins = np.zeros(groups.max() + 1)
    pins[groups[fixed >= 0]] = 1
    problem = problem.contracted(groups, len(pins), workers)
    return problem._replace(constraints=Constraints(pins=pins)), groups


def of_pinned(problem: Problem, groups: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """A pinned vertex has the label of its first member with one, or -1 if another pin has that."""
    members = np.flatnonzero(labels >= 0)
    met, firsts = np.unique(groups[members], return_index=True)
    by_group = np.full(problem.graph.n, -1, np.int32)
    by_group[met] = labels[members[firsts]]
    return problem.constraints.kept_apart(by_group)
