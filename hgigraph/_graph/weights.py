"""Edge weights as a checked array, in a unit that is safe to add."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from .kernels.floats import extremes, unboxed

NEEDS_SIGNS = 'only objective="cpm" and objective="signed" take negative ones'


def as_floats(
    values: Sequence | np.ndarray, describe: Callable[[int], str], signed: bool = False
) -> np.ndarray:
    """The weights as floats, or an error in which `describe` names the first bad one's edge."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        floats = values.astype(np.float64, order="C")
    else:
        if type(values) is not list:
            values = values.tolist() if isinstance(values, np.ndarray) else list(values)
        try:
            floats = unboxed(values)
        except (TypeError, ValueError, OverflowError):
            floats = np.array([_float_or_nan(value) for value in values])
    least = -sys.float_info.max if signed else 0
    lowest, are_finite, _, _ = extremes(floats)
    if not are_finite or lowest < least:
        place = int(np.argmin((floats >= least) & (floats < math.inf)))
        value = values[place].item() if isinstance(values, np.ndarray) else values[place]
        rule = "weights must be finite numbers" + ("" if signed else " of at least 0")
        way_out = f"; {NEEDS_SIGNS}" if -math.inf < floats[place] < 0 else ""
        raise ValueError(f"{describe(place)} has the weight {value!r}: {rule}{way_out}")
    return floats


def _float_or_nan(value: object) -> float:
    try:
        return unboxed([value])[0]
    except (TypeError, ValueError, OverflowError):
        return math.nan


class Rescaled(NamedTuple):
    values: np.ndarray | None
    unit: float = 1.0  # the given weight that is now 1
    is_signed: bool = False


def rescaled(weights: np.ndarray | None) -> Rescaled:
    """The same proportions with the largest near 1, so that no sum or product overflows.

    Equal weights become exactly 1. Others are scaled by a power of two, which keeps ties. One
    that would underflow stays an edge, of the least weight that a float holds in full.
    """
    if weights is None:
        return Rescaled(None)
    lowest, _, least, most = extremes(weights)
    if not most:
        return Rescaled(weights)
    unit = most if most in (least, 1) else math.ldexp(1, min(math.frexp(most)[1], 1023))
    if least / unit >= sys.float_info.min:
        return Rescaled(weights if unit == 1 else weights / unit, unit, lowest < 0)
    with np.errstate(under="ignore"):
        sizes = np.maximum(np.abs(weights) / unit, sys.float_info.min)
    return Rescaled(np.sign(weights) * sizes, unit, lowest < 0)


def ranks_of(weights: np.ndarray) -> np.ndarray:
    """Each weight's rank, from 1. Equal weights share the mean of their ranks."""
    _, places, counts = np.unique(weights, return_inverse=True, return_counts=True)
    return (counts.cumsum() - (counts - 1) / 2)[places]
