"""Operations on a partitioned graph: connected components, contraction and external strengths."""

from functools import reduce

import numpy as np

from .._support import Workers
from .adjacency import Adjacency
from .checks import check_unchanged
from .kernels.components import Splitter
from .kernels.contraction import Contraction, Tables
from .kernels.leaving import LeavingWeigher
from .kernels.numbering import crossed, renumbered, summed
from .links import Links


def split_apart(graph: Adjacency, labels: np.ndarray, workers: Workers | None = None) -> np.ndarray:
    """The connected parts of the communities, numbered from 0 by their smallest vertex.

    Modularity cannot fall. No label may be negative.
    """
    check_unchanged(len(labels), graph.n)
    if labels.max(initial=-1) >= graph.n:  # the kernel has a slot for each vertex
        labels = renumbered(labels)
    return Splitter(workers or Workers()).parts_of(graph, labels)


def shared_parts(graph: Adjacency, partitions: list[np.ndarray], workers: Workers) -> np.ndarray:
    """The connected parts that every partition keeps together, numbered from 0."""
    return split_apart(graph, reduce(crossed, partitions), workers)


def contract(graph: Adjacency, groups: np.ndarray, count: int, workers: Workers) -> Adjacency:
    """The graph whose vertices are the groups, numbered from 0. Its rows are not sorted."""
    offsets, neighbors, weights = Contraction(Tables(workers)).arrays_of(graph, groups, count, None)
    return Adjacency(offsets, neighbors, weights, summed(groups, graph.strengths, count))


def summed_rows(
    rows: Links, groups: np.ndarray, count: int, columns: int, workers: Workers
) -> Links:
    """For each group, the sum of its members' rows of a sparse matrix. They are not sorted."""
    return Links(*Contraction(Tables(workers)).arrays_of(rows, groups, count, columns))


def weight_leaving(graph: Adjacency, labels: np.ndarray, workers: Workers) -> np.ndarray:
    """Each vertex's weight to communities other than its own."""
    return LeavingWeigher(workers).weigh(graph, labels)
