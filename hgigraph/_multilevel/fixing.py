"""Fixed labels and initial memberships.

The vertices that share a fixed label are contracted into one vertex, which is called pinned. The
search never puts two pinned vertices into the same community.
"""

import numpy as np

from .._engine import Constraints, Problem
from .._graph import with_gaps_alone
from .._labels import Labels, Policy
from .._sources import Source
from .._support import Workers, warn


def given_labels(
    source: Source, start: Labels | None, fixed: Labels | None
) -> tuple[np.ndarray | None, np.ndarray | None, list]:
    """Read `initial_membership` and `fixed`.

    Returns the number of each vertex's initial label, the number of its fixed label, and the list
    of fixed labels. A vertex without a label has -1. As in leidenalg, `fixed` may also be a boolean
    mask of the vertices that keep their initial label.
    """

    def read(given: Labels | None, argument: str) -> tuple[np.ndarray | None, list]:
        if given is None:
            return None, []
        found = source.labels(given, Policy(argument))
        return found.numbers, found.labels

    initial, initial_labels = read(start, "initial_membership")
    numbers, names = read(fixed, "fixed")
    if numbers is not None and names and numbers[: source.index.shown].min() >= 0:
        if all(isinstance(name, bool | np.bool_) for name in names):
            mask = np.array([*names, False])[numbers]
            numbers, names = _masked(source, mask, initial, initial_labels)
        elif initial is not None and set(names) <= {0, 1}:
            warn("fixed gives every vertex the label 0 or 1: if it is a mask, pass booleans")
    return initial, numbers, names


def _masked(
    source: Source, mask: np.ndarray, start: np.ndarray | None, initial_labels: list
) -> tuple[np.ndarray, list]:
    if start is None:
        raise ValueError(
            "fixed holds one boolean per vertex, which says who keeps the label of "
            "initial_membership: pass that too, or give fixed the labels themselves"
        )
    if (start[mask] < 0).any():
        vertex = source.index[np.argmax(mask & (start < 0))]
        raise ValueError(f"vertex {vertex!r} is fixed, but has no label in initial_membership")
    return np.where(mask, start, -1), initial_labels if mask.any() else []


def pinned(problem: Problem, fixed: np.ndarray, workers: Workers) -> tuple[Problem, np.ndarray]:
    """Contract the vertices of each fixed label into one pinned vertex.

    Returns the new problem, and for each original vertex its group, which is its vertex there.
    """
    groups = with_gaps_alone(fixed)
    pins = np.zeros(groups.max() + 1)
    pins[groups[fixed >= 0]] = 1
    problem = problem.contracted(groups, len(pins), workers)
    return problem._replace(constraints=Constraints(pins=pins)), groups


def labels_of_groups(problem: Problem, groups: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """Carry labels over to the problem that `pinned` made.

    A group takes the label of its first labelled member. A pinned group gets -1 instead if an
    earlier pinned group already has that label.
    """
    members = np.flatnonzero(labels >= 0)
    labelled_groups, firsts = np.unique(groups[members], return_index=True)
    by_group = np.full(problem.graph.n, -1, np.int32)
    by_group[labelled_groups] = labels[members[firsts]]
    return problem.constraints.kept_apart(by_group)
