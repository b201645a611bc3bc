"""Python numbers to an array, several times as fast as NumPy or the `array` module do it."""

import cython
import numpy as np


def unboxed(values: list) -> np.ndarray:
    """Unlike NumPy, it refuses "1" and `None`."""
    floats_array = np.empty(len(values))
    floats: cython.double[::1] = floats_array.data
    place: cython.Py_ssize_t
    # An object's `__float__` could shorten the list.
    with cython.boundscheck(True):
        for place in range(floats.shape[0]):
            floats[place] = values[place]
    return floats_array
