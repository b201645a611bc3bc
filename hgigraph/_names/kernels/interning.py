# cython: infer_types=True, annotation_typing=False
"""Numbers distinct texts as they first appear, in a hash table with linear probing.

Texts come in blocks. All threads look a block up in the table, which nobody changes meanwhile.
Then one thread adds the few that were missing, in order, so the numbers do not depend on threads.

Each text is kept as a record: a word with its length and its number, and then its bytes, padded to
whole words. A slot holds the place of a record, and 23 bits of its hash to rule out most others.
"""

import secrets
from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Bytes, Longs, bytes_of, ints_of, longs_of, prefetch_long
    from ..._support.words import folded_product, word_at
    from .spans import spans_of

PLACE_BITS = cython.declare(cython.int, 40)
PLACE = cython.declare(cython.longlong, 0xFF_FFFF_FFFF)
NUMBER = cython.declare(cython.longlong, 0x3FFF_FFFF)
NUMBER_BITS = cython.declare(cython.int, 30)
PART = cython.declare(cython.Py_ssize_t, 256)  # texts whose cache misses overlap
WORK_PER_TEXT = 4  # in links, as the pool counts


class Interner(Task):
    def __init__(self, pool: Any) -> None:
        self.join_pool(pool)
        # Nobody can prepare texts that collide. No result depends on these.
        self.salt, self.multiplier = secrets.randbits(62), secrets.randbits(62) | 2**62 | 1
        self.slot_array, self.record_array = np.zeros(1, np.int64), np.zeros(1, np.int64)
        self.slots, self.records = longs_of(self.slot_array), longs_of(self.record_array)
        self.mask, self.count, self.used = 0, 0, 1  # no record is at 0, so a slot of 0 is free

    def number(self, texts: Any, numbers: np.ndarray) -> None:
        """Write the number of each of these `Texts` into the array."""
        self.block, self.numbers = spans_of(texts), ints_of(numbers)
        count, hashes = self.block.count, np.empty(self.block.count, np.int64)
        if len(numbers) != count:
            raise IndexError(f"a kernel was given room for {len(numbers)} of {count} numbers")
        self.hashes = longs_of(hashes)
        self.run_all(0, (count + PART - 1) // PART, WORK_PER_TEXT * count)
        missed = np.flatnonzero(numbers < 0)
        self._make_room(len(missed), (texts.stops[missed] - texts.starts[missed]).sum())
        self._add(longs_of(missed), len(missed))

    def distinct(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The content, starts and stops of the texts, by number."""
        bounds = np.empty((2, self.count), np.int64)
        starts, stops = longs_of(bounds[0]), longs_of(bounds[1])
        record = cython.declare(cython.Py_ssize_t, 1)
        for number in range(self.count):
            starts[number] = 8 * (record + 1)
            stops[number] = starts[number] + (self.records[record] >> NUMBER_BITS)
            record = (stops[number] + 7) // 8
        return self.record_array[: self.used].view(np.uint8), bounds[0], bounds[1]

    def run(self, step: int, part: int, thread: int) -> cython.void:
        """Three loops, each of which prefetches what the next one reads."""
        block, hashes = self.block, self.hashes
        first, last = part * PART, min((part + 1) * PART, block.count)
        for place in range(first, last):
            hashed = self._hash(block.content, block.size, block.starts[place], block.stops[place])
            hashes[place] = hashed
            prefetch_long(self.slots, hashed & self.mask)
        for place in range(first, last):
            slot = self._next_match(hashes[place], hashes[place] & self.mask)
            prefetch_long(self.records, self.slots[slot] & PLACE)
            prefetch_long(self.records, (self.slots[slot] & PLACE) + 2)
        for place in range(first, last):
            record = self.slots[self._slot_of(place)] & PLACE
            self.numbers[place] = self.records[record] & NUMBER if record else -1

    def _hash(self, content: Bytes, size: int, start: int, stop: int) -> int:
        hashed = folded_product(self.salt ^ (stop - start), self.multiplier)
        for at in range(start, stop, 8):
            hashed = folded_product(hashed ^ word_at(content, size, at, stop), self.multiplier)
        return folded_product(hashed, self.multiplier)

    def _next_match(self, hashed: int, slot: int) -> int:
        """The first slot from this one on that is free, or agrees with the hash."""
        while self.slots[slot] and (self.slots[slot] ^ hashed) >> PLACE_BITS:
            slot = (slot + 1) & self.mask
        return slot

    def _slot_of(self, place: int) -> int:
        """The slot of this text of the block, or the free one where it belongs."""
        hashed = self.hashes[place]
        slot = self._next_match(hashed, hashed & self.mask)
        while self.slots[slot] and not self._holds(self.slots[slot] & PLACE, place):
            slot = self._next_match(hashed, (slot + 1) & self.mask)
        return slot

    def _holds(self, record: int, place: int) -> bool:
        start, stop = self.block.starts[place], self.block.stops[place]
        if self.records[record] >> NUMBER_BITS != stop - start:
            return False
        for at in range(start, stop, 8):
            record += 1
            if self.records[record] != word_at(self.block.content, self.block.size, at, stop):
                return False
        return True

    def _add(self, missed: Longs, count: int) -> cython.void:
        for turn in range(count):
            prefetch_long(self.slots, self.hashes[missed[min(turn + 16, count - 1)]] & self.mask)
            place = missed[turn]
            slot = self._slot_of(place)
            if not self.slots[slot]:
                start, stop = self.block.starts[place], self.block.stops[place]
                self.slots[slot] = self.hashes[place] & ~PLACE | self.used
                self.records[self.used] = (stop - start) << NUMBER_BITS | self.count
                self.count, self.used = self.count + 1, self.used + 1
                for at in range(start, stop, 8):
                    self.records[self.used] = word_at(self.block.content, self.block.size, at, stop)
                    self.used += 1
            self.numbers[place] = self.records[self.slots[slot] & PLACE] & NUMBER

    def _make_room(self, names: int, size: int) -> int:
        """For so many more names, of so many bytes in all. At least half the slots stay free."""
        if self.count + names > NUMBER:
            raise ValueError("there are more than a billion distinct names, which is the limit")
        if self.used + 2 * names + size // 8 > len(self.record_array):
            records = np.empty(2 * (self.used + 2 * names + size // 8), np.int64)
            records[: self.used] = self.record_array[: self.used]
            self.record_array, self.records = records, longs_of(records)
        if 2 * (self.count + names) > self.mask + 1:
            self.slot_array = np.zeros(2 << int(self.count + names).bit_length(), np.int64)
            self.slots, self.mask = longs_of(self.slot_array), len(self.slot_array) - 1
            content, record = bytes_of(self.record_array.view(np.uint8)), 1
            while record < self.used:
                start = 8 * (record + 1)
                stop = start + (self.records[record] >> NUMBER_BITS)
                hashed = self._hash(content, 8 * self.used, start, stop)
                slot = hashed & self.mask
                while self.slots[slot]:
                    slot = (slot + 1) & self.mask
                self.slots[slot], record = hashed & ~PLACE | record, (stop + 7) // 8
        return 0
