"""The option `vertex_sizes`, by which one vertex can count as several."""

from numbers import Real

import numpy as np

from .._labels import Labels, Policy
from .._sources import Source
from .._support import whole_number

_LARGEST_WHOLE = 10**15  # sums of floats are exact up to here


def checked_vertex_sizes(source: Source, given: Labels, max_size: int | None) -> np.ndarray:
    found = source.labels(given, Policy("vertex_sizes"))
    numbers, values = found.numbers, found.labels

    def refusal(number: int, fault: str) -> ValueError:
        vertex = source.index[np.argmax(numbers == number)]
        return ValueError(f"vertex_sizes: vertex {vertex!r} has {fault}")

    if numbers.min(initial=0) < 0:
        raise refusal(-1, "no size")
    limit = _LARGEST_WHOLE if max_size is None else whole_number("max_size", max_size, 1)
    for number, size in enumerate(values):
        is_number = isinstance(size, Real) and not isinstance(size, bool)
        if not is_number or not 1 <= size <= _LARGEST_WHOLE or size % 1:
            raise refusal(number, f"the size {size!r}, which is no whole number from 1 to 1e15")
        if size > limit:
            raise refusal(number, f"the size {size!r}, but max_size is {limit}")
    sizes = np.array(values, float)[numbers]
    if sizes.sum() > _LARGEST_WHOLE:
        raise ValueError(f"vertex_sizes add up to {sizes.sum():.3g}, but the limit is 1e15")
    return sizes
