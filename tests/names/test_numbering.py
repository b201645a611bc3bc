"""Names are numbered as a dict numbers them, and put in order as `sorted` does."""

import random

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hgigraph._names import Texts, VertexIndex, as_list, numbered
from hgigraph._support import Workers


def in_chunks(names, kind):
    cuts = [0, len(names) // 3, len(names) // 3, len(names)]
    whole = pa.array(["before", *names], kind)[1:]
    return pa.chunked_array([whole[cuts[at] : cuts[at + 1]] for at in range(3)], kind)


HOLDERS = {
    "list": list,
    "objects": lambda names: np.array(names, object),
    "strided objects": lambda names: np.array(names, object).repeat(2)[::2],
    "pandas": lambda names: pd.Series(names, dtype="string[python]"),
    "pandas on Arrow": lambda names: pd.Series(names, dtype="string[pyarrow]"),
    "Arrow": lambda names: in_chunks(names, pa.string()),
    "large Arrow": lambda names: in_chunks(names, pa.large_string()),
    "Arrow views": lambda names: in_chunks(names, pa.string_view()),
    "dictionaries": lambda names: pa.chunked_array(
        [chunk.dictionary_encode() for chunk in in_chunks(names, pa.string()).chunks]
    ),
    "Polars": lambda names: pl.Series(names, dtype=pl.String),
    "Polars categories": lambda names: pl.Series(names, dtype=pl.Categorical),
}


def check_numbered(names, column, threads=1):
    numbers = {}
    expected = [-1 if name is None else numbers.setdefault(name, len(numbers)) for name in names]
    with Workers(threads) as workers:
        distinct, codes = numbered(column, workers)
    assert as_list(distinct) == list(numbers)
    assert codes.tolist() == expected


def check_ordered(names):
    order = VertexIndex(names).order(Workers())
    spelt = [str(name).encode("utf-8", "surrogatepass") for name in names]
    expected = sorted(range(len(names)), key=lambda at: (len(spelt[at]), spelt[at]))
    assert order.applied(np.arange(len(names))).tolist() == expected
    assert order.is_given == (expected == sorted(expected))


@given(st.lists(st.text(max_size=20) | st.text("a\0é", max_size=18) | st.none()), st.data())
def test_any_text_is_numbered_in_any_holder(names, data):
    holder = data.draw(st.sampled_from(list(HOLDERS.values())))
    check_numbered(names * 2, holder(names * 2))


def hard_names(count):
    draw = random.Random(0).randrange
    names = ["", "\0", "\0\0", "a", "a\0", "é", "e\u0301", "😀" * 4, "x" * 16, "x" * 17]
    names += [f"https://example.org/a/long/path/{draw(count)}" for _ in range(count)]
    names += [f"{'p' * draw(990)}{draw(9)}".ljust(1000, "p") for _ in range(count // 20)]
    return names + [str(draw(count)) for _ in range(count)]


@pytest.mark.parametrize("holder", ["objects", "Arrow", "Polars"])
def test_long_and_similar_names_are_numbered_alike_on_any_threads(holder):
    names = hard_names(40_000)
    for threads in 1, 3:
        check_numbered(names, HOLDERS[holder](names), threads)


def test_long_and_similar_names_are_put_in_order():
    check_ordered(list(dict.fromkeys(hard_names(20_000))))


def test_lone_surrogates_stay_as_they_are():
    names = ["\ud83d", "\ude00", "\ud83d\ude00", "😀", "\ud83d"]
    check_numbered(names, names)
    check_ordered(names[:4])


@given(st.lists(st.integers(-(2**65), 2**65) | st.integers(0, 30), unique=True))
def test_integers_are_numbered_and_go_where_their_text_does(names):
    check_numbered(names * 2, names * 2)
    check_ordered(names)
    check_ordered(list(map(abs, filter((0).__le__, names))))


@given(st.lists(st.text(max_size=20) | st.text("ab\0", max_size=20), unique=True))
def test_any_text_is_put_in_order(names):
    check_ordered(names)
    check_ordered(sorted(names, key=lambda name: (len(name.encode()), name.encode())))


@pytest.mark.parametrize(
    "names", [["b", "a", "b"], [2, 1, 2], ["b", 1], ["b", None, "a"], [(2,), (1,)], [[2], [1]]]
)
def test_names_that_repeat_or_mix_keep_the_given_order(names):
    assert VertexIndex(names).order(Workers()).is_given


@pytest.mark.parametrize("bounds", [(0, 4), (-1, 2), (2, 1)])
def test_offsets_outside_the_bytes_are_refused(bounds):
    with pytest.raises(ValueError, match="damaged"):
        numbered(Texts(b"abc", *np.array([bounds]).T))
