"""Communities that last: of what a rival partition changes, only what gains enough is taken.

The parts on which the previous partition and the rival agree become single vertices. In that small
graph each previous community gets an anchor: a pinned vertex without mass, linked to its members.
Whoever leaves loses that link, so a plain search weighs every change against its price.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from .._engine import Partition, Problem, Run, connected, improved
from .._graph import (
    Adjacency,
    forebears,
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

Search = Callable[[Problem, Run], Partition]


def updated(
    problem: Problem, previous: np.ndarray, inertia: float, search: Search, run: Run
) -> Partition:
    """Connected communities close to `previous`, in which -1 marks a new vertex."""
    # A pass from `previous` would be faster, but it finds gains even where nothing has changed.
    starts = [with_gaps_alone(previous), search(problem, run).labels]
    return next(_mixtures(problem, previous, starts, inertia, run))


def updated_within(
    problem: Problem,
    request: Request,
    previous: np.ndarray,
    inertia: float,
    search: Search,
    run: Run,
) -> Partition:
    """The same, and the request is met."""
    capped = request.capping(problem)
    placed = next(_mixtures(capped, previous, [with_gaps_alone(previous)], _IMMOVABLE, run))
    start = mended(problem, request, placed, run)
    starts = [start.labels]
    with suppress(ValueError):  # a fresh search may find no way, where the start is one
        starts.append(search(problem, run).labels)
    is_free = request.n_communities is None and request.min_size == 1
    found = _mixtures(
        capped if is_free else request.holding(problem), previous, starts, inertia, run
    )
    # Links to anchors can hide that a community is new, or has fallen apart.
    return next((each for each in found if not request.faults(each.labels)), start)


def _mixtures(
    problem: Problem, previous: np.ndarray, starts: list[np.ndarray], inertia: float, run: Run
) -> Iterator[Partition]:
    """A mixture of the starts from each of them: best first, after the price of its changes."""
    inertia = min(inertia, _IMMOVABLE)
    cores = shared_parts(problem.graph, [renumbered(previous + 1), *starts], run.workers)
    sizes = np.bincount(cores)
    coarse = problem.contracted(cores, len(sizes), run.workers)
    member = np.empty(len(sizes), np.int32)
    member[cores] = np.arange(len(cores), dtype=np.int32)
    homes = _homes(coarse, previous[member], sizes, inertia, run)
    anchored = _anchored(coarse, homes, inertia * coarse.graph.strengths)

    def from_start(start: np.ndarray) -> Partition:
        start = renumbered(start[member])
        of_anchors = forebears(homes + 1, start, sizes * (homes >= 0))[0][1:]
        labels = with_gaps_alone(anchored.constraints.kept_apart(np.append(start, of_anchors)))
        return improved(anchored, labels, run)

    for mixture in sorted(map(from_start, starts), key=lambda each: -each.score):
        found = connected(coarse, renumbered(mixture.labels[: len(sizes)]), run)
        yield found._replace(labels=looked_up(found.labels, cores))


def _homes(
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
    is_heir = forebears(parts, previous, sizes)[0] >= 0
    return np.where(is_heir, is_heir.cumsum(dtype=np.int32) - 1, np.int32(-1))[parts]


def _anchored(problem: Problem, homes: np.ndarray, pulls: np.ndarray) -> Problem:
    """With the anchors after the vertices. A vertex that is pinned already serves as one."""
    graph, objective, constraints = problem
    count = int(homes.max(initial=-1)) + 1
    pins = constraints.pins if len(constraints.pins) else np.zeros(graph.n)
    anchors = graph.n + np.arange(count, dtype=np.int32)
    pinned = np.flatnonzero((homes >= 0) & (pins > 0))
    anchors[homes[pinned]] = pinned
    members = np.flatnonzero((homes >= 0) & (pins == 0) & (pulls > 0)).astype(np.int32)
    ends, pulls = [members, anchors[homes[members]]], np.tile(pulls[members], 2)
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
