"""The search takes its expectations from the objective's masses, whatever they are."""

import numpy as np
import pytest
from graphs import clique_chain, groups, messy_graphs
from hypothesis import given

from hgigraph._graph import adjacency_of, checked_weights, renumbered
from hgigraph._multilevel import Problem, Run, optimize
from hgigraph._multilevel.objective import Objective
from hgigraph._support import ALONE


@given(messy_graphs())
def test_contracting_and_copying_keep_the_score(case):
    graph = adjacency_of(case[0], checked_weights(*case))
    rng = np.random.default_rng(graph.n)
    problem = Problem(graph, Objective(rng.random(graph.n), 3.0, 0.7))
    pieces = renumbered(rng.integers(0, graph.n, graph.n, np.int32))
    labels = rng.integers(0, 3, pieces.max() + 1, np.int32)
    score = problem.shares(labels[pieces], ALONE).sum()

    coarse = problem.contracted(pieces, len(labels), ALONE)
    assert coarse.shares(labels, ALONE).sum() == pytest.approx(score)
    places = rng.permutation(2 * graph.n).astype(np.int32).reshape(2, -1)
    both = np.empty(2 * graph.n, np.int32)
    both[places] = labels[pieces], 3 + labels[pieces]
    assert problem.copied(places).shares(both, ALONE).sum() == pytest.approx(2 * score)


@pytest.mark.parametrize("restarts", [1, 3])
def test_unit_masses_have_no_resolution_limit(restarts):
    graph = adjacency_of(clique_chain(200, 4, closed=True), None)
    labels = optimize(Problem(graph, Objective(np.ones(graph.n), 1.0, 0.5)), Run(restarts=restarts))
    assert groups(labels) == groups(np.arange(800) // 4)
