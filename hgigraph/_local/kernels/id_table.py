"""Numbers vertex ids by first appearance, in memory that grows with the ids seen alone."""

import cython
import numpy as np


@cython.final
@cython.cclass
class IdTable:
    """An open-addressing hash table."""

    slots: cython.int[::1]  # a number; -1 is none
    known: cython.int[::1]
    count: cython.Py_ssize_t

    def __init__(self) -> None:
        self.known = np.empty(0, np.int32)
        self.count = 0

    def ids(self) -> np.ndarray:
        """The id of each number."""
        return np.asarray(self.known)[: self.count]

    def number(self, ids: cython.int[::1]) -> np.ndarray:
        if self.count + ids.shape[0] >= self.known.shape[0]:
            earlier = self.ids()
            capacity = 2 << max(12, (len(earlier) + len(ids)).bit_length())
            self.slots = np.full(2 * capacity, -1, np.int32)
            self.known = np.empty(capacity, np.int32)
            self.count = 0
            self.number(earlier)
        numbers_array = np.empty(ids.shape[0], np.int32)
        numbers: cython.int[::1] = numbers_array
        place: cython.Py_ssize_t
        for place in range(ids.shape[0]):
            mixed: cython.longlong = cython.cast(cython.longlong, ids[place]) * 1327217885
            slot: cython.Py_ssize_t = (mixed & 0x7FFFFFFF) * self.slots.shape[0] >> 31
            while self.slots[slot] >= 0 and self.known[self.slots[slot]] != ids[place]:
                slot = (slot + 1) & (self.slots.shape[0] - 1)
            if self.slots[slot] < 0:
                self.slots[slot] = self.count
                self.known[self.count] = ids[place]
                self.count += 1
            numbers[place] = self.slots[slot]
        return numbers_array
