# cython: infer_types=True, annotation_typing=False
"""Sorts texts by length and then by bytes, in time that grows with their bytes.

It is a most-significant-digit radix sort with cached keys (Kärkkäinen and Rantala, 2008). A text's
first key is its length, and each further one packs those bits of its next bytes in which it may
differ from the texts that are tied with it. So digits take four bits, and a shared prefix none.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..texts import Texts

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import ints_of, longs_of, prefetch_byte, prefetch_long
    from ..._support.words import byte_of, word_at
    from .spans import spans_of

KEY_BITS = cython.declare(cython.int, 63)
DIGIT_BITS = cython.declare(cython.int, 11)  # at most
FEW = cython.declare(cython.int, 16)  # up to so many, insertion sort is faster


def are_rising(texts: Texts) -> bool:
    """Whether the texts are distinct and already sorted."""
    spans = spans_of(texts)
    content, size = spans.content, spans.size
    for place in range(1, spans.count):
        before, start = spans.starts[place - 1], spans.starts[place]
        length = spans.stops[place] - start
        if spans.stops[place - 1] - before > length:
            return False
        if spans.stops[place - 1] - before == length:
            at = 0
            while at + 8 < length and word_at(content, size, before + at, size) == word_at(
                content, size, start + at, size
            ):
                at += 8
            while at < length and content[before + at] == content[start + at]:
                at += 1
            if at == length or content[before + at] > content[start + at]:
                return False
    return True


def _bit_length(value: int) -> int:
    length = 0
    while value >> length:
        length += 1
    return length


class TextSorter(Task):
    """The stack holds the ranges that are left to sort, each with the bytes read into its keys."""

    def order_of(self, texts: Texts) -> np.ndarray | None:
        """Their places in sorted order, or `None` if two are equal."""
        self.texts = spans_of(texts)
        count = self.texts.count
        ids, keys = np.arange(count, dtype=np.int32), texts.stops - texts.starts
        spares = np.empty(count, np.int32), np.empty(count, np.int64), np.empty(2048, np.int32)
        stack = np.empty(3 * (count // 2), np.int64)
        self.ids, self.keys, self.stack = ints_of(ids), longs_of(keys), longs_of(stack)
        self.spare_ids, self.spare_keys = ints_of(spares[0]), longs_of(spares[1])
        self.counts, self.height = ints_of(spares[2]), 0
        self._push(0, count, 0)
        with cython.nogil:
            are_distinct = self._sort()
        return ids if are_distinct else None

    def _sort(self) -> int:
        """Returns 1 when all are sorted, or 0 as soon as two texts prove equal."""
        while self.height:
            self.height -= 3
            start, stop = self.stack[self.height], self.stack[self.height + 1]
            depth, differences = self.stack[self.height + 2], 0
            for place in range(start, stop):
                differences |= self.keys[place] ^ self.keys[start]
            if differences and stop - start <= FEW:
                self._insert(start, stop, depth)
            elif differences:
                self._distribute(start, stop, depth, differences)
            elif self.texts.starts[self.ids[start]] + depth < self.texts.stops[self.ids[start]]:
                # All keys are tied, but the texts go on.
                self._push(start, stop, self._load_keys(start, stop, depth))
            else:
                return 0
            self.pool.report(stop - start)
        return 1

    def _push(self, start: int, stop: int, depth: int) -> cython.void:
        if stop - start > 1:
            self.stack[self.height], self.stack[self.height + 1] = start, stop
            self.stack[self.height + 2] = depth
            self.height += 3

    def _load_keys(self, start: int, stop: int, depth: int) -> int:
        """Make keys from up to 16 more bytes of texts of one length, and return the new depth."""
        texts, ids, widths = self.texts, self.ids, self.counts
        model = texts.starts[ids[start]] + depth
        length = min(texts.stops[ids[start]] - model, 16)

        # Find the bits of the next two words in which any text differs from the first.
        low = high = 0
        for place in range(start, stop):
            # Prefetch in two stages: where a later text starts, and then its bytes.
            prefetch_long(texts.starts, ids[min(place + 16, stop - 1)])
            prefetch_byte(texts.content, texts.starts[ids[min(place + 8, stop - 1)]] + depth)
            first = texts.starts[ids[place]] + depth
            low |= self._word(first, 0, length) ^ self._word(model, 0, length)
            high |= self._word(first, 8, length) ^ self._word(model, 8, length)

        # Give each byte the width of those bits, for as many bytes as fit in a key.
        bits = skipped = read = 0
        while read < length and bits + 8 <= KEY_BITS:
            widths[read] = _bit_length(byte_of(low if read < 8 else high, read & 7))
            bits, read = bits + widths[read], read + 1
            skipped = skipped if bits else read

        # Pack the keys, without the leading bytes that all texts share.
        for place in range(start, stop):
            first, key = texts.starts[ids[place]] + depth, 0
            for at in range(skipped, read):
                key = key << widths[at] | texts.content[first + at] & (1 << widths[at]) - 1
            self.keys[place] = key
        return depth + read

    def _word(self, first: int, offset: int, length: int) -> int:
        if offset >= length:
            return 0
        return word_at(self.texts.content, self.texts.size, first + offset, first + length)

    def _insert(self, start: int, stop: int, depth: int) -> cython.void:
        """An insertion sort by key. Runs of equal keys go back on the stack."""
        keys, ids = self.keys, self.ids
        for place in range(start + 1, stop):
            key, moved, gap = keys[place], ids[place], place
            while gap > start and keys[gap - 1] > key:
                keys[gap], ids[gap] = keys[gap - 1], ids[gap - 1]
                gap -= 1
            keys[gap], ids[gap] = key, moved
        first = start
        for place in range(start + 1, stop + 1):
            if place == stop or keys[place] != keys[first]:
                self._push(first, place, depth)
                first = place

    def _distribute(self, start: int, stop: int, depth: int, differences: int) -> cython.void:
        """A counting sort by the highest bits in which the keys differ."""
        keys, ids, counts = self.keys, self.ids, self.counts
        bits = min(_bit_length(stop - start), DIGIT_BITS)
        shift, mask = max(_bit_length(differences) - bits, 0), (1 << bits) - 1
        for digit in range(mask + 1):
            counts[digit] = 0
        for place in range(start, stop):
            counts[keys[place] >> shift & mask] += 1
        first = start
        for digit in range(mask + 1):
            self._push(first, first + counts[digit], depth)
            first, counts[digit] = first + counts[digit], first
        for place in range(start, stop):
            digit = keys[place] >> shift & mask
            target = counts[digit]
            counts[digit] += 1
            self.spare_keys[target], self.spare_ids[target] = keys[place], ids[place]
        for place in range(start, stop):
            keys[place], ids[place] = self.spare_keys[place], self.spare_ids[place]
