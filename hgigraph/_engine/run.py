"""How a search runs."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeVar

from .._support import Workers

Result = TypeVar("Result")

_WORTH_THREADS = 15_000  # smaller searches mostly wait for the GIL


class Run(NamedTuple):
    workers: Workers
    seed: int = 0
    explores: bool = False  # orders and pieces are drawn by chance, so that searches differ widely

    @property
    def salt(self) -> int:
        """The seed, as kernels take it."""
        return self.seed * 1_103_515_245 % 2_147_483_647

    def offspring(self) -> Iterator["Run"]:
        """Exploring runs without end, each with a seed of its own."""
        seed = self.seed
        while True:  # Knuth's generator: seeding Python's takes longer than a small search
            seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
            yield Run(self.workers, seed ^ seed >> 29, True)

    def each_child(self, search: Callable[["Run"], Result], count: int, cost: int) -> list[Result]:
        """The same search from several offspring."""

        def from_seed(seed: int, run: Run) -> Result:
            return search(Run(run.workers, seed, True))

        children = islice(self.offspring(), count)
        return self.each([partial(from_seed, child.seed) for child in children], cost)

    def each(self, searches: Sequence[Callable[["Run"], Result]], cost: int) -> list[Result]:
        """The results of whole searches on graphs of this `Adjacency.cost`, one to a thread."""
        if cost < _WORTH_THREADS or len(searches) == 1:
            return [search(self) for search in searches]
        return self.workers.map(lambda search, w: search(self._replace(workers=w)), searches)
