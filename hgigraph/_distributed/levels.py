"""Up and down the levels on shards, as the engine does on one machine.

All arrays live on the workers, as results of tasks, so that Dask can compute again what is lost.
No step depends on which worker runs it, or when.
"""

import random
from operator import attrgetter
from typing import NamedTuple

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
from .cluster import Cluster, Future
from .shards import link_count, links_between, shuffled, whole_graph

_WAVES = 4  # in a sweep; only shards of one wave miss each other's moves
_MOST_SWEEPS = 20
_WORTH_A_SWEEP, _WORTH_A_FIRST_SWEEP = 5e-4, 0.01  # of modularity
# On a level that gains less, pieces and a way down could add only a small part of that.
_LIVELY = 0.01
_WORTH_A_LEVEL = 0.02  # the share of vertices that contraction would save


class Level(NamedTuple):
    shards: list[Future]
    objective: Future
    n: int
    links: int


class Search(NamedTuple):
    cluster: Cluster
    shard_links: int  # two such shards fit one worker
    seed: int
    advance: Advance  # by links read

    def sharded(self, makers: list[tuple], links: int, is_coarse: bool) -> tuple[list, int]:
        """The shards for at most so many links, and how many they hold."""
        count = max(2 * _WAVES, -(-links // self.shard_links))
        shards = shuffled(self.cluster, makers, count, adds_up=is_coarse)
        kept = sum(self.cluster.ask_each(link_count, shards))
        self.advance(3 * links)
        return shards, kept

    def from_scratch(self, level: Level, alone: Future) -> Future:
        """Labels for the finest level, which is a short one, as in the engine."""
        submit = self.cluster.submit
        boosted = level._replace(objective=submit(_boosted, level.objective, level.links))
        cut = submit(_whole, self._settled(boosted, alone, _WORTH_A_FIRST_SWEEP)[0])
        labels = self._from_above(level, *self.cluster.unpack(cut, 2))[0]
        return submit(attrgetter("labels"), self._settled(level, labels)[0])

    def _improved(self, level: Level, labels: Future) -> tuple[Future, bool]:
        """Better labels than these, and whether they differ enough to unsettle a finer level."""
        submit = self.cluster.submit
        if level.links <= 2 * self.shard_links:
            return submit(_finished, level.objective, labels, self.seed, *level.shards), True
        communities, gain = self._settled(level, labels)
        is_lively = gain >= _LIVELY
        if self.cluster.ask(_count, communities) >= (1 - _WORTH_A_LEVEL) * level.n:
            return submit(attrgetter("labels"), communities), is_lively
        cut = self._cut(level, communities) if is_lively else submit(_whole, communities)
        pieces, coarse_labels = self.cluster.unpack(cut, 2)
        del communities, cut
        labels, unsettles = self._from_above(level, pieces, coarse_labels)
        if unsettles:
            labels = submit(attrgetter("labels"), self._settled(level, labels)[0])
        return labels, is_lively

    def _from_above(self, level: Level, pieces: Future, labels: Future) -> tuple[Future, bool]:
        """The same from the level of these pieces, which start with these labels."""
        count = self.cluster.ask(len, labels)
        labels, unsettles = self._improved(self._contracted(level, pieces, count), labels)
        return self.cluster.submit(looked_up, labels, pieces), unsettles

    def _contracted(self, level: Level, pieces: Future, count: int) -> Level:
        makers = [(links_between, shard, pieces) for shard in level.shards]
        shards, links = self.sharded(makers, level.links, True)
        return Level(
            shards, self.cluster.submit(_on_pieces, level.objective, pieces, count), count, links
        )

    def _cut(self, level: Level, communities: Future) -> Future:
        choices = self.cluster.each(best_partners, level.shards, level.objective, communities)
        return self.cluster.submit(_pieces, communities, *choices)

    def _settled(
        self, level: Level, labels: Future, least_gain: float = _WORTH_A_SWEEP
    ) -> tuple[Future, float]:
        """The communities, and about the modularity that they gained."""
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
            self.advance(level.links)
            if gain < least_gain:
                break
        return communities, total


def _boosted(objective: Objective, links: int) -> Objective:
    return objective._replace(resolution=objective.first_boost(links) * objective.resolution)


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


def _pieces(communities: SharedCommunities, *choices: tuple) -> tuple:
    pieces, labels = joined_partners(communities, *choices)
    hardly_shrinks = len(pieces) - len(labels) < 0.1 * (len(pieces) - _count(communities))
    return _whole(communities) if hardly_shrinks else (pieces, labels)


def _whole(communities: SharedCommunities) -> tuple:
    return communities.labels, np.arange(_count(communities), dtype=np.int32)


def _on_pieces(objective: Objective, pieces: np.ndarray, count: int) -> Objective:
    return objective.on(summed(pieces, objective.masses, count))


def _finished(objective: Objective, labels: np.ndarray, seed: int, *shards: Shard) -> np.ndarray:
    problem = Problem(whole_graph(objective.masses, *shards), objective)
    return optimize(problem, Run(Workers(), seed), 2, labels).labels
