"""Peak memory, as Linux counts it: resident pages, whoever allocated them."""

import ctypes
import gc
import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")


def with_peak(call: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the most bytes held above those at the start. NaN on other systems."""
    try:
        gc.collect()
        ctypes.CDLL("libc.so.6").malloc_trim(0)  # or the call could reuse freed pages unseen
        Path("/proc/self/clear_refs").write_text("5")  # resets the high-water mark
    except OSError:
        return call(), math.nan
    before = _status("VmRSS")
    result = call()
    return result, max(_status("VmHWM") - before, 0)


def _status(key: str) -> int:
    return 1024 * int(re.findall(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[0])
