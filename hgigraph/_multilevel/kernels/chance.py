"""Random orders and factors. Unlike NumPy's, these streams are the same in every release."""

import cython
import numpy as np


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _drawn(salt: cython.longlong, place: cython.longlong) -> cython.longlong:
    """31 random bits. No product passes 63, so Python's integers give the same."""
    bits: cython.longlong = (salt + place * 0x4F1BBCDD) & 0x7FFFFFFF
    bits = (bits ^ bits >> 15) * 0x45D9F3B & 0x7FFFFFFF
    bits = (bits ^ bits >> 15) * 0x45D9F3B & 0x7FFFFFFF
    return bits ^ bits >> 15


def shuffled(n: cython.Py_ssize_t, salt: cython.longlong) -> np.ndarray:
    order_array = np.zeros(n, np.int32)
    order: cython.int[::1] = order_array
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(n):
            other: cython.Py_ssize_t = _drawn(salt, place) * (place + 1) >> 31
            order[place] = order[other]
            order[other] = place
    return order_array


def uniform(n: cython.Py_ssize_t, salt: cython.longlong, low: float, high: float) -> np.ndarray:
    values_array = np.empty(n)
    values: cython.double[::1] = values_array
    step: cython.double = (high - low) / 2147483648.0
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(n):
            values[place] = low + step * _drawn(salt, place)
    return values_array
