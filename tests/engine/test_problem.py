"""The search takes its expectations from the objective's masses, whatever they are."""

import numpy as np
import pytest
from graphs import clique_chain, groups, messy_graphs
from hypothesis import given

from hgigraph._engine import Layers, Objective, Problem, Run, connected
from hgigraph._graph import adjacency_of, renumbered
from hgigraph._search import optimize
from hgigraph._sources import checked_weights
from hgigraph._support import Workers


@given(messy_graphs())
def test_contracting_keeps_the_score_and_a_pass_reports_it(case):
    workers = Workers()
    graph = adjacency_of(case[0], checked_weights(*case), workers)
    rng = np.random.default_rng(graph.n)
    layers = Layers.of_difference(*rng.random((2, graph.n)).round(1))
    problem = Problem(graph, Objective(rng.random(graph.n), 3.0, 5.0, 0.7, layers))
    pieces = renumbered(rng.integers(0, graph.n, graph.n, np.int32))
    labels = renumbered(rng.integers(0, 3, pieces.max() + 1, np.int32))
    score = problem.shares(labels[pieces], workers).sum()

    coarse = problem.contracted(pieces, len(labels), workers)
    assert coarse.shares(labels, workers).sum() == pytest.approx(score)
    found = connected(coarse, labels, Run(workers))
    assert found.score == pytest.approx(problem.score(found.labels[pieces], workers))


@pytest.mark.parametrize("restarts", [False, True])
def test_unit_masses_have_no_resolution_limit(restarts):
    graph = adjacency_of(clique_chain(200, 4, closed=True), None, Workers())
    problem = Problem(graph, Objective(np.ones(graph.n), 1.0, graph.total_strength, 0.5))
    labels = optimize(problem, Run(Workers()), restarts=restarts).labels
    assert groups(labels) == groups(np.arange(800) // 4)
