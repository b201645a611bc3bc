"""Checks of plain arguments, and warnings that point at the caller."""

import math
import operator
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real
from types import FrameType
from typing import Any

_HELD: ContextVar[list[str] | None] = ContextVar("held warnings", default=None)


@contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Collect this thread's warnings in a list, so that they can be issued elsewhere or dropped."""
    held: list[str] = []
    token = _HELD.set(held)
    try:
        yield held
    finally:
        _HELD.reset(token)


def warn(message: str) -> None:
    """Issue a `UserWarning` that points at the first caller outside this package."""
    if (held := _HELD.get()) is not None:
        held.append(message)
        return
    warnings.warn(message, UserWarning, stacklevel=_caller()[1])


def warn_from_here() -> Callable[[str], None]:
    """Return a `warn` that points at this thread's caller, whichever thread uses it."""
    frame = _caller()[0]
    place = frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__")
    return lambda message: warnings.warn_explicit(message, UserWarning, *place)


def _caller() -> tuple[FrameType, int]:
    """Return the first frame outside this package, and its `stacklevel` for our caller."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("hgigraph."):
        frame, level = frame.f_back, level + 1
    return frame, level


def whole_number(name: str, value: object, low: int | None = None, high: int | None = None) -> int:
    if type(value) is int and (low is None or value >= low) and (high is None or value <= high):
        return value  # return early, as building the message would slow a small search
    wanted = "a whole number"
    if low is not None:
        wanted += f" of at least {low}" if high is None else f" from {low} to {high}"
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        error = ValueError if isinstance(value, Real) else TypeError
        raise error(f"{name} must be {wanted}, not {value!r}")
    number = operator.index(value)
    if (low is not None and number < low) or (high is not None and number > high):
        raise ValueError(f"{name} must be {wanted}, not {number}")
    return number


def non_negative_number(name: str, value: Any) -> float:
    is_number = isinstance(value, (float, Real)) and not isinstance(value, bool)
    if is_number and value >= 0 and value < math.inf and int(value).bit_length() < 1024:
        return float(value)
    error = ValueError if isinstance(value, Real | str) else TypeError
    raise error(f"{name} must be a finite number of at least 0, not {value!r}")


def one_of(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
