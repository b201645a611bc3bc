"""How a search runs."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeVar

from .._support import ALONE, Advance, Workers, ignore_progress

Result = TypeVar("Result")


class Run(NamedTuple):
    seed: int = 0
    workers: Workers = ALONE
    advance: Advance = ignore_progress  # by links read
    restarts: int = 1  # first passes, of which the best is kept
    explores: bool = False  # seeds and pieces are drawn by chance, so that searches differ widely

    @property
    def salt(self) -> int:
        """The seed, as kernels take it."""
        return self.seed * 1_103_515_245 % 2_147_483_647

    def offspring(self) -> Iterator["Run"]:
        """Exploring runs without end, each with a seed of its own."""
        rng = random.Random(self.seed)
        while True:
            yield Run(rng.getrandbits(62), self.workers, self.advance, explores=True)

    def each_child(self, search: Callable[["Run"], Result], count: int) -> list[Result]:
        """The same search from several offspring, side by side."""

        def from_seed(seed: int, run: Run) -> Result:
            return search(Run(seed, run.workers, run.advance, explores=True))

        return self.each([partial(from_seed, c.seed) for c in islice(self.offspring(), count)])

    def each(self, searches: Sequence[Callable[["Run"], Result]]) -> list[Result]:
        """The results of whole searches, which run side by side on one thread each."""
        if len(searches) < 2:
            return [search(self) for search in searches]

        def advance(links: float) -> None:
            if self.workers.stopping:
                raise KeyboardInterrupt  # in a helper, whose caller has already left
            self.advance(links)

        results = {}

        def work(places: Iterator[int]) -> None:
            for place in places:
                results[place] = searches[place](self._replace(workers=ALONE, advance=advance))

        self.workers.share(work, range(len(searches)))
        return [results[place] for place in range(len(searches))]
