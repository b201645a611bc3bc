"""How a search runs."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeVar

from .._support import Workers

Found = TypeVar("Found")

_WORTH_THREADS = 15_000  # smaller searches mostly wait for the GIL


class Run(NamedTuple):
    workers: Workers
    seed: int = 0
    explores: bool = False  # orders and partners are more random, so that searches differ widely

    @property
    def salt(self) -> int:
        """The seed, as kernels take it."""
        return self.seed * 1_103_515_245 % 2_147_483_647

    def offspring(self) -> Iterator["Run"]:
        """An endless series of exploring runs, each with a seed of its own."""
        seed = self.seed
        while True:  # Knuth's generator: seeding Python's takes longer than a small search
            seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
            yield Run(self.workers, seed ^ seed >> 29, explores=True)

    def each_child(self, search: Callable[["Run"], Found], count: int, cost: int) -> list[Found]:
        """The same search from several offspring."""

        def from_seed(seed: int, run: Run) -> Found:
            return search(Run(run.workers, seed, explores=True))

        children = islice(self.offspring(), count)
        return self.each([partial(from_seed, child.seed) for child in children], cost)

    def each(self, searches: Sequence[Callable[["Run"], Found]], cost: int) -> list[Found]:
        """The results of whole searches on graphs of this `Adjacency.cost`, one to a thread."""
        if cost < _WORTH_THREADS or len(searches) == 1:
            return [search(self) for search in searches]
        return self.workers.map(lambda search, w: search(self._replace(workers=w)), searches)
