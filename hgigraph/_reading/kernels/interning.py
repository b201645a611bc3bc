"""Numbers the distinct names in a text by first appearance, without a Python object for each."""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.pointers import prefetch


@cython.final
@cython.cclass
class Interner:
    """An open-addressing hash table of spans. The salt changes no result, only collisions."""

    text: cython.const[cython.uchar][::1]
    salt: cython.longlong
    slots: cython.longlong[:, ::1]  # a key and its number; 0 is no key
    firsts: cython.longlong[:, ::1]  # each name's first span
    count: cython.Py_ssize_t

    def __init__(self, text: bytes, salt: int) -> None:
        self.text = text
        self.salt = salt
        self.slots = np.zeros((1, 2), np.int64)
        self.firsts = np.empty((0, 2), np.int64)
        self.count = 0

    def spans(self) -> np.ndarray:
        return np.asarray(self.firsts)[: self.count]

    def number(self, spans: cython.longlong[:, ::1]) -> np.ndarray:
        """The number of each span's name. No span may be empty."""
        self._make_room(spans.shape[0])
        numbers_array = np.empty(spans.shape[0], np.int64)
        numbers: cython.longlong[::1] = numbers_array
        place: cython.Py_ssize_t
        with cython.nogil:
            for place in range(spans.shape[0]):
                numbers[place] = self._key(spans[place, 0], spans[place, 1])
            for place in range(spans.shape[0]):
                if cython.compiled and place + 16 < spans.shape[0]:
                    prefetch(cython.address(self.slots[self._home(numbers[place + 16]), 0]))
                    if numbers[place + 8] < 0:  # a long name is compared with its first spelling
                        known: cython.Py_ssize_t = self.slots[self._home(numbers[place + 8]), 1]
                        prefetch(cython.address(self.firsts[known, 0]))
                        known = self.slots[self._home(numbers[place + 4]), 1]
                        if known < self.count:
                            prefetch(cython.address(self.text[self.firsts[known, 0]]))
                numbers[place] = self._find(numbers[place], spans[place, 0], spans[place, 1])
        return numbers_array

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _key(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.longlong:
        """A name of up to seven bytes is its own key. A longer one gets a negative hash."""
        key: cython.longlong = 0
        at: cython.Py_ssize_t
        if end - start <= 7:
            for at in range(start, end):
                key = key << 8 | self.text[at]
            return key
        word: cython.longlong = 0
        for at in range(start, end):
            word = word << 8 | self.text[at]
            if word >= 0x10000 or at == end - 1:  # three bytes to a division
                key, word = (key * self.salt + word) % 2147483647, 0
        return -1 - key

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _home(self, key: cython.longlong) -> cython.Py_ssize_t:
        mixed: cython.longlong = ((key >> 28) * self.salt + (key & 0xFFFFFFF)) & 0x7FFFFFFF
        return (mixed * 1327217885 & 0x7FFFFFFF) * self.slots.shape[0] >> 31  # golden ratio

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _find(
        self, key: cython.longlong, start: cython.Py_ssize_t, end: cython.Py_ssize_t
    ) -> cython.longlong:
        slot: cython.Py_ssize_t = self._home(key)
        while self.slots[slot, 0] != 0:
            number: cython.longlong = self.slots[slot, 1]
            if self.slots[slot, 0] == key and (key > 0 or self._is_named(number, start, end)):
                return number
            slot = (slot + 1) & (self.slots.shape[0] - 1)
        self.slots[slot, 0], self.slots[slot, 1] = key, self.count
        self.firsts[self.count, 0], self.firsts[self.count, 1] = start, end
        self.count += 1
        return self.count - 1

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _is_named(
        self, number: cython.Py_ssize_t, start: cython.Py_ssize_t, end: cython.Py_ssize_t
    ) -> cython.bint:
        first: cython.Py_ssize_t = self.firsts[number, 0]
        if self.firsts[number, 1] - first != end - start:
            return False
        while start < end and self.text[start] == self.text[first]:
            start += 1
            first += 1
        return start == end

    def _make_room(self, more: int) -> None:
        if self.count + more > self.firsts.shape[0]:
            known = self.spans()
            capacity = 1 << (self.count + more).bit_length()
            self.slots = np.zeros((2 * capacity, 2), np.int64)
            self.firsts = np.empty((capacity, 2), np.int64)
            self.count = 0
            self.number(known)
