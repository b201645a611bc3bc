# cython: infer_types=True, annotation_typing=False
"""Texts as spans of one buffer, and conversions between Python's values and arrays."""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..texts import Texts

if not cython.compiled:
    from ..._support.pointers import bytes_of, ints_of, longs_of
    from ..._support.words import copy_ascii, copy_bytes, is_ascii, item_at, items_of, string_at

    Spans = SimpleNamespace


def spans_of(texts: Texts) -> Spans:
    """Pointers to the texts, which must outlive them.

    Their bounds are checked, as another library may have made them.
    """
    spans = Spans(
        count=min(len(texts.starts), len(texts.stops)),
        size=len(texts.content),
        content=bytes_of(texts.content),
        starts=longs_of(texts.starts),
        stops=longs_of(texts.stops),
    )
    outside = 0
    for place in range(spans.count):
        outside += not 0 <= spans.starts[place] <= spans.stops[place] <= spans.size
    if outside:
        raise ValueError("a column of text is damaged: its offsets point outside its bytes")
    return spans


def decoded(texts: Texts) -> list[str]:
    spans = spans_of(texts)
    strings = cython.cast(list, [None] * spans.count)
    for place in range(spans.count):
        strings[place] = string_at(spans.content, spans.starts[place], spans.stops[place])
    return strings


def encoded(values: list | np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """The UTF-8 of a list or array, and the bounds of each in it; `None` unless all are strings."""
    items, count = items_of(values), cython.declare(cython.Py_ssize_t, len(values))
    array, offsets = np.empty(16 * count, np.uint8), np.zeros(count + 1, np.int64)
    content, bounds, numpy_string = bytes_of(array), longs_of(offsets), np.str_
    capacity = cython.declare(cython.Py_ssize_t, len(array))
    for place in range(count):
        value = item_at(items, place, count)
        if type(value) is not str and type(value) is not numpy_string:
            return None
        # An ASCII string is its own UTF-8, so it is copied without being encoded.
        utf8 = None if is_ascii(value) else value.encode("utf-8", "surrogatepass")
        length = len(cython.cast(str, value)) if utf8 is None else len(utf8)
        bounds[place + 1] = bounds[place] + length
        if bounds[place + 1] > capacity:
            capacity = 2 * bounds[place + 1]
            array = np.append(array, np.empty(capacity - len(array), np.uint8))
            content = bytes_of(array)
        if utf8 is None:
            copy_ascii(value, length, content, bounds[place])
        else:
            copy_bytes(utf8, length, content, bounds[place])
    return array[: bounds[count]], offsets


def integers_of(values: list) -> np.ndarray | None:
    """The values as an array, or `None` unless all are plain integers of 64 bits."""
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
    """Write each value's number into the array. Values that `numbers` lacks are added to it."""
    listed, known, codes = cython.cast(list, values), cython.cast(dict, numbers), ints_of(array)
    # An object's `__hash__` could shorten the list.
    with cython.boundscheck(True):
        for place in range(len(array)):
            value = listed[place]
            codes[place] = known.setdefault(value, len(known))


def joined(texts: Texts) -> bytes:
    """Each text followed by a zero byte."""
    spans, array = spans_of(texts), np.zeros((texts.stops - texts.starts + 1).sum(), np.uint8)
    result, end = bytes_of(array), cython.declare(cython.Py_ssize_t, 0)
    for place in range(spans.count):
        for at in range(spans.starts[place], spans.stops[place]):
            result[end] = spans.content[at]
            end += 1
        end += 1
    return array.tobytes()
