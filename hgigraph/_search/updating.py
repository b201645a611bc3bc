"""Communities that last: of what a fresh search changes, only what gains enough is taken.

The parts on which the previous partition and the fresh one agree become single vertices. In that
small graph each previous community gets an anchor: a pinned vertex without mass, with an edge to
each member. Whoever leaves loses that edge, so a plain search weighs each change against its price.

That step is repeated until it changes nothing. So a result is a fixed point: on the same graph, an
update of it gives it back.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

import numpy as np

from .._engine import Partition, Problem, Run, connected, improved
from .._graph import (
    Adjacency,
    agree,
    best_predecessors,
    group_by,
    looked_up,
    renumbered,
    shared_parts,
    split_apart,
    with_gaps_alone,
)
from .limits import Request, mended

INERTIA = 0.06
_IMMOVABLE = 1e6  # a higher inertia would only drown all gains in rounding
# A split gains at most its community's share of the graph for each unit of strength that leaves, so
# anchors would hold any small community whole. Splits are judged at a lower resolution instead.
_RELUCTANCE_TO_SPLIT = 20
_LEAST_GAIN = 1e-12  # anything less is rounding

FreshSearch = Callable[[Problem, Run], Partition]


def updated(
    problem: Problem, previous: np.ndarray, inertia: float, fresh: Partition, run: Run
) -> Partition:
    """Connected communities close to `previous`, in which -1 marks a new vertex.

    `fresh` is what a search finds without `previous`.
    """

    def step(labels: np.ndarray) -> Partition:
        starts = [with_gaps_alone(labels), fresh.labels]
        return next(_mixtures(problem, labels, starts, inertia, run))

    return _fixed_point(step, previous, [fresh])


def updated_within(
    problem: Problem,
    request: Request,
    previous: np.ndarray,
    inertia: float,
    search: FreshSearch,
    run: Run,
) -> Partition:
    """As `updated`, within the limits of the request."""
    capped, fresh = request.capping(problem), []
    with suppress(ValueError):  # a fresh search may find no way, where `previous` is one
        fresh.append(search(problem, run))
    is_free = request.n_communities is None and request.min_size == 1
    limited = capped if is_free else request.holding(problem)

    def step(labels: np.ndarray) -> Partition:
        placed = next(_mixtures(capped, labels, [with_gaps_alone(labels)], _IMMOVABLE, run))
        start = mended(problem, request, placed, run)
        found = _mixtures(limited, labels, [each.labels for each in (start, *fresh)], inertia, run)
        # Edges to anchors can hide that a community is new, or has fallen apart.
        return next((each for each in found if not request.violations(each.labels)), start)

    return _fixed_point(step, previous, fresh)


def _fixed_point(
    step: Callable[[np.ndarray], Partition], previous: np.ndarray, fresh: Iterable[Partition]
) -> Partition:
    """Steps until one changes nothing, or until the fresh search has nothing else to offer."""
    labels, score = previous, -np.inf
    while True:
        for rival in fresh:
            if agree(rival.labels, labels):
                return rival
        found = step(labels)
        if found.score <= score + _LEAST_GAIN or np.array_equal(found.labels, labels):
            return found
        labels, score = found.labels, found.score


def _mixtures(
    problem: Problem, previous: np.ndarray, starts: list[np.ndarray], inertia: float, run: Run
) -> Iterator[Partition]:
    """A mixture of the starts from each of them: best first, after the price of its changes.

    The first start stands in for a mixture that gains nothing on it.
    """
    inertia = min(inertia, _IMMOVABLE)
    cores = shared_parts(problem.graph, [renumbered(previous + 1), *starts], run.workers)
    sizes = np.bincount(cores)
    coarse = problem.contracted(cores, len(sizes), run.workers)
    member = np.empty(len(sizes), np.int32)
    member[cores] = np.arange(len(cores), dtype=np.int32)
    anchor_of = _anchors(coarse, previous[member], sizes, inertia, run)
    anchored = _anchored(coarse, anchor_of, inertia * coarse.graph.strengths)

    def from_start(start: np.ndarray) -> Partition:
        start = renumbered(start[member])
        of_anchors = best_predecessors(anchor_of, start, sizes)
        labels = with_gaps_alone(anchored.constraints.kept_apart(np.append(start, of_anchors)))
        return improved(anchored, labels, run)

    unchanged = connected(coarse, renumbered(starts[0][member]), run)
    for mixture in sorted(map(from_start, starts), key=lambda each: -each.score):
        found = connected(coarse, renumbered(mixture.labels[: len(sizes)]), run)
        if found.score < unchanged.score + _LEAST_GAIN and inertia < _IMMOVABLE:
            found = unchanged
        yield found._replace(labels=looked_up(found.labels, cores))


def _anchors(
    problem: Problem, previous: np.ndarray, sizes: np.ndarray, inertia: float, run: Run
) -> np.ndarray:
    """Each vertex's anchor, from 0. It is -1 for the new, and for parts that have split off."""
    labels = with_gaps_alone(previous)
    if problem.constraints.keeps_communities or inertia == _IMMOVABLE:
        parts = split_apart(problem.graph, labels, run.workers)
    else:
        resolution = problem.objective.resolution / (1 + _RELUCTANCE_TO_SPLIT * inertia)
        alone = np.arange(len(labels), dtype=np.int32)
        parts = improved(problem.within(labels).at(resolution), alone, run).labels
    keeps_label = best_predecessors(parts, previous, sizes) >= 0
    return np.where(keeps_label, keeps_label.cumsum(dtype=np.int32) - 1, np.int32(-1))[parts]


def _anchored(problem: Problem, anchor_of: np.ndarray, pulls: np.ndarray) -> Problem:
    """With the anchors after the vertices. A vertex that is pinned already serves as one."""
    graph, objective, constraints = problem
    count = int(anchor_of.max(initial=-1)) + 1
    pins = constraints.pins if len(constraints.pins) else np.zeros(graph.n)
    anchors = graph.n + np.arange(count, dtype=np.int32)
    pinned = np.flatnonzero((anchor_of >= 0) & (pins > 0))
    anchors[anchor_of[pinned]] = pinned
    members = np.flatnonzero((anchor_of >= 0) & (pins == 0) & (pulls > 0)).astype(np.int32)
    ends, pulls = [members, anchors[anchor_of[members]]], np.tile(pulls[members], 2)
    offsets, order = group_by(np.concatenate([graph.owners(), *ends]), graph.n + count)
    neighbors = np.concatenate([graph.neighbors, *ends[::-1]])[order]
    weights = np.append(graph.link_weights(), pulls)[order]

    def padded(values: np.ndarray, padding: float = 0.0) -> np.ndarray:
        return np.append(values, np.full(count, padding))

    strengths = padded(graph.strengths) + np.bincount(np.concatenate(ends), pulls, graph.n + count)
    return Problem(
        Adjacency(offsets, neighbors, weights, strengths),
        objective.on(padded(objective.masses), objective.layers and objective.layers.padded(count)),
        constraints.mapped(padded)._replace(pins=padded(pins, 1.0)),
    )
