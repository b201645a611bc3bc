# cython: infer_types=True, annotation_typing=False
"""Sorts texts by length and then by bytes, in time that grows with their bytes.

It is a most-significant-digit radix sort with cached keys (Kärkkäinen and Rantala, 2008). A text's
first key is its length, and each further one holds its next seven bytes.
"""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import ints_of, longs_of
    from ..._support.words import word_at
    from .spans import spans_of

KEY_BYTES = cython.declare(cython.int, 7)
FEW = cython.declare(cython.int, 24)  # up to so many, insertion sort is faster


def are_rising(texts: Any) -> bool:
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


class TextSorter(Task):
    """The stack holds the ranges that are left to sort, each with the bytes read into its keys."""

    def order_of(self, texts: Any) -> np.ndarray | None:
        """Their places in sorted order, or `None` if two are equal."""
        self.texts = spans_of(texts)
        count = self.texts.count
        ids, keys = np.arange(count, dtype=np.int32), texts.stops - texts.starts
        spares = np.empty(count, np.int32), np.empty(count, np.int64), np.empty(256, np.int32)
        stack = np.empty(3 * (count // 2), np.int64)
        self.ids, self.keys, self.stack = ints_of(ids), longs_of(keys), longs_of(stack)
        self.spare_ids, self.spare_keys = ints_of(spares[0]), longs_of(spares[1])
        self.counts, self.height = ints_of(spares[2]), 0
        self._push(0, count, 0)
        with cython.nogil:
            are_distinct = self._sort()
        return ids if are_distinct else None

    def _sort(self) -> int:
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
                self._load_keys(start, stop, depth)
                self._push(start, stop, depth + KEY_BYTES)
            else:
                return 0
            self.pool.report(stop - start)
        return 1

    def _push(self, start: int, stop: int, depth: int) -> cython.void:
        if stop - start > 1:
            self.stack[self.height], self.stack[self.height + 1] = start, stop
            self.stack[self.height + 2] = depth
            self.height += 3

    def _load_keys(self, start: int, stop: int, depth: int) -> cython.void:
        texts = self.texts
        length = texts.stops[self.ids[start]] - texts.starts[self.ids[start]]  # that of them all
        for place in range(start, stop):
            first, key = texts.starts[self.ids[place]], 0
            for at in range(first + depth, first + min(length, depth + KEY_BYTES)):
                key = key << 8 | texts.content[at]
            self.keys[place] = key

    def _insert(self, start: int, stop: int, depth: int) -> cython.void:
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
        """A counting sort by the highest eight bits in which the keys differ."""
        keys, ids, counts, shift = self.keys, self.ids, self.counts, 0
        while differences >> shift > 255:
            shift += 1
        for digit in range(256):
            counts[digit] = 0
        for place in range(start, stop):
            counts[keys[place] >> shift & 255] += 1
        first = start
        for digit in range(256):
            self._push(first, first + counts[digit], depth)
            first, counts[digit] = first + counts[digit], first
        for place in range(start, stop):
            digit = keys[place] >> shift & 255
            target = counts[digit]
            counts[digit] += 1
            self.spare_keys[target], self.spare_ids[target] = keys[place], ids[place]
        for place in range(start, stop):
            keys[place], ids[place] = self.spare_keys[place], self.spare_ids[place]
