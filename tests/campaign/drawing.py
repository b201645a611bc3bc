"""One case's random choices, and its record of the calls that it makes."""

import random

import igraph
import numpy as np

import hgigraph

from .families import FAMILIES, WEIGHTS


class Case(random.Random):
    def __init__(self, number):
        super().__init__(number)
        random.seed(number)  # igraph's generators draw from it
        self.arrays = np.random.default_rng(number)
        self.calls, self.story = [], []

    def call(self, name, *arguments, **options):
        self.calls.append((name, sorted(options)))
        shown = {key: x for key, x in options.items() if isinstance(x, int | float | str | None)}
        self.story.append(f"{name}, {shown}, with {sorted(options.keys() - shown.keys())}")
        return getattr(hgigraph, name)(*arguments, **options)

    def maybe(self, chance=0.5):
        return self.random() < chance

    def up_to(self, high, low=1):
        """A whole number, as likely to have one digit as another."""
        return min(int(low * ((high + 1) / low) ** self.random()), high)

    def some(self, chance=0.3, **choices):
        """Options: each is either left out or one of its choices."""
        return {name: self.choice(each) for name, each in choices.items() if self.maybe(chance)}

    def run_options(self):
        return self.some(seed=[1, 7, 2**40], threads=[1, 2, 3]) | self.some(0.02, progress=[True])

    def labels(self, n, gaps=0.0):
        """At random, in runs, or each alone."""
        count = self.up_to(n)
        forms = self.arrays.integers(0, count, n), np.arange(n) * count // n, np.arange(n)
        labels = self.choice(forms).tolist()
        return [None if vertex and self.maybe(gaps) else x for vertex, x in enumerate(labels)]

    def graph(self, objective="modularity", most=10_000):
        """A graph that suits the objective, and its weights or `None`."""
        family = self.choice(FAMILIES)
        drawn = family(self, self.up_to(most, 10))
        n, ends = drawn.vcount(), np.array(drawn.get_edgelist(), int).reshape(-1, 2)
        if self.maybe(0.3):
            ends = self.arrays.permutation(n)[ends]
        if self.maybe(0.15):
            repeats, loops = ends[:: self.up_to(20)], np.arange(0, n, 7).repeat(2).reshape(-1, 2)
            ends = np.vstack([ends, repeats[:, ::-1], loops])
        sides = self.arrays.random(n) < 0.5
        if objective == "bipartite":
            ends = ends[sides[ends[:, 0]] != sides[ends[:, 1]]]
        graph = igraph.Graph(n, ends.tolist(), directed=objective == "directed")
        graph.vs["type"] = sides.tolist()

        kind = self.choice(list(WEIGHTS)) if self.maybe() or objective == "signed" else None
        weights = kind and WEIGHTS[kind](self.arrays, len(ends))
        if kind and (objective == "signed" or (objective == "cpm" and self.maybe(0.3))):
            weights *= self.arrays.choice([1, 1, -1], len(ends))
        self.story.append(f"{family.__name__}, {n} vertices, {len(ends)} edges, weights {kind}")
        return graph, weights
