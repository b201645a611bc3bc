"""What any method does with a labelled graph: split it, contract it, weigh what leaves."""

from functools import reduce

import numpy as np

from .._support import ALONE, Workers, in_parts
from .adjacency import Adjacency
from .checks import check_unchanged
from .kernels.components import PartJoiner, numbered_parts
from .kernels.contraction import Contraction, RowWriter
from .kernels.numbering import crossed
from .kernels.scoring import LeavingWeigher


def split_apart(graph: Adjacency, labels: np.ndarray, workers: Workers = ALONE) -> np.ndarray:
    """The connected parts of the communities, numbered from 0 by their smallest vertex.

    Modularity cannot fall. Every label must be below the number of vertices.
    """
    check_unchanged(len(labels), graph.n)  # a caller's labels all come this way
    shares = min(workers.shares(len(graph.neighbors)), 2)
    joiners = [PartJoiner(graph.links, labels, share, shares) for share in range(shares)]
    parts = in_parts(graph.offsets)
    while not joiners[0].is_done:
        for rows in parts:
            workers.one_each(joiners, [rows] * shares)
    return numbered_parts(joiners[0], joiners[-1])


def shared_parts(graph: Adjacency, partitions: list[np.ndarray]) -> np.ndarray:
    """The connected parts that every partition keeps together, numbered from 0."""
    return split_apart(graph, reduce(crossed, partitions))


def contract(graph: Adjacency, groups: np.ndarray, count: int, workers: Workers) -> Adjacency:
    """The graph whose vertices are the groups, numbered from 0. Its rows are not sorted."""
    contraction = Contraction(graph, groups, count)
    batches = workers.batches(contraction.room)
    writers = [RowWriter(contraction) for _ in batches[0]]
    for batch in batches:
        workers.one_each(writers, batch)
        contraction.close_gaps(batch)
    return Adjacency(*contraction.result())


def weight_leaving(graph: Adjacency, labels: np.ndarray, workers: Workers) -> np.ndarray:
    """Each vertex's weight to communities other than its own."""
    leaving = np.empty(graph.n)
    workers.each_range(graph.offsets, LeavingWeigher(graph.links, labels, leaving))
    return leaving
