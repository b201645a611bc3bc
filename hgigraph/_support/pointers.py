"""What pointers.pxd gives the compiled kernels, for those that run as plain Python."""

import math
from typing import Any, TypeAlias

import numpy as np

Ints: TypeAlias = memoryview
Doubles: TypeAlias = "memoryview[float]"
Floats: TypeAlias = "memoryview[float]"
Longs: TypeAlias = memoryview
Bytes: TypeAlias = memoryview


def ints_of(array: np.ndarray) -> Any:
    """A pointer to a contiguous array. Compiled, it does not keep the array alive: you must."""
    return np.asarray(array).reshape(-1).data


def int_slice(array: Any, first: int, count: int) -> Any:
    return array[first : first + count]


def prefetch_int(array: object, at: int) -> None:
    """Start to load this element into the cache. The index may be out of bounds."""


doubles_of = floats_of = longs_of = bytes_of = ints_of
double_slice = int_slice
prefetch_double = prefetch_long = prefetch_byte = prefetch_int


def lowest_bit(bits: int) -> int:
    """The place of the lowest bit that is set."""
    return (bits & -bits).bit_length() - 1


def is_unset(value: float) -> bool:
    """Whether the value is -0.0, which marks an unused slot in a table of sums.

    It adds as 0 does, and no sum of other numbers gives it, not even one that cancels.
    """
    return value == 0 and math.copysign(1, value) < 0


def only_if(condition: bool, value: float) -> float:
    """The value or 0, without a branch that would be mispredicted half the time."""
    return value if condition else 0.0


def swap_int(array: Ints, at: int, old: int, new: int) -> bool:
    """Compare and swap, as in atomics.pxd. Plain Python kernels have one thread."""
    array[at] = new
    return True
