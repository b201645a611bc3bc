"""The phases of multilevel growth: each runs its kernels, on threads where it can."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ._adjacency import Adjacency
from ._kernels.contraction import contract_rows, measure_groups
from ._kernels.growth import Grower
from ._kernels.numbering import group_by
from ._kernels.pieces import choose_partners, join_partners
from ._kernels.scoring import weigh_links_leaving
from ._kernels.seeds import RANK_COUNT, rank_seeds
from ._kernels.settling import Settler, measure_communities
from ._progress import Advance, ignore_progress
from ._workers import WORK_PER_CALL, Workers

Ranges = Iterator[tuple[int, int]]

# Settling stops after this many sweeps' work, so it ends whatever rounding does.
_MOST_SWEEPS = 100
_UNCOUNTED = np.empty(0, np.int32)
_HIGHEST_RESOLUTION = 1e100  # splits all that can be split, and overflows nothing


class Search(NamedTuple):
    """What all phases of one search share."""

    chance: float  # resolution / total strength: the link expected between two unit strengths
    seed: int
    workers: Workers
    advance: Advance = ignore_progress  # by links read
    max_size: int = 0  # 0 is no bound
    min_size: int = 0  # if set, no community is founded, or shrinks below it; needs max_size
    coefficients: np.ndarray | None = None  # igraph's, if the graph is small enough to restart
    least_gain: float = 0.0  # per link read; settling that gains less stops early

    def at(self, resolution: float, graph: Adjacency) -> "Search":
        return self._replace(chance=min(resolution, _HIGHEST_RESOLUTION) / graph.total_strength)


class Settled(NamedTuple):
    volumes: np.ndarray  # by label
    sizes: np.ndarray
    gain: float  # in modularity, times the total weight


def seed_order(graph: Adjacency, search: Search) -> np.ndarray:
    """The vertices by falling clustering coefficient: igraph's, or else an estimate."""
    if search.coefficients is not None:
        return falling_order(search.coefficients)
    ranks = np.empty(graph.n, np.int32)
    salt = search.seed * 7919 % 16_777_213
    search.workers.each_range(graph.offsets, rank_seeds, *graph.links[:2], salt, ranks)
    return group_by(ranks, RANK_COUNT)[1]


def falling_order(values: np.ndarray) -> np.ndarray:
    """Ties go to the lower id."""
    return (-values).argsort(kind="stable").astype(np.int32)


def grow(graph: Adjacency, seeds: np.ndarray, search: Search, copies: int = 1) -> np.ndarray:
    """Small communities that cover the graph, which may be several copies of one."""
    # Past modularity's resolution limit, a volume of √2m, a growth has probably leaked.
    links = len(graph.neighbors)
    max_volume = 1.5 * graph.total_strength / math.sqrt(links * copies or 1)
    labels = np.empty(graph.n, np.int32)
    grower = Grower(*graph, seeds, labels, search.chance, search.max_size or graph.n, max_volume)
    while grower.advance(WORK_PER_CALL):
        search.advance(0)
    search.advance(links)
    return labels


def settle(
    graph: Adjacency, labels: np.ndarray, search: Search, counts: np.ndarray | None = None
) -> Settled:
    """Move single vertices, in `labels`, while modularity rises.

    `counts` says how many of the input's vertices each vertex stands for, if not one.
    """
    if counts is None:
        counts = np.ones(graph.n, np.int32) if search.max_size else _UNCOUNTED
    volumes, sizes = measure_communities(graph.strengths, counts, labels)
    state = *graph, counts, labels, volumes, sizes, np.empty(graph.n), search.chance
    settlers = []

    def scan(ranges: Ranges) -> None:
        settlers.append(scanner := Settler(*state, search.min_size, search.max_size))
        for rows in ranges:
            scanner.scan(*rows)

    search.workers.share(scan, search.workers.row_ranges(graph.offsets))
    settler = settlers[0]
    settler.fill_queue()
    budget = _MOST_SWEEPS * graph.cost
    step, before = min(graph.cost, WORK_PER_CALL), 0.0
    while (
        budget > 0 and settler.advance(step) and settler.gain - before >= step * search.least_gain
    ):
        budget, before = budget - step, settler.gain
        search.advance(0)
    search.advance(len(graph.neighbors))
    return Settled(volumes, sizes, settler.gain)


def cut_into_pieces(
    graph: Adjacency, labels: np.ndarray, is_whole: np.ndarray, search: Search
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's piece, and each piece's label. Communities marked whole are not cut."""
    partners = np.empty(graph.n, np.int32)
    is_whole = is_whole.view(np.uint8)
    arguments = *graph, labels, is_whole, search.chance, partners
    search.workers.each_range(graph.offsets, choose_partners, *arguments)
    return join_partners(partners, labels, is_whole)


def contract(graph: Adjacency, groups: np.ndarray, count: int, workers: Workers) -> Adjacency:
    """The graph whose vertices are the groups, numbered from 0. Its rows are not sorted."""
    room, strengths = measure_groups(graph.offsets, graph.strengths, groups, count)
    grouping = groups, *group_by(groups, count)
    offsets = np.zeros(count + 1, np.int32)
    neighbors = np.empty(len(graph.neighbors), np.int32)
    weights = np.empty(len(graph.neighbors))
    written: list[tuple[int, int]] = []

    def write(ranges: Ranges) -> None:
        link = np.zeros(count)
        for first, last in ranges:
            start = int(room[first])
            output = offsets[first + 1 : last + 1], neighbors[start:], weights[start:]
            written.append((start, contract_rows(*graph.links, *grouping, link, first, *output)))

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


def modularity_shares(graph: Adjacency, labels: np.ndarray, search: Search) -> np.ndarray:
    """What each vertex adds to modularity, times the total strength."""
    expected = search.chance * graph.strengths * np.bincount(labels, graph.strengths)[labels]
    return graph.strengths - weight_leaving(graph, labels, search.workers) - expected
