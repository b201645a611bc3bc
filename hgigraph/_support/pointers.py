"""What pointers.pxd gives the compiled kernels, for those that run as plain Python."""

import math
from typing import Any, TypeAlias

import numpy as np

Ints: TypeAlias = Any
Doubles: TypeAlias = Any
Floats: TypeAlias = Any
Longs: TypeAlias = Any
Bytes: TypeAlias = Any


def ints_of(array: Any) -> Any:
    """A view that does not own the array, so someone else must keep it."""
    return np.asarray(array).reshape(-1).data


def int_slice(array: Any, first: int, count: int) -> Any:
    return array[first : first + count]


def prefetch_int(array: Any, at: int) -> None:
    """A hint to the cache. Any index will do."""


doubles_of, double_slice, prefetch_double = ints_of, int_slice, prefetch_int
longs_of = bytes_of = ints_of
prefetch_long = prefetch_byte = prefetch_int


def lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def is_unset(value: float) -> bool:
    """Whether it is -0.0, which adds as 0 does, but which no sum of other numbers gives."""
    return value == 0 and math.copysign(1, value) < 0


def only_if(condition: bool, value: float) -> float:
    """The value or 0, without a branch that would be mispredicted half the time."""
    return value if condition else 0.0


def swap_int(array: Any, at: int, old: int, new: int) -> bool:
    """Compare and swap, as in atomics.pxd. Plain Python kernels have one thread."""
    array[at] = new
    return True
