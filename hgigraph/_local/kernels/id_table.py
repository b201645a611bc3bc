# cython: infer_types=True, annotation_typing=False
"""Numbers vertex ids by first appearance, in memory that grows only with the ids seen.

It is a hash table with linear probing and Fibonacci hashing (Knuth, 1973).
"""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import ints_of

MULTIPLIER = cython.declare(cython.longlong, 1_327_217_885)  # 2³¹ divided by the golden ratio
LEAST_BITS = 12  # the smallest table has room for 2 << 12 ids


class IdTable:
    def __init__(self) -> None:
        self.id_array, self.count = np.empty(0, np.int32), 0

    def ids(self) -> np.ndarray:
        """The id of each number."""
        return self.id_array[: self.count]

    def number(self, ids: np.ndarray) -> np.ndarray:
        """The number of each id. One that is new gets the next number."""
        given, length = ints_of(ids), len(ids)
        if self.count + length >= len(self.id_array):
            self._grow(self.count + length)
        number_array = np.empty(length, np.int32)
        numbers = ints_of(number_array)
        slots, known = ints_of(self.slot_array), ints_of(self.id_array)
        size = len(self.slot_array)  # a power of two
        for place in range(length):
            vertex = given[place]
            # The low 31 bits of the product, read as a fraction of the table's size.
            slot = (vertex * MULTIPLIER & 0x7FFFFFFF) * size >> 31
            while slots[slot] >= 0 and known[slots[slot]] != vertex:
                slot = (slot + 1) & (size - 1)
            if slots[slot] < 0:
                slots[slot], known[self.count] = self.count, vertex
                self.count += 1
            numbers[place] = slots[slot]
        return number_array

    def _grow(self, needed: int) -> None:
        """Make room for so many ids in all, such that at least half the slots stay free."""
        earlier, capacity = self.ids(), 2 << max(LEAST_BITS, needed.bit_length())
        self.slot_array = np.full(2 * capacity, -1, np.int32)
        self.id_array, self.count = np.empty(capacity, np.int32), 0
        self.number(earlier)
