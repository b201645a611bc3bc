# cython: boundscheck=True
"""Renumbers labels without gaps, and sorts vertices by label.

These loops index by labels, so every build checks their bounds.
"""

import cython
import numpy as np


def sizes_by_first_vertex(labels: cython.int[::1]) -> tuple[np.ndarray, np.ndarray]:
    """New labels from 0 in order of first appearance, and how often each occurs."""
    n: cython.Py_ssize_t = labels.shape[0]
    compact_array = np.empty(n, np.int32)
    sizes_array = np.zeros(n + 1, np.int32)
    compact: cython.int[::1] = compact_array
    sizes: cython.int[::1] = sizes_array
    vertex: cython.Py_ssize_t
    highest: cython.int = 0
    for vertex in range(n):
        highest = max(highest, labels[vertex])
    rank: cython.int[::1] = np.zeros(highest + 1, np.int32)  # from 1; 0 is a label not seen yet
    count: cython.int = 0
    with cython.nogil:
        for vertex in range(n):
            label: cython.int = labels[vertex]
            if rank[label] == 0:
                count += 1
                rank[label] = count
            compact[vertex] = rank[label] - 1
            sizes[rank[label] - 1] += 1
    return compact_array, sizes_array[:count]


def renumbered(labels: np.ndarray) -> np.ndarray:
    return sizes_by_first_vertex(labels)[0]


def group_by(labels: cython.int[::1], count: cython.Py_ssize_t) -> tuple[np.ndarray, np.ndarray]:
    """A stable counting sort: label c's vertices are `members[bounds[c]:bounds[c + 1]]`."""
    bounds_array = np.zeros(count + 2, np.int32)
    members_array = np.empty(labels.shape[0], np.int32)
    bounds: cython.int[::1] = bounds_array
    counts: cython.int[::1] = bounds_array[2:]
    members: cython.int[::1] = members_array
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(labels.shape[0]):
            counts[labels[place]] += 1
        for place in range(count):
            bounds[place + 2] += bounds[place + 1]
        for place in range(labels.shape[0]):
            members[bounds[labels[place] + 1]] = place
            bounds[labels[place] + 1] += 1
    return bounds_array[: count + 1], members_array


def are_present(labels: cython.int[::1], count: cython.Py_ssize_t) -> np.ndarray:
    """For each label below `count`, whether it occurs."""
    seen: cython.uchar[::1] = np.zeros(count, np.uint8)
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(labels.shape[0]):
            seen[labels[place]] = 1
    return np.asarray(seen).view(bool)


def crossed(first: cython.int[::1], second: cython.int[::1]) -> np.ndarray:
    """A label for each pair of labels: the first vertex that has it."""
    members: cython.int[::1] = group_by(first, np.asarray(first).max(initial=0) + 1)[1]
    pairs_array = np.empty(first.shape[0], np.int32)
    pairs: cython.int[::1] = pairs_array
    leaders: cython.int[::1] = np.full(np.asarray(second).max(initial=0) + 1, -1, np.int32)
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(first.shape[0]):
            vertex: cython.int = members[place]
            leader: cython.int = leaders[second[vertex]]
            if leader < 0 or first[leader] != first[vertex]:
                leaders[second[vertex]] = leader = vertex
            pairs[vertex] = leader
    return pairs_array


def looked_up(table: cython.int[::1], keys: cython.int[::1]) -> np.ndarray:
    """`table[keys]`, without the 64-bit copy of the keys that NumPy would make."""
    values_array = np.empty(keys.shape[0], np.int32)
    values: cython.int[::1] = values_array
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(keys.shape[0]):
            values[place] = table[keys[place]]
    return values_array


def summed(groups: cython.int[::1], values: cython.double[::1], count: int) -> np.ndarray:
    """`np.bincount(groups, values)`, likewise."""
    sums_array = np.zeros(count)
    sums: cython.double[::1] = sums_array
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(groups.shape[0]):
            sums[groups[place]] += values[place]
    return sums_array


def squared_sizes(labels: cython.int[::1]) -> float:
    """The sum of the squares of how often each label occurs. All are below their length."""
    sizes: cython.int[::1] = np.zeros(labels.shape[0], np.int32)
    total: cython.double = 0.0
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(labels.shape[0]):
            total += 2.0 * sizes[labels[place]] + 1.0
            sizes[labels[place]] += 1
    return total


def compacted(labels: cython.const[cython.int][::1]) -> tuple[np.ndarray, np.ndarray]:
    """`renumbered`, and the old label for each new one. A gap, which is -1, stays a gap."""
    count: cython.Py_ssize_t = np.asarray(labels).max(initial=-1) + 1
    compact_array = np.empty(labels.shape[0], np.int32)
    compact: cython.int[::1] = compact_array
    originals: cython.int[::1] = np.empty(min(count, labels.shape[0]), np.int32)
    ranks: cython.int[::1] = np.zeros(count, np.int32)  # from 1; 0 is a label not seen yet
    place: cython.Py_ssize_t
    count = 0
    with cython.nogil:
        for place in range(labels.shape[0]):
            label: cython.int = labels[place]
            if label != -1 and ranks[label] == 0:
                originals[count] = label
                count += 1
                ranks[label] = count
            compact[place] = -1 if label == -1 else ranks[label] - 1
    return compact_array, np.asarray(originals)[:count]
