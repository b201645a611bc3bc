# cython: infer_types=True, annotation_typing=False
"""Numbers communities from 0 by falling size, with ties by smallest vertex: a counting sort."""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import ints_of
    from .csr import chunks_for, labels_of


class Ranker(Task):
    def numbered(self, labels: np.ndarray) -> np.ndarray:
        numbers = np.empty(len(labels), np.int32)
        self.numbers, self.n = ints_of(numbers), len(labels)
        self.labels = labels_of(labels, self.n, 2**31 - 1)
        highest = cython.declare(cython.Py_ssize_t, 0)
        for vertex in range(self.n):
            highest = max(highest, self.labels[vertex])
        self.pool.begin(self.n, 8 * highest + 4 * self.n, 0)
        with cython.nogil:
            self._rank(highest + 1)
            self.pool.each(self, 0, chunks_for(self.n, 64), self.n)
        return numbers

    def _rank(self, label_count: int) -> int:
        """Set `ranks`, the new number of each label."""
        # Count each label's vertices, and list the labels in the order in which they appear.
        sizes, order = self.arena.ints(label_count), self.arena.ints(label_count)
        for label in range(label_count):
            sizes[label] = 0
        count, largest = 0, 0
        for vertex in range(self.n):
            label = self.labels[vertex]
            if not sizes[label]:
                order[count] = label
                count += 1
            sizes[label] += 1

        # For each size, find the first rank: the number of larger communities.
        for place in range(count):
            largest = max(largest, sizes[order[place]])
        next_ranks, before = self.arena.ints(largest + 1), 0
        for size in range(largest + 1):
            next_ranks[size] = 0
        for place in range(count):
            next_ranks[sizes[order[place]]] += 1
        for size in range(largest, 0, -1):
            before, next_ranks[size] = before + next_ranks[size], before

        # Hand out the ranks, which take the place of the sizes.
        for place in range(count):
            size = sizes[order[place]]
            sizes[order[place]] = next_ranks[size]
            next_ranks[size] += 1
        self.ranks = sizes
        return 0

    def run(self, step: int, part: int, thread: int) -> cython.void:
        parts = chunks_for(self.n, 64)
        for vertex in range(self.n * part // parts, self.n * (part + 1) // parts):
            self.numbers[vertex] = self.ranks[self.labels[vertex]]


def as_list(array: np.ndarray) -> tuple[list, int]:
    """The labels as a list, in which equal ones share one integer, and 1 + the highest label."""
    labels, numbers = labels_of(array, len(array), len(array)), cython.cast(list, [])
    shared = cython.cast(list, [None] * len(array))
    for vertex in range(len(shared)):
        while len(numbers) <= labels[vertex]:
            numbers.append(len(numbers))
        shared[vertex] = numbers[labels[vertex]]
    return shared, len(numbers)
