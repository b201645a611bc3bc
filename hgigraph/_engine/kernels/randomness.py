# cython: infer_types=True, annotation_typing=False
"""Random orders and factors. Unlike NumPy's, these streams are the same in every release."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import Ints, doubles_of


def drawn(salt: int, place: int) -> int:
    """31 random bits. No product passes 63, so Python's integers give the same."""
    bits = (salt + place * 0x4F1BBCDD) & 0x7FFFFFFF
    bits = (bits ^ bits >> 15) * 0x45D9F3B & 0x7FFFFFFF
    bits = (bits ^ bits >> 15) * 0x45D9F3B & 0x7FFFFFFF
    return bits ^ bits >> 15


def shuffle(values: Ints, count: int, salt: int) -> cython.void:
    for place in range(1, count):
        other = drawn(salt, place) * (place + 1) >> 31
        values[place], values[other] = values[other], values[place]


def uniform(n: int, salt: int, low: float, high: float) -> np.ndarray:
    fractions = np.empty(n)
    values, start = doubles_of(fractions), cython.declare(cython.longlong, salt)
    for place in range(cython.cast(cython.Py_ssize_t, n)):
        values[place] = drawn(start, place) / 2147483648.0
    return low + (high - low) * fractions
