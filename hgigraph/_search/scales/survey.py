"""What a sweep says: how stable each resolution is, which to suggest, and which vertices waver.

The suggestion is the partition most like all others in the sweep. Borders that many resolutions and
seeds draw alike are the graph's own, and that partition has most of them and least else. Stability
alone is a poor guide, as the coarsest partitions are always the most stable.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from ..._engine import Partition, Problem, Run
from ..._graph import Adjacency, renumbered, row_sums, split_apart, weight_leaving
from ..._support import Workers, warn
from .agreement import rand_indices, vertex_jaccard
from .planted import fitted, planted_resolution, rests_on_many_edges, three_digits
from .sweep import challenged, sweep

_USUAL = [three_digits(2 ** (step / 2)) for step in range(-12, 8)]  # 1/64 to 11.3
# As a share of the largest component. Smaller ones agree at every resolution, and say nothing.
_LEAST_COMPONENT = 0.05
_GIANT = 0.85  # a community with this share of the vertices leaves them undivided
_LEAST_STABILITY = 0.6
_NEAR, _SAME = 1.9, 0.8  # a ratio of resolutions, and a Rand index: such suggestions add little
_MOST_SUGGESTIONS = 3
_SAMPLE = 2000
# Above this `Adjacency.cost`, the default search only challenges partitions that are so stable.
_QUICK, _VERY_STABLE = 300_000, 0.8

_UNDIVIDED = "at every resolution, one community holds nearly all vertices"
_UNSTABLE = "wherever the graph is divided, independent searches disagree on the communities"
_AS_IF_RANDOM = (
    "searches agree on communities, but a random graph with so few edges has communities as good"
)
_HEAVY_EDGES = (
    "searches agree on communities, but those rest on a few heavy edges, as in a random graph"
)


class Survey(NamedTuple):
    resolutions: list[float]
    replicas: list[list[np.ndarray]]  # for each resolution, the best first
    stability: np.ndarray
    suggested: list[float]
    doubt: str  # why none is, if none is


def choose_resolution(problem: Problem, run: Run) -> float:
    """A survey's first suggestion. If it has none, that is a warning, and the resolution is 1."""
    if planted := _planted(problem, run):
        return planted
    found = survey(problem, run, _USUAL)
    if not found.suggested:
        warn(f'the graph shows no structure: {found.doubt}. So "auto" takes resolution 1')
    return next(iter(found.suggested), 1.0)


def survey(problem: Problem, run: Run, resolutions: list[float] | None = None) -> Survey:
    """`resolutions` must rise. Without any, it takes those that suit the graph."""
    planted = None
    if resolutions is None:
        resolutions = [three_digits(_unit(problem) * usual) for usual in _USUAL]
        if planted := _planted(problem, run):
            between = _USUAL[-1] * 2 ** np.arange(1, np.log2(planted / _USUAL[-1]) - 0.25)
            resolutions = sorted({*resolutions, *map(three_digits, between), planted})
    swept = sweep(problem, resolutions, run)
    if not problem.graph.n:
        replicas = [[partition.labels for partition in each] for each in swept]
        return Survey(resolutions, replicas, np.ones(len(resolutions)), [], _UNDIVIDED)

    counted = _in_large_components(problem.graph)
    sampled = counted[np.sort(np.random.default_rng(0).permutation(len(counted))[:_SAMPLE])]

    def samples_of(partitions: list[Partition]) -> list[np.ndarray]:
        return [renumbered(partition.labels[sampled]) for partition in partitions]

    def checked(place: int, run: Run) -> list[Partition]:
        if problem.graph.cost > _QUICK and _stability(samples_of(swept[place])) < _VERY_STABLE:
            return swept[place]
        return challenged(problem.at(resolutions[place]), swept[place], run)

    swept = run.each([partial(checked, place) for place in range(len(swept))], problem.graph.cost)
    replicas = [[partition.labels for partition in each] for each in swept]
    samples = list(map(samples_of, swept))
    stability = np.array(list(map(_stability, samples)))
    sound, doubt = _candidates(problem, [each[0] for each in replicas], stability, counted, run)
    first = [resolutions.index(planted)] if planted else []
    chosen = _distinct(first + _most_typical_first(sound, samples), resolutions, samples)
    return Survey(resolutions, replicas, stability, [resolutions[at] for at in chosen], doubt)


def confidences(graph: Adjacency, found: Survey, place: int, workers: Workers) -> np.ndarray:
    """How alike each vertex's community is in other searches, here and a step to each side.

    So few searches miss most single vertices that waver, so edges that leave cost up to half.
    """
    best = found.replicas[place][0]
    nearby = found.replicas[max(place - 1, 0) : place + 2]
    kept = [
        vertex_jaccard(best, labels) for each in nearby for labels in each if labels is not best
    ]
    leaving = weight_leaving(graph, best, workers) / np.maximum(graph.strengths, 1e-300)
    return np.mean(kept, axis=0) * (1 - leaving.clip(0, 1) / 2)


def _planted(problem: Problem, run: Run) -> float | None:
    """The scale of small, clear communities in a large graph, which the usual range misses."""
    objective = problem.objective
    if objective.counts_vertices or objective.is_signed or not len(problem.graph.neighbors):
        return None
    return planted_resolution(problem, run)


def _unit(problem: Problem) -> float:
    """The resolution at which the null model expects all the weight: for CPM, the density."""
    graph, objective, _ = problem
    if not objective.counts_vertices:
        return 1.0
    return graph.total_strength / max(graph.n, 1) ** 2 * objective.scale


def _in_large_components(graph: Adjacency) -> np.ndarray:
    components = split_apart(graph, np.zeros(graph.n, np.int32))
    sizes = np.bincount(components)
    return np.flatnonzero(
        (sizes >= min(max(_LEAST_COMPONENT * sizes.max(), 2), sizes.max()))[components]
    )


def _stability(replicas: list[np.ndarray]) -> float:
    return float(rand_indices(replicas, replicas)[np.triu_indices(len(replicas), 1)].mean())


def _candidates(
    problem: Problem, best: list[np.ndarray], stability: np.ndarray, counted: np.ndarray, run: Run
) -> tuple[list[int], str]:
    """Which partitions divide the graph, are stable and beat a random one; and if none, why."""
    largest = np.array([np.bincount(labels[counted]).max() for labels in best])
    divides = largest < _GIANT * len(counted)
    stable = np.flatnonzero(divides & (stability >= _LEAST_STABILITY)).tolist()
    if not stable:
        return [], _UNSTABLE if divides.any() else _UNDIVIDED
    graph = problem.graph
    if problem.objective.is_signed:  # the model has no negative edges
        positive = np.maximum(graph.weights, 0)
        graph = graph._replace(weights=positive, strengths=row_sums(graph.offsets, positive))
    sound = [place for place in stable if fitted(graph, best[place], run, counted).evidence > 0]
    if sound and not rests_on_many_edges(graph, [best[place] for place in sound], run, counted):
        return [], _HEAVY_EDGES
    return sound, _AS_IF_RANDOM


def _most_typical_first(places: list[int], samples: list[list[np.ndarray]]) -> list[int]:
    if not places:
        return []
    best, second, third = zip(*(samples[place] for place in places), strict=True)
    alike = rand_indices(best, second) + rand_indices(second, third)
    typicality = (alike.sum(axis=0) + alike.sum(axis=1)).round(9)
    # Of a stretch with one partition take the middle, where another search finds it too.
    middles = [np.median(np.flatnonzero(typicality == value)) for value in typicality]
    offsets = abs(np.arange(len(places)) - middles - 0.1)
    return [places[number] for number in np.lexsort((offsets, -typicality))]


def _distinct(
    ranked: list[int], resolutions: list[float], samples: list[list[np.ndarray]]
) -> list[int]:
    def are_alike(one: int, other: int) -> bool:
        low, high = sorted([resolutions[one], resolutions[other]])
        return (
            high < _NEAR * low or rand_indices(samples[one][:1], samples[other][:1]).item() > _SAME
        )

    chosen: list[int] = []
    for place in ranked:
        if len(chosen) == _MOST_SUGGESTIONS:
            break
        if not any(are_alike(place, earlier) for earlier in chosen):
            chosen.append(place)
    return chosen
