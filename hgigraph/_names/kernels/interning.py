# cython: infer_types=True, annotation_typing=False
"""String interning: numbers distinct texts as they first appear, by hashing with linear probing.

Texts come in blocks. All threads look a block up in the table, which nobody changes meanwhile.
Then one thread adds the few that were missing, in order, so the numbers do not depend on threads.

A slot has three 64-bit words. The first holds a text's length and its number. The other two hold
the text itself if it fits, so that most lookups miss the cache only once. For a longer text they
hold its hash and its place in `words`.
"""

from __future__ import annotations

import secrets
from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..._support import Workers
    from ..texts import Texts

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import Longs, ints_of, longs_of, prefetch_long
    from ..._support.words import folded_product, word_at
    from .spans import spans_of

NUMBER_BITS = cython.declare(cython.int, 30)
NUMBER = cython.declare(cython.longlong, 0x3FFF_FFFF)  # counted from 1, as a free slot has 0
SHORT = cython.declare(cython.Py_ssize_t, 16)  # bytes that fit in a slot
PART = cython.declare(cython.Py_ssize_t, 2048)  # texts that a thread takes at a time
LAG = cython.declare(cython.Py_ssize_t, 24)  # texts between a prefetch and its use
WORK_PER_TEXT = 4  # in edges, as the pool counts


class Interner(Task):
    def __init__(self, pool: Workers) -> None:
        self.join_pool(pool)
        # The hash is keyed at random, against hash flooding. No result depends on the key.
        self.salt, self.multiplier = secrets.randbits(62), secrets.randbits(62) | 2**62 | 1
        self.slot_array, self.word_array = np.zeros(3, np.int64), np.empty(0, np.int64)
        self.slots, self.words = longs_of(self.slot_array), longs_of(self.word_array)
        self.mask = self.count = self.used = 0
        self.lengths = [np.empty(0, np.int64)]

    def number(self, texts: Texts, numbers: np.ndarray) -> None:
        """Write the number of each text into the array."""
        self.block, self.numbers = spans_of(texts), ints_of(numbers)
        count, hashes = self.block.count, np.empty(self.block.count, np.int64)
        if len(numbers) != count:
            raise IndexError(f"a kernel was given room for {len(numbers)} of {count} numbers")
        self.hashes = longs_of(hashes)
        self.run_all(0, (count + PART - 1) // PART, WORK_PER_TEXT * count)
        missed = np.flatnonzero(numbers < 0)
        if len(missed):
            lengths, known = texts.stops[missed] - texts.starts[missed], self.count
            self._make_room(len(missed), lengths.sum())
            self._add(longs_of(missed), len(missed), longs_of(lengths))
            self.lengths.append(lengths[: self.count - known].copy())

    def distinct(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The content, starts and stops of the texts, by number. Each is padded to whole words."""
        lengths = np.concatenate(self.lengths)
        padded = (lengths + 7) & -8
        starts = padded.cumsum() - padded
        return self.word_array[: self.used].view(np.uint8), starts, starts + lengths

    def run(self, step: int, part: int, thread: int) -> cython.void:
        """Look texts up in a software pipeline: each stage prefetches what the next one reads."""
        block, hashes, slots, mask = self.block, self.hashes, self.slots, self.mask
        first, last = part * PART, min((part + 1) * PART, block.count)
        for turn in range(first, last + 2 * LAG):
            # Hash a text, and prefetch its slot and the next.
            if turn < last:
                hashes[turn] = self._hash(turn)
                prefetch_long(slots, 3 * (hashes[turn] & mask))
                prefetch_long(slots, 3 * (hashes[turn] & mask) + 5)
            # For a long text, prefetch the stored text that its slot points to.
            place = turn - LAG
            if first <= place < last and block.stops[place] - block.starts[place] > SHORT:
                prefetch_long(self.words, slots[3 * (hashes[place] & mask) + 2])
            # Probe the table. A text that is missing gets -1.
            place = turn - 2 * LAG
            if first <= place:
                self.numbers[place] = (slots[self._slot_of(place)] & NUMBER) - 1

    def _word(self, place: int, offset: int) -> int:
        at, stop = self.block.starts[place] + offset, self.block.stops[place]
        return word_at(self.block.content, self.block.size, at, stop) if at < stop else 0

    def _hash(self, place: int) -> int:
        length = self.block.stops[place] - self.block.starts[place]
        hashed = self._short_hash(length, self._word(place, 0), self._word(place, 8))
        for offset in range(SHORT, length, 8):
            hashed = folded_product(hashed ^ self._word(place, offset), self.multiplier)
        return hashed

    def _short_hash(self, length: int, one: int, other: int) -> int:
        mixed = folded_product(one ^ self.salt, other ^ self.multiplier)
        return folded_product(mixed ^ length, self.multiplier)

    def _slot_of(self, place: int) -> int:
        """Where the slot of this text of the block starts, or the free one in which it belongs."""
        slots, length = self.slots, self.block.stops[place] - self.block.starts[place]
        one = self._word(place, 0) if length <= SHORT else self.hashes[place]
        other, slot = self._word(place, 8), self.hashes[place] & self.mask
        while slots[3 * slot]:
            is_alike = slots[3 * slot + 1] == one and slots[3 * slot] >> NUMBER_BITS == length
            if is_alike and (
                slots[3 * slot + 2] == other
                if length <= SHORT
                else self._holds(slots[3 * slot + 2], place, length)
            ):
                break
            slot = (slot + 1) & self.mask
        return 3 * slot

    def _holds(self, first_word: int, place: int, length: int) -> bool:
        """Whether the stored text that starts at this word equals this text of the block."""
        word = 0
        while 8 * word < length and self.words[first_word + word] == self._word(place, 8 * word):
            word += 1
        return 8 * word >= length

    def _add(self, missed: Longs, count: int, lengths: Longs) -> cython.void:
        """Number the texts that were missed, and write the lengths of the new ones to `lengths`."""
        slots, known = self.slots, self.count
        for turn in range(count):
            prefetch_long(slots, 3 * (self.hashes[missed[min(turn + LAG, count - 1)]] & self.mask))
            place = missed[turn]
            slot, length = self._slot_of(place), self.block.stops[place] - self.block.starts[place]
            if not slots[slot]:
                lengths[self.count - known] = length
                self.count += 1
                slots[slot] = length << NUMBER_BITS | self.count
                slots[slot + 1] = self._word(place, 0) if length <= SHORT else self.hashes[place]
                slots[slot + 2] = self._word(place, 8) if length <= SHORT else self.used
                for offset in range(0, length, 8):
                    self.words[self.used] = self._word(place, offset)
                    self.used += 1
            self.numbers[place] = (slots[slot] & NUMBER) - 1

    def _make_room(self, names: int, size: int) -> int:
        """Grow for so many more names and bytes, such that at least half the slots stay free."""
        if self.count + names >= NUMBER:
            raise ValueError("there are more than a billion distinct names, which is the limit")
        if self.used + names + size // 8 > len(self.word_array):
            words = np.empty(2 * (self.used + names + size // 8), np.int64)
            words[: self.used] = self.word_array[: self.used]
            self.word_array, self.words = words, longs_of(words)
        if 2 * (self.count + names) > self.mask + 1:
            old_array, capacity = self.slot_array, 2 << int(self.count + names).bit_length()
            self.slot_array = np.zeros(3 * capacity, np.int64)
            old, slots = longs_of(old_array), longs_of(self.slot_array)
            self.slots, self.mask = slots, capacity - 1
            for at in range(0, len(old_array), 3):  # rehash; only a long text has its hash stored
                if old[at]:
                    length, slot = old[at] >> NUMBER_BITS, old[at + 1]
                    slot = self._short_hash(length, slot, old[at + 2]) if length <= SHORT else slot
                    while slots[3 * (slot & self.mask)]:
                        slot += 1
                    for word in range(3):
                        slots[3 * (slot & self.mask) + word] = old[at + word]
        return 0
