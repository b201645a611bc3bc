"""The multilevel search on shards: local moving, refinement and aggregation, as in the engine.

The phases are those of the Leiden algorithm (Traag et al., 2019), but the shards of one wave move
their vertices at the same time. All arrays live on the workers, as results of tasks, so that Dask
can recompute what is lost. No step depends on which worker runs it, or when.
"""

from __future__ import annotations

import random
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._engine import (
    Moves,
    Objective,
    Problem,
    Run,
    Shard,
    SharedCommunities,
    best_moves,
    best_partners,
    joined_partners,
)
from .._graph import looked_up, sizes_by_first_vertex, summed
from .._search import optimize
from .._support import Advance, Workers
from .cluster import Cluster
from .shards import arc_count, arcs_between, shuffled, whole_graph

if TYPE_CHECKING:
    from distributed import Future

_WAVES = 4  # a sweep takes the shards in waves; only those of one wave miss each other's moves
_MOST_SWEEPS = 20
_WORTH_A_SWEEP, _WORTH_A_FIRST_SWEEP = 5e-4, 0.01  # sweeps end below this gain in modularity
# If local moving gains less than this on a level, that level is not refined, and the finer level
# gets no second round of local moving. Both could add only a small part of that gain.
_LARGE_GAIN = 0.01
_WORTH_A_LEVEL = 0.02  # aggregation must save this share of the vertices
_LEAST_SHRINKAGE = 0.1  # subcommunities must save this share of what whole communities would


class ShardedLevel(NamedTuple):
    shards: list[Future]
    objective: Future
    n: int
    arcs: int  # two for each edge


class ShardedSearch(NamedTuple):
    cluster: Cluster
    shard_arcs: int  # the size of a shard; two such shards fit on one worker
    seed: int
    advance: Advance  # reports progress, in arcs read

    def sharded(self, makers: list[tuple], arcs: int, is_coarse: bool) -> tuple[list, int]:
        """Build shards for at most `arcs` arcs. Returns them, and how many arcs they hold."""
        count = max(2 * _WAVES, -(-arcs // self.shard_arcs))
        shards = shuffled(self.cluster, makers, count, adds_up=is_coarse)
        kept = sum(self.cluster.ask_each(arc_count, shards))
        self.advance(3 * arcs)
        return shards, kept

    def from_scratch(self, level: ShardedLevel, alone: Future) -> Future:
        """Partition the finest level, starting from the singletons `alone`.

        As in the engine, the first local moving is brief, and runs at a raised resolution.
        """
        submit = self.cluster.submit
        boosted = level._replace(objective=submit(_boosted, level.objective, level.arcs))
        cut = submit(_unrefined, self._local_moving(boosted, alone, _WORTH_A_FIRST_SWEEP)[0])
        labels = self._from_above(level, *self.cluster.unpack(cut, 2))[0]
        return submit(attrgetter("labels"), self._local_moving(level, labels)[0])

    def _improved(self, level: ShardedLevel, labels: Future) -> tuple[Future, bool]:
        """Improve the labels. Also returns whether the finer level needs local moving again."""
        submit = self.cluster.submit
        if level.arcs <= 2 * self.shard_arcs:
            return submit(_finished, level.objective, labels, self.seed, *level.shards), True
        communities, gain = self._local_moving(level, labels)
        gained_much = gain >= _LARGE_GAIN
        if self.cluster.ask(_count, communities) >= (1 - _WORTH_A_LEVEL) * level.n:
            return submit(attrgetter("labels"), communities), gained_much
        cut = self._refined(level, communities) if gained_much else submit(_unrefined, communities)
        subcommunities, coarse_labels = self.cluster.unpack(cut, 2)
        del communities, cut
        labels, needs_moving = self._from_above(level, subcommunities, coarse_labels)
        if needs_moving:
            labels = submit(attrgetter("labels"), self._local_moving(level, labels)[0])
        return labels, gained_much

    def _from_above(
        self, level: ShardedLevel, subcommunities: Future, labels: Future
    ) -> tuple[Future, bool]:
        """Aggregate the subcommunities, improve their `labels`, and project the result back."""
        count = self.cluster.ask(len, labels)
        labels, needs_moving = self._improved(
            self._contracted(level, subcommunities, count), labels
        )
        return self.cluster.submit(looked_up, labels, subcommunities), needs_moving

    def _contracted(self, level: ShardedLevel, subcommunities: Future, count: int) -> ShardedLevel:
        makers = [(arcs_between, shard, subcommunities) for shard in level.shards]
        shards, arcs = self.sharded(makers, level.arcs, is_coarse=True)
        objective = self.cluster.submit(_coarse_objective, level.objective, subcommunities, count)
        return ShardedLevel(shards=shards, objective=objective, n=count, arcs=arcs)

    def _refined(self, level: ShardedLevel, communities: Future) -> Future:
        choices = self.cluster.each(best_partners, level.shards, level.objective, communities)
        return self.cluster.submit(_subcommunities, communities, *choices)

    def _local_moving(
        self, level: ShardedLevel, labels: Future, least_gain: float = _WORTH_A_SWEEP
    ) -> tuple[Future, float]:
        """Move vertices, sweep after sweep. Returns the communities and the estimated gain."""
        cluster, rng, total = self.cluster, random.Random(self.seed), 0.0
        communities = cluster.submit(_communities, level.objective, labels)
        for _ in range(_MOST_SWEEPS):
            shards, gains = rng.sample(level.shards, len(level.shards)), []
            for wave in range(_WAVES):
                moves = cluster.each(best_moves, shards[wave::_WAVES], level.objective, communities)
                communities = cluster.submit(_after, level.objective, communities, *moves)
                gains.append(cluster.submit(_gain, level.objective, *moves))
            gain = sum(future.result() for future in gains)
            total += gain
            self.advance(level.arcs)
            if gain < least_gain:
                break
        return communities, total


def _boosted(objective: Objective, arcs: int) -> Objective:
    return objective._replace(resolution=objective.first_boost(arcs) * objective.resolution)


def _communities(objective: Objective, labels: np.ndarray) -> SharedCommunities:
    labels, sizes = sizes_by_first_vertex(labels)
    return SharedCommunities(labels, summed(labels, objective.masses, len(sizes)))


def _after(
    objective: Objective, communities: SharedCommunities, *all_moves: Moves
) -> SharedCommunities:
    labels = communities.labels.copy()
    for moves in all_moves:
        labels[moves.vertices] = moves.labels
    return _communities(objective, labels)


def _gain(objective: Objective, *all_moves: Moves) -> float:
    return 2 * sum(moves.gain for moves in all_moves) / objective.scale


def _count(communities: SharedCommunities) -> int:
    return len(communities.volumes)


def _subcommunities(communities: SharedCommunities, *choices: tuple) -> tuple:
    """Return each vertex's subcommunity, and each subcommunity's community."""
    subcommunities, labels = joined_partners(communities, *choices)
    n = len(subcommunities)
    hardly_shrinks = n - len(labels) < _LEAST_SHRINKAGE * (n - _count(communities))
    return _unrefined(communities) if hardly_shrinks else (subcommunities, labels)


def _unrefined(communities: SharedCommunities) -> tuple:
    """Take each community as its own single subcommunity."""
    return communities.labels, np.arange(_count(communities), dtype=np.int32)


def _coarse_objective(objective: Objective, subcommunities: np.ndarray, count: int) -> Objective:
    return objective.on(summed(subcommunities, objective.masses, count))


def _finished(objective: Objective, labels: np.ndarray, seed: int, *shards: Shard) -> np.ndarray:
    """Finish a level that is small enough for one worker, with the ordinary engine."""
    problem = Problem(whole_graph(objective.masses, *shards), objective)
    return optimize(problem, Run(Workers(), seed), 2, labels).labels
