# cython: infer_types=True, annotation_typing=False
"""Parses plain integers and decimals from `Texts`, without a Python object for each."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..._names import Texts

if not cython.compiled:
    from ..._names.kernels.spans import spans_of
    from ..._support.pointers import doubles_of, longs_of

ZERO = cython.declare(cython.int, 48)  # the character 0


def whole_numbers(texts: Texts) -> np.ndarray:
    """The value of each text of 1 to 18 digits, and -1 for any other."""
    cells, array = spans_of(texts), np.empty(len(texts), np.int64)
    values = longs_of(array)
    for cell in range(cells.count):
        values[cell] = 0 if 0 < cells.stops[cell] - cells.starts[cell] <= 18 else -1
        for at in range(cells.starts[cell], cells.stops[cell]):
            is_digit = values[cell] >= 0 and ZERO <= cells.content[at] <= ZERO + 9
            values[cell] = 10 * values[cell] + cells.content[at] - ZERO if is_digit else -1
    return array


def short_decimals(texts: Texts, decimal: int) -> np.ndarray:
    """The value of each text of up to 15 digits and this decimal mark, and NaN for any other.

    The digits and their power of ten are then exact floats, so their quotient is correctly rounded.
    That is the fast path of Clinger (1990).
    """
    cells, array = spans_of(texts), np.full(len(texts), np.nan)
    values, mark = doubles_of(array), cython.declare(cython.int, decimal)
    for cell in range(cells.count):
        value, power, marks, digits = 0.0, 1.0, 0, 0
        for at in range(cells.starts[cell], cells.stops[cell]):
            if ZERO <= cells.content[at] <= ZERO + 9:
                value, digits = 10 * value + (cells.content[at] - ZERO), digits + 1
                power *= 10 if marks else 1
            else:
                marks += 1 if cells.content[at] == mark else 2  # any other character rules it out
        if 0 < digits <= 15 and marks < 2:
            values[cell] = value / power
    return array
