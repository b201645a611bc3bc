import random

import numpy as np
import pytest

from hgigraph import planted_partition


def test_degrees_are_as_asked():
    truth = planted_partition(4000, 40, degree=16, k_out=5)
    assert truth.graph.is_simple()
    assert np.mean(truth.graph.degree()) == pytest.approx(16, rel=0.02)
    assert 2 * sum(truth.crossing()) / 4000 == pytest.approx(5, rel=0.04)


def test_uneven_groups_differ_by_one():
    assert planted_partition(100, 3, k_out=2).sizes() == [34, 33, 33]


def test_the_seed_alone_decides():
    def edges(seed):
        return planted_partition(128, 4, k_out=3, seed=seed).graph.get_edgelist()

    state = random.getstate()
    first = edges(1)
    assert random.getstate() == state
    random.random()
    assert first == edges(1) != edges(2)


@pytest.mark.parametrize(
    ("n", "n_groups", "k_out", "message"),
    [
        (128, 4, 17, "k_out must be from 0 to 16"),
        (128, 16, 2, "k_out must be from 9 to 16"),
        (128, 129, 2, "from 1 to 128"),
        (10, 2, 2, "degree must be from 0 to 9"),
        (10**12, 2, 2, "the limit is"),
    ],
)
def test_impossible_requests(n, n_groups, k_out, message):
    with pytest.raises(ValueError, match=message):
        planted_partition(n, n_groups, k_out=k_out)
