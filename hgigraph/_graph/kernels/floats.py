# cython: infer_types=True, annotation_typing=False
"""Converts numbers to floats, and finds their extremes and sum, with less overhead than NumPy."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import doubles_of

LARGEST = cython.declare(cython.double, 1.7976931348623157e308)


def unboxed(values: list) -> np.ndarray:
    """The numbers as an array of floats. Unlike NumPy, this refuses "1" and `None`."""
    count = cython.declare(cython.Py_ssize_t, len(values))
    array, listed = np.empty(count), cython.cast(list, values)
    floats = doubles_of(array)
    # An object's `__float__` could shorten the list.
    with cython.boundscheck(True):
        for place in range(count):
            floats[place] = listed[place]
    return array


def extremes(array: np.ndarray) -> tuple[float, bool, float, float]:
    """Four facts, from one pass over the values.

    They are the lowest value (or 0, if that is lower), whether all are finite, the least absolute
    value other than 0, and the largest absolute value.
    """
    values, count = doubles_of(array), len(array)
    lowest, least, most, not_finite = 0.0, LARGEST, 0.0, 0
    with cython.nogil:
        for place in range(count):
            size = abs(values[place])
            lowest, most = min(lowest, values[place]), max(most, size)
            least = min(least, size if size > 0 else LARGEST)
            not_finite += 0 if size <= LARGEST else 1
    return lowest, not_finite == 0, least, most


def total_of(array: np.ndarray) -> float:
    values, count = doubles_of(array), len(array)
    even = odd = 0.0  # two sums run side by side, as each addition waits for the one before it
    for place in range(1, count, 2):
        even += values[place - 1]
        odd += values[place]
    return even + odd + (values[count - 1] if count % 2 else 0.0)
