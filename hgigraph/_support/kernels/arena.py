# cython: infer_types=True, annotation_typing=False
"""The memory of one call. Kernels take slices of it as from a stack, without the GIL.

To free slices, set `used` back to what it was. Pages that are never written cost nothing, so a
slice may be as long as the worst case. Its content is arbitrary at first.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.pointers import (
        address_of,
        doubles_at,
        floats_at,
        ints_at,
    )
else:
    from ..pointers import Doubles, Floats, Ints

ALIGNMENT = cython.declare(cython.Py_ssize_t, 64)  # a cache line


class Arena:
    def __init__(self) -> None:
        self.blocks: list[tuple[int, np.ndarray]] = []
        self.used = self.capacity = self.start = self.end = 0

    def clear(self, expected: int) -> int:
        """Free all slices, and have one block of so many bytes. More are added if it runs out."""
        self.used = 0
        if cython.compiled and (expected > self.capacity or len(self.blocks) > 1):
            expected = max(expected, self.capacity)
            self.blocks.clear()
            self.capacity = 0
            self._find_room(expected)
        return 0

    def ints(self, count: int) -> Ints:
        if cython.compiled:
            return ints_at(self._take(4 * count), count)
        else:
            return np.full(count, -(2**31), np.int32).data

    def doubles(self, count: int) -> Doubles:
        if cython.compiled:
            return doubles_at(self._take(8 * count), count)
        else:
            return np.full(count, np.nan).data

    def floats(self, count: int) -> Floats:
        if cython.compiled:
            return floats_at(self._take(4 * count), count)
        else:
            return np.full(count, np.nan, np.float32).data

    def _take(self, size: int) -> cython.p_char:
        self.used = (self.used + ALIGNMENT - 1) & -ALIGNMENT
        if self.used < self.start or self.used + size >= self.end:
            with cython.gil:
                self._find_room(size)
        self.used += size
        return self.address + (self.used - size - self.start)

    def _find_room(self, size: int) -> int:
        for start, array in self.blocks:
            if max(self.used, start) + size < start + len(array) - ALIGNMENT:
                break
        else:
            length = (max(size, self.capacity // 2) + 3 * ALIGNMENT) & -ALIGNMENT
            start, array = self.capacity, np.empty(length, np.uint8)
            self.blocks.append((start, array))
            self.capacity += length
        self.address = cython.cast(cython.p_char, address_of(array))
        self.address += -cython.cast(cython.Py_ssize_t, self.address) & (ALIGNMENT - 1)
        self.start, self.end = start, start + len(array) - ALIGNMENT
        self.used = max(self.used, start)
        return 0
