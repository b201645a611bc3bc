"""Reads the plainest numbers from spans of a text, without a Python object for each."""

import cython
import numpy as np

ZERO = cython.declare(cython.int, 48)


def whole_numbers(
    text: cython.const[cython.uchar][::1], spans: cython.longlong[:, ::1]
) -> np.ndarray:
    """The value of each span of 1 to 18 digits, and -1 for any other."""
    values_array = np.empty(spans.shape[0], np.int64)
    values: cython.longlong[::1] = values_array
    span: cython.Py_ssize_t
    with cython.nogil:
        for span in range(spans.shape[0]):
            at: cython.Py_ssize_t = spans[span, 0]
            value: cython.longlong = 0 if 0 < spans[span, 1] - at <= 18 else -1
            while at < spans[span, 1] and value >= 0:
                digit: cython.int = text[at] - ZERO
                value = 10 * value + digit if 0 <= digit <= 9 else -1
                at += 1
            values[span] = value
    return values_array


def are_zero(text: cython.const[cython.uchar][::1], spans: cython.longlong[:, ::1]) -> np.ndarray:
    """Whether each span is a zero as programs write it: `0`, `0.0`, `0.000e+00`."""
    result_array = np.zeros(spans.shape[0], np.uint8)
    result: cython.uchar[::1] = result_array
    span: cython.Py_ssize_t
    with cython.nogil:
        for span in range(spans.shape[0]):
            at: cython.Py_ssize_t = spans[span, 0]
            if at < spans[span, 1] and text[at] == ZERO:
                while at < spans[span, 1] and text[at] in (48, 46, 101, 43):  # 0 . e +
                    at += 1
                result[span] = at == spans[span, 1]
    return result_array.view(bool)
