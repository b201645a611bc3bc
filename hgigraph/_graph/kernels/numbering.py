# cython: infer_types=True, annotation_typing=False
"""Operations on arrays of labels: renumbering without gaps, counting sort, lookups and sums.

These loops index by labels, so in every build a label that is out of range raises `IndexError`.
Most check each label as they first read it, since `labels_of` would take a second pass.
"""

import cython
import numpy as np

if not cython.compiled:
    from ..._support.pointers import Ints, bytes_of, doubles_of, ints_of
    from .csr import check_length


def sizes_by_first_vertex(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """New labels from 0 in order of first appearance, and how often each occurs."""
    n, label_count = len(labels), _label_count(labels, 0)
    new_array, size_array = np.empty(n, np.int32), np.zeros(n + 1, np.int32)
    rank_array = np.zeros(label_count, np.int32)  # from 1; 0 is a label not seen yet
    old, new = ints_of(labels), ints_of(new_array)
    sizes, ranks, count = ints_of(size_array), ints_of(rank_array), 0
    with cython.nogil:
        for vertex in range(n):
            label = old[vertex]
            if ranks[label] == 0:
                count += 1
                ranks[label] = count
            new[vertex] = number = ranks[label] - 1
            sizes[number] += 1
    return new_array, size_array[:count]


def renumbered(labels: np.ndarray) -> np.ndarray:
    """New labels from 0, in order of first appearance."""
    return sizes_by_first_vertex(labels)[0]


def compacted(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`renumbered`, and the old label for each new one. A missing label, -1, stays -1."""
    n, label_count = len(labels), _label_count(labels, -1)
    new_array, original_array = np.empty(n, np.int32), np.empty(min(label_count, n), np.int32)
    rank_array = np.zeros(label_count, np.int32)  # from 1; 0 is a label not seen yet
    old, new = ints_of(labels), ints_of(new_array)
    originals, ranks, count = ints_of(original_array), ints_of(rank_array), 0
    with cython.nogil:
        for vertex in range(n):
            label = old[vertex]
            if label != -1 and ranks[label] == 0:
                originals[count] = label
                count += 1
                ranks[label] = count
            new[vertex] = -1 if label == -1 else ranks[label] - 1
    return new_array, original_array[:count]


def group_by(labels: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """A stable counting sort: label c's vertices are `members[bounds[c]:bounds[c + 1]]`."""
    n = len(labels)
    bound_array, member_array = np.zeros(count + 2, np.int32), np.empty(n, np.int32)
    given, bounds, members = _flat(labels), ints_of(bound_array), ints_of(member_array)
    with cython.nogil:
        # Label c is counted at c + 2, so that the prefix sums put its start at c + 1.
        for vertex in range(n):
            bounds[_checked(given[vertex], count) + 2] += 1
        for label in range(count):
            bounds[label + 2] += bounds[label + 1]
        # Placing its vertices moves that entry on to its end, which is the start of c + 1.
        for vertex in range(n):
            label = given[vertex]
            members[bounds[label + 1]] = vertex
            bounds[label + 1] += 1
    return bound_array[: count + 1], member_array


def are_present(labels: np.ndarray, count: int) -> np.ndarray:
    """For each label below `count`, whether it occurs."""
    n, seen_array = len(labels), np.zeros(count, np.uint8)
    given, seen = _flat(labels), bytes_of(seen_array)
    with cython.nogil:
        for place in range(n):
            seen[_checked(given[place], count)] = 1
    return seen_array.view(bool)


def crossed(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The intersection (meet) of two partitions. Each part is labelled by its first vertex."""
    n = len(first)
    check_length(second, n)
    member_array, part_array = group_by(first, _label_count(first, 0))[1], np.empty(n, np.int32)
    # For each second label, the first vertex of the latest part that had it.
    latest_array = np.full(_label_count(second, 0), -1, np.int32)
    first_labels, second_labels = ints_of(first), ints_of(second)
    members, parts, latest = ints_of(member_array), ints_of(part_array), ints_of(latest_array)
    with cython.nogil:
        for place in range(n):
            vertex = members[place]
            part = latest[second_labels[vertex]]
            if part < 0 or first_labels[part] != first_labels[vertex]:
                latest[second_labels[vertex]] = part = vertex
            parts[vertex] = part
    return part_array


def greedy_matching(first: np.ndarray, second: np.ndarray, count: int) -> np.ndarray:
    """For each first label below `count`, its partner among the second labels, or -1.

    The pairs are taken in order, and one is skipped if either of its labels has a partner already.
    """
    n, partner_array = len(first), np.full(count, -1, np.int32)
    check_length(second, n)
    taken_array = np.zeros(_label_count(second, 0), np.uint8)
    first_labels, second_labels = _flat(first), ints_of(second)
    partners, is_taken = ints_of(partner_array), bytes_of(taken_array)
    with cython.nogil:
        for pair in range(n):
            label, partner = _checked(first_labels[pair], count), second_labels[pair]
            if partners[label] < 0 and not is_taken[partner]:
                partners[label], is_taken[partner] = partner, 1
    return partner_array


def looked_up(table: np.ndarray, keys: np.ndarray) -> np.ndarray:
    """`table[keys]`, without the 64-bit copy of the keys that NumPy would make."""
    n, count, value_array = len(keys), len(table), np.empty(len(keys), np.int32)
    given, entries, values = _flat(keys), _flat(table), ints_of(value_array)
    with cython.nogil:
        for place in range(n):
            values[place] = entries[_checked(given[place], count)]
    return value_array


def summed(groups: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """`np.bincount(groups, values, count)`, without a 64-bit copy of the groups."""
    n, sum_array = len(groups), np.zeros(count)
    check_length(values, n)
    given, terms, sums = _flat(groups), doubles_of(values), doubles_of(sum_array)
    with cython.nogil:
        for place in range(n):
            group = _checked(given[place], count)
            sums[group] += terms[place]
    return sum_array


def squared_sizes(labels: np.ndarray) -> float:
    """The sum of the squares of the communities' sizes. Each label is below `len(labels)`."""
    n, size_array = len(labels), np.zeros(len(labels), np.int32)
    given, sizes, total = _flat(labels), ints_of(size_array), 0.0
    with cython.nogil:
        for vertex in range(n):
            label = _checked(given[vertex], n)
            total += 2.0 * sizes[label] + 1.0  # (s + 1)² - s²
            sizes[label] += 1
    return total


def _label_count(labels: np.ndarray, least: int) -> int:
    """One more than the highest label. None may be below `least`."""
    values, lowest, highest = _flat(labels), 0, -1
    for place in range(len(labels)):
        lowest, highest = min(lowest, values[place]), max(highest, values[place])
    if lowest < least:
        _refuse(lowest)
    return cython.cast(cython.Py_ssize_t, highest) + 1


def _flat(array: np.ndarray) -> Ints:
    """A pointer to an array that must have one dimension."""
    check_length(array, 0)
    return ints_of(array)


def _checked(label: int, count: int) -> int:
    """The label, which must lie from 0 to `count - 1`."""
    return label if 0 <= label < count else _refuse(label)


def _refuse(label: int) -> int:
    with cython.gil:
        raise IndexError(f"a kernel was given the label {label}, which is out of range")
