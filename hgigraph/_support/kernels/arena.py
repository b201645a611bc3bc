# cython: infer_types=True, annotation_typing=False
"""An arena (bump) allocator for the scratch memory of one call. It needs no GIL.

Kernels take slices of it as from a stack. To free slices, set `used` back to what it was. Pages
that are never written cost nothing, so a slice may be as long as the worst case. Its content is
arbitrary at first. Uncompiled, it starts with values that make a read before a write show.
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
    from ..pointers import Doubles, Floats, Ints, doubles_of, floats_of, ints_of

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
            return ints_of(np.full(count, -(2**31), np.int32))

    def doubles(self, count: int) -> Doubles:
        if cython.compiled:
            return doubles_at(self._take(8 * count), count)
        else:
            return doubles_of(np.full(count, np.nan))

    def floats(self, count: int) -> Floats:
        if cython.compiled:
            return floats_at(self._take(4 * count), count)
        else:
            return floats_of(np.full(count, np.nan, np.float32))

    def _take(self, size: int) -> cython.p_char:
        self.used = (self.used + ALIGNMENT - 1) & -ALIGNMENT  # rounds up
        if self.used < self.start or self.used + size >= self.end:
            with cython.gil:
                self._find_room(size)
        self.used += size
        return self.address + (self.used - size - self.start)

    def _find_room(self, size: int) -> int:
        """Move on to the first block that has so many bytes free, and add one if none has."""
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
