"""What any method does with a labelled graph: split it, contract it, weigh what leaves."""

from functools import reduce

import numpy as np

from .._support import Ranges, Workers
from .adjacency import Adjacency
from .checks import check_unchanged
from .kernels.components import connected_parts
from .kernels.contraction import contract_rows, measure_groups
from .kernels.numbering import crossed, group_by
from .kernels.scoring import weigh_links_leaving


def split_apart(graph: Adjacency, labels: np.ndarray) -> np.ndarray:
    """The connected parts of the communities, numbered from 0. Modularity cannot fall."""
    check_unchanged(len(labels), graph.n)  # a caller's labels all come this way
    return connected_parts(graph.offsets, graph.neighbors, labels)


def shared_parts(graph: Adjacency, partitions: list[np.ndarray]) -> np.ndarray:
    """The connected parts that every partition keeps together, numbered from 0."""
    return split_apart(graph, reduce(crossed, partitions))


def contract(graph: Adjacency, groups: np.ndarray, count: int, workers: Workers) -> Adjacency:
    """The graph whose vertices are the groups, numbered from 0. Its rows are not sorted."""
    room, strengths = measure_groups(graph.offsets, graph.strengths, groups, count)
    grouping = groups, *group_by(groups, count)
    offsets = np.zeros(count + 1, np.int32)
    neighbors = np.empty(len(graph.neighbors), np.int32)
    weights = np.empty(len(graph.neighbors))
    written: list[tuple[int, int]] = []

    def write(ranges: Ranges) -> None:
        scratch = np.zeros(count), np.full(count, -1, np.int32)
        for first, last in ranges:
            start = int(room[first])
            output = offsets[first + 1 : last + 1], neighbors[start:], weights[start:]
            written.append(
                (start, contract_rows(*graph.links, *grouping, *scratch, first, *output))
            )

    workers.share(write, workers.row_ranges(room))
    end = 0
    for start, length in sorted(written):
        if start > end:
            neighbors[end : end + length] = neighbors[start : start + length]
            weights[end : end + length] = weights[start : start + length]
        end += length
    return Adjacency(
        np.add.accumulate(offsets, out=offsets), neighbors[:end], weights[:end], strengths
    )


def weight_leaving(graph: Adjacency, labels: np.ndarray, workers: Workers) -> np.ndarray:
    """Each vertex's weight to communities other than its own."""
    leaving = np.empty(graph.n)
    workers.each_range(graph.offsets, weigh_links_leaving, *graph.links, labels, leaving)
    return leaving
