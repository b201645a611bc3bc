# cython: infer_types=True, annotation_typing=False
"""Texts as kernels hold them, and Python's strings, integers and other values as arrays."""

from types import SimpleNamespace
from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import bytes_of, ints_of, longs_of
    from ..._support.words import string_at

    Spans = SimpleNamespace


def spans_of(texts: Any) -> Spans:
    """Of `Texts`, which must outlive them. Another library may have made their bounds."""
    spans = Spans(
        count=min(len(texts.starts), len(texts.stops)),
        size=len(texts.content),
        content=bytes_of(texts.content),
        starts=longs_of(texts.starts),
        stops=longs_of(texts.stops),
    )
    strays = 0
    for place in range(spans.count):
        strays += not 0 <= spans.starts[place] <= spans.stops[place] <= spans.size
    if strays:
        raise ValueError("a column of text is damaged: its offsets point outside its bytes")
    return spans


def decoded(texts: Any) -> list[str]:
    spans = spans_of(texts)
    strings = cython.cast(list, [None] * spans.count)
    for place in range(spans.count):
        strings[place] = string_at(spans.content, spans.starts[place], spans.stops[place])
    return strings


def character_bounds(values: list) -> np.ndarray | None:
    """Where each would start and end if they were joined; `None` unless all are plain strings."""
    listed, array, numpy_string = (
        cython.cast(list, values),
        np.zeros(len(values) + 1, np.int64),
        np.str_,
    )
    bounds = longs_of(array)
    for place in range(len(listed)):
        value = listed[place]
        if type(value) is not str and type(value) is not numpy_string:
            return None
        bounds[place + 1] = bounds[place] + len(cython.cast(str, value))
    return array


def integers_of(values: list) -> np.ndarray | None:
    """`None` unless all are plain integers of 64 bits."""
    listed, array = cython.cast(list, values), np.empty(len(values), np.int64)
    integers = longs_of(array)
    try:
        for place in range(len(listed)):
            if type(listed[place]) is not int:
                return None
            integers[place] = listed[place]
    except (OverflowError, ValueError):
        return None
    return array


def number_objects(values: list, numbers: dict, array: np.ndarray) -> None:
    """Write each one's number into the array. Those that `numbers` lacks are added to it."""
    listed, known, codes = cython.cast(list, values), cython.cast(dict, numbers), ints_of(array)
    # An object's `__hash__` could shorten the list.
    with cython.boundscheck(True):
        for place in range(len(array)):
            value = listed[place]
            codes[place] = known.setdefault(value, len(known))
