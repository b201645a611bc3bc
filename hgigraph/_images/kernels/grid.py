# cython: infer_types=True, annotation_typing=False
"""The 4-connected grid graph of an image, which joins each pixel to its four neighbours."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import doubles_of, floats_of, ints_of


def grid_rows(
    across: np.ndarray, down: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The offsets, neighbours, weights and strengths of the grid. Pixels are numbered row by row.

    `across` and `down` hold, as float32, the weight of each pixel's edge to the right and down.
    """
    height, width = across.shape[0], down.shape[1]
    if across.shape != (height, width - 1) or down.shape != (height - 1, width):
        raise IndexError(f"a kernel was given weights of the shapes {across.shape}, {down.shape}")
    right, below = floats_of(across), floats_of(down)
    entries = 2 * (height * (width - 1) + (height - 1) * width)
    offset_array, strength_array = np.zeros(height * width + 1, np.int32), np.zeros(height * width)
    neighbor_array, weight_array = np.empty(entries, np.int32), np.empty(entries)
    offsets, strengths = ints_of(offset_array), doubles_of(strength_array)
    neighbors, weights, end = ints_of(neighbor_array), doubles_of(weight_array), 0
    with cython.nogil:
        for row in range(height):
            for column in range(width):
                pixel, in_across = row * width + column, row * (width - 1) + column
                # Up, left, right and down: that order leaves the neighbours sorted.
                if row > 0:
                    neighbors[end], weights[end] = pixel - width, below[pixel - width]
                    end += 1
                if column > 0:
                    neighbors[end], weights[end] = pixel - 1, right[in_across - 1]
                    end += 1
                if column + 1 < width:
                    neighbors[end], weights[end] = pixel + 1, right[in_across]
                    end += 1
                if row + 1 < height:
                    neighbors[end], weights[end] = pixel + width, below[pixel]
                    end += 1
                offsets[pixel + 1] = end
                for entry in range(offsets[pixel], end):
                    strengths[pixel] += weights[entry]
    return offset_array, neighbor_array, weight_array, strength_array
