"""Communities that last: of what a fresh search changes, only what gains enough is taken.

The parts on which the previous partition and the fresh one agree become single vertices. In that
small graph each previous community gets an anchor: a pinned vertex without mass, with an edge to
each member. Whoever leaves loses that edge, so a plain search weighs each change against its price.

That step is repeated until it changes nothing. So a result is a fixed point: on the same graph, an
update of it gives it back.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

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


class _Cores(NamedTuple):
    """Core groups (Ovelgönne and Geyer-Schulz, 2013), as the vertices of a smaller problem."""

    problem: Problem
    of_vertices: np.ndarray  # each vertex's core
    member: np.ndarray  # one vertex of each core
    sizes: np.ndarray  # how many vertices of the input each core holds

    def expanded(self, partition: Partition) -> Partition:
        return partition._replace(labels=looked_up(partition.labels, self.of_vertices))


def _cores(
    problem: Problem, partitions: list[np.ndarray], run: Run, sizes: np.ndarray | None = None
) -> _Cores:
    """Contract the connected parts on which the partitions agree."""
    of_vertices = shared_parts(problem.graph, partitions, run.workers)
    sizes = np.bincount(of_vertices, sizes)
    member = np.empty(len(sizes), np.int32)
    member[of_vertices] = np.arange(len(of_vertices), dtype=np.int32)
    coarse = problem.contracted(of_vertices, len(sizes), run.workers)
    # The order of a row decides ties. Sorted, it is the same however the cores were put together.
    coarse = coarse._replace(graph=coarse.graph.with_sorted_rows(run.workers))
    return _Cores(problem=coarse, of_vertices=of_vertices, member=member, sizes=sizes)


def updated(
    problem: Problem, previous: np.ndarray, inertia: float, fresh: Partition, run: Run
) -> Partition:
    """Connected communities close to `previous`, in which -1 marks a new vertex.

    `fresh` is what a search finds without `previous`.
    """
    if agree(fresh.labels, previous):
        return fresh
    # No step divides these cores, so the whole graph is read only here.
    cores = _cores(problem, [with_gaps_alone(previous), fresh.labels], run)
    fresh = fresh._replace(labels=fresh.labels[cores.member])

    def step(labels: np.ndarray) -> Partition:
        starts = [with_gaps_alone(labels), fresh.labels]
        return next(_mixtures(cores.problem, labels, starts, inertia, run, cores.sizes))

    return cores.expanded(_fixed_point(step, previous[cores.member], [fresh]))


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
    problem: Problem,
    previous: np.ndarray,
    starts: list[np.ndarray],
    inertia: float,
    run: Run,
    sizes: np.ndarray | None = None,
) -> Iterator[Partition]:
    """A mixture of the starts from each of them: best first, after the price of its changes.

    The first start stands in for a mixture that gains nothing on it. If the problem is
    contracted already, `sizes` says how many vertices each of its vertices holds.
    """
    inertia = min(inertia, _IMMOVABLE)
    cores = _cores(problem, [renumbered(previous + 1), *starts], run, sizes)
    coarse, member, sizes = cores.problem, cores.member, cores.sizes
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
        yield cores.expanded(found)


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
