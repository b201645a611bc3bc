"""The campaign itself: that it notices each kind of failure, and leaves out no public option."""

import inspect
import os
import time
from collections import defaultdict

import hgigraph

from .cases import KINDS, run_case
from .isolation import outcomes
from .neighbours import cluster


def misbehave(number):
    if number == 1:
        os._exit(11)
    if number == 3:
        time.sleep(600)
    assert number != 5, "a broken guarantee"
    return -number


def test_a_crash_a_hang_and_a_broken_guarantee_each_fail_one_case():
    found = sorted(outcomes(misbehave, range(7), 2, timeout=5))
    assert [each.status for each in found[1::2]] == ["crashed", "hung", "failed"]
    assert [each.detail for each in found[::2]] == [0, -2, -4, -6]
    assert "a broken guarantee" in found[5].detail


def test_every_public_call_and_option_is_drawn():
    missing = {}
    for name in hgigraph.__all__:
        if inspect.isfunction(function := getattr(hgigraph, name)):
            parameters = inspect.signature(function).parameters.values()
            missing[name] = {each.name for each in parameters if each.default is not each.empty}
    called = defaultdict(set)  # by kind
    for number in range(400):
        for kind in KINDS.keys() - {cluster}:  # whose threads would outlive the test
            if number and not any(name in missing for name in called[kind]):
                continue
            for name, options in run_case(number, kind):
                called[kind].add(name)
                if left := missing.pop(name, set()) - set(options):
                    missing[name] = left
    assert not missing
