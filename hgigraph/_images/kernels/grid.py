"""The rows of the graph that links each pixel to its four neighbours."""

import cython
import numpy as np


def grid_rows(
    across: cython.float[:, ::1], down: cython.float[:, ::1]
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Offsets, neighbours, weights and strengths, from each pixel's weight right and down."""
    height: cython.Py_ssize_t = across.shape[0]
    width: cython.Py_ssize_t = down.shape[1]
    entries: cython.Py_ssize_t = 2 * (height * (width - 1) + (height - 1) * width)
    arrays = (
        np.zeros(height * width + 1, np.int32),
        np.empty(entries, np.int32),
        np.empty(entries),
        np.zeros(height * width),
    )
    offsets: cython.int[::1] = arrays[0]
    neighbors: cython.int[::1] = arrays[1]
    weights: cython.double[::1] = arrays[2]
    strengths: cython.double[::1] = arrays[3]
    row: cython.Py_ssize_t
    column: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    end: cython.Py_ssize_t = 0
    with cython.nogil:
        for row in range(height):
            for column in range(width):
                pixel: cython.Py_ssize_t = row * width + column
                if row > 0:
                    neighbors[end], weights[end] = pixel - width, down[row - 1, column]
                    end += 1
                if column > 0:
                    neighbors[end], weights[end] = pixel - 1, across[row, column - 1]
                    end += 1
                if column + 1 < width:
                    neighbors[end], weights[end] = pixel + 1, across[row, column]
                    end += 1
                if row + 1 < height:
                    neighbors[end], weights[end] = pixel + width, down[row, column]
                    end += 1
                offsets[pixel + 1] = end
                for entry in range(offsets[pixel], end):
                    strengths[pixel] += weights[entry]
    return arrays
