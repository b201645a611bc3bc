"""The phases of multilevel growth: each runs its kernels, on threads where it can."""

import math
from typing import NamedTuple

import numpy as np

from .._graph import Adjacency, group_by
from .._support import WORK_PER_CALL, Ranges
from .kernels.chance import shuffled, uniform
from .kernels.growth import Grower
from .kernels.pieces import choose_partners, join_partners
from .kernels.seeds import RANK_COUNT, mean_estimate, rank_seeds
from .kernels.settling import Settler, measure_communities
from .problem import Problem
from .run import Run

# Settling stops after this many sweeps' work, so it ends whatever rounding does.
_MOST_SWEEPS = 100
# The first pass stops settling when work like a sweep of the finest level gains less modularity.
_WORTH_A_SWEEP = 5e-4
_BY_ID = np.empty(0, np.int32)


class Settled(NamedTuple):
    volumes: np.ndarray  # the sum of masses, by label
    sizes: np.ndarray
    gain: float  # in the objective, counted as the weight of links


def seed_order(graph: Adjacency, run: Run) -> np.ndarray:
    """The vertices by a falling estimate of their clustering coefficient."""
    if run.explores:
        return shuffled(graph.n, run.salt)
    ranks = np.empty(graph.n, np.int32)
    salt = run.seed * 7919 % 16_777_213
    run.workers.each_range(graph.offsets, rank_seeds, *graph.links[:2], salt, ranks)
    return group_by(ranks, RANK_COUNT)[1]


def mean_coefficient(graph: Adjacency) -> float:
    """The clustering coefficient, over a small sample."""
    ranks = np.empty(graph.n, np.int32)
    length = min(graph.n // 4, 300)
    starts = [(2 * part + 1) * graph.n // 8 - length // 2 for part in range(4)]
    for start in starts:
        rank_seeds(*graph.links[:2], 0, ranks, start, start + length)
    return mean_estimate(np.concatenate([ranks[start : start + length] for start in starts]))


def grow(
    problem: Problem, run: Run, seeds: np.ndarray | None = None, copies: int = 1
) -> np.ndarray:
    """Small communities that cover the graph, which may be several copies of one."""
    if problem.objective.counts_vertices:
        # Growth needs masses that tell hubs apart. Single moves in random order do better here.
        labels = np.arange(problem.graph.n, dtype=np.int32)
        settle(
            problem, labels, run, least_worthwhile_gain(problem), shuffled(len(labels), run.salt)
        )
        return labels
    seeds = seed_order(problem.graph, run) if seeds is None else seeds
    # Past modularity's resolution limit, a volume of √2m, a growth has probably leaked.
    links = len(problem.graph.neighbors)
    max_volume = 1.5 * problem.objective.masses.sum() / math.sqrt(links * copies or 1)
    labels = np.empty(problem.graph.n, np.int32)
    grower = Grower(problem, seeds, labels, max_volume)
    while grower.advance(WORK_PER_CALL):
        run.advance(0)
    run.advance(links)
    return labels


def settle(
    problem: Problem,
    labels: np.ndarray,
    run: Run,
    least_gain: float = 0.0,
    order: np.ndarray = _BY_ID,
) -> Settled:
    """Move single vertices, in `labels`, while the objective rises by `least_gain` a link read."""
    graph, sums = problem.graph, measure_communities(problem, labels)
    slack = np.empty(graph.n)
    settlers = []

    def scan(ranges: Ranges) -> None:
        settlers.append(scanner := Settler(problem, labels, sums, slack))
        for rows in ranges:
            scanner.scan(*rows)

    run.workers.share(scan, run.workers.row_ranges(graph.offsets))
    settler = settlers[0]
    settler.fill_queue(order)
    budget = _MOST_SWEEPS * graph.cost
    step, before = min(graph.cost, WORK_PER_CALL), 0.0
    while budget > 0 and settler.advance(step) and settler.gain - before >= step * least_gain:
        budget, before = budget - step, settler.gain
        run.advance(0)
    run.advance(len(graph.neighbors))
    return Settled(sums[0], sums[2], settler.gain)


def least_worthwhile_gain(problem: Problem) -> float:
    """For each link that settling reads."""
    return _WORTH_A_SWEEP * problem.graph.total_strength / (2 * problem.graph.cost or 1)


def shake(problem: Problem, labels: np.ndarray, heat: float, run: Run) -> None:
    """Let each vertex choose once, in `labels`, with noise of up to `heat` links on its gains."""
    graph, sums = problem.graph, measure_communities(problem, labels)
    settler = Settler(problem, labels, sums, np.empty(graph.n))
    heat *= graph.weights.mean() if len(graph.weights) else 1
    for rows in run.workers.row_ranges(graph.offsets):
        settler.shake(heat, run.salt, *rows)
        run.advance(0)


def cut_into_pieces(
    problem: Problem, labels: np.ndarray, is_whole: np.ndarray, run: Run
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's piece, and each piece's label. Communities marked whole are not cut."""
    graph, objective, _ = problem
    partners = np.empty(graph.n, np.int32)
    is_whole = is_whole.view(np.uint8)
    masses, chance = objective.masses, objective.chance
    if objective.counts_vertices:  # or each vertex would pair with a hub
        masses, chance = graph.strengths, 0.0
    if run.explores:
        masses = masses * uniform(graph.n, run.salt + graph.n, 0.25, 1.75)
    arguments = *graph.links, masses, labels, is_whole, chance, partners
    run.workers.each_range(graph.offsets, choose_partners, *arguments)
    return join_partners(partners, labels, is_whole)
