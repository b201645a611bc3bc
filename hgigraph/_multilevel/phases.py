"""Ordering seeds, growing and cutting into pieces: each runs its kernels, on threads if it can."""

import math

import numpy as np

from .._graph import Adjacency, group_by, renumbered
from .._support import WORK_PER_CALL, even_cuts
from .kernels.chance import shuffled, uniform
from .kernels.growth import Grower
from .kernels.pieces import Cutter
from .kernels.seeds import RANK_COUNT, SeedRanker, mean_estimate
from .lanes import LANES_FROM, one_round, round_budget
from .problem import Problem
from .run import Run
from .settling import least_worthwhile_gain, settle_all


def seed_order(graph: Adjacency, run: Run) -> np.ndarray:
    """The vertices by a falling estimate of their clustering coefficient."""
    if run.explores:
        return shuffled(graph.n, run.salt)
    ranks = np.empty(graph.n, np.int32)
    salt = run.seed * 7919 % 16_777_213
    run.workers.each_range(graph.offsets, SeedRanker(graph.links, salt, ranks))
    return group_by(ranks, RANK_COUNT)[1]


def mean_coefficient(graph: Adjacency) -> float:
    """The clustering coefficient, over a small sample."""
    ranks = np.empty(graph.n, np.int32)
    length = min(graph.n // 4, 300)
    starts = [(2 * part + 1) * graph.n // 8 - length // 2 for part in range(4)]
    ranker = SeedRanker(graph.links, 0, ranks)
    for start in starts:
        ranker(start, start + length)
    return mean_estimate(np.concatenate([ranks[start : start + length] for start in starts]))


def grow(
    problem: Problem, run: Run, seeds: np.ndarray | None = None, copies: int = 1
) -> np.ndarray:
    """Small communities that cover the graph, which may be several copies of one."""
    if problem.objective.counts_vertices:
        # Growth needs masses that tell hubs apart. Single moves in random order do better here.
        labels = np.arange(problem.graph.n, dtype=np.int32)
        settle_all(
            problem,
            labels,
            run,
            least_worthwhile_gain(problem),
            shuffled(len(labels), run.salt),
        )
        return labels
    seeds = seed_order(problem.graph, run) if seeds is None else seeds
    # Past modularity's resolution limit, a volume of √2m, a growth has probably leaked.
    links = len(problem.graph.neighbors)
    max_volume = 1.5 * problem.objective.masses.sum() / math.sqrt(links * copies or 1)
    graph, budget, shares = problem.graph, WORK_PER_CALL, [seeds]
    if graph.cost >= LANES_FROM:
        is_low = seeds < even_cuts(graph.offsets, 2)[1]
        budget, shares = round_budget(graph) // 2, [seeds[is_low], seeds[~is_low]]
    claims = [np.full(graph.n, -1, np.int32) for _ in shares]
    growers = [Grower(problem, *lane, max_volume) for lane in zip(shares, claims, strict=True)]
    while not all(grower.is_done for grower in growers):
        one_round(growers, budget, run)
    run.advance(links)
    if len(growers) == 1:
        return claims[0]
    # A vertex that both claimed in one round goes to the first.
    labels = np.where(claims[0] >= 0, claims[0], claims[1] + growers[0].label)
    return labels if growers[0].label + growers[1].label <= graph.n else renumbered(labels)


def cut_into_pieces(
    problem: Problem, labels: np.ndarray, is_whole: np.ndarray, run: Run
) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's piece, and each piece's label. Communities marked whole are not cut."""
    graph, objective, _ = problem
    masses, chance = objective.masses, objective.chance
    if objective.counts_vertices:  # or each vertex would pair with a hub
        masses, chance = graph.strengths, 0.0
    if run.explores:
        masses = masses * uniform(graph.n, run.salt + graph.n, 0.25, 1.75)
    cutter = Cutter(graph.links, masses, chance, labels, is_whole.view(np.uint8))
    run.workers.each_range(graph.offsets, cutter)
    return cutter.join()
