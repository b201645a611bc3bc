"""Contracts groups of vertices into single vertices, adding up the links between them.

Links inside a group vanish from the rows but stay in its strength, so modularity is kept.
Each new row is given room for all its members' links. That fixes where a range of rows starts
before any is written, so threads can share the work.
"""

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import (
        outgrows_cache,
        prefetch,
        prefetch_each,
        prefetch_row,
    )


def measure_groups(
    offsets: cython.int[::1],
    strengths: cython.double[::1],
    groups: cython.int[::1],
    count: cython.Py_ssize_t,
) -> tuple[np.ndarray, np.ndarray]:
    """The offsets that the new rows would have if no link vanished, and the new strengths."""
    room_array = np.zeros(count + 1, np.int32)
    volumes_array = np.zeros(count)
    room: cython.int[::1] = room_array
    volumes: cython.double[::1] = volumes_array
    place: cython.Py_ssize_t
    with cython.nogil:
        for place in range(groups.shape[0]):
            room[groups[place] + 1] += offsets[place + 1] - offsets[place]
            volumes[groups[place]] += strengths[place]
        for place in range(count):
            room[place + 1] += room[place]
    return room_array, volumes_array


def contract_rows(
    offsets: cython.int[::1],
    neighbors: cython.int[::1],
    weights: cython.double[::1],
    groups: cython.int[::1],
    bounds: cython.int[::1],
    members: cython.int[::1],
    link: cython.double[::1],
    listed_by: cython.int[::1],
    first: cython.Py_ssize_t,
    degrees: cython.int[::1],
    new_neighbors: cython.int[::1],
    new_weights: cython.double[::1],
) -> int:
    """Write one row per entry of `degrees`, from group `first` on, and return their length.

    Two arrays are scratch. `link` is all zeros, before and after. `listed_by` starts as -1 and
    says which row last listed a neighbour: no weight can say so, as a sum may be 0.
    """
    weighted: cython.bint = weights.shape[0] > 0
    group: cython.Py_ssize_t
    place: cython.Py_ssize_t
    entry: cython.Py_ssize_t
    end: cython.Py_ssize_t = 0
    with cython.nogil:
        for group in range(first, first + degrees.shape[0]):
            start: cython.Py_ssize_t = end
            listed_by[group] = group
            for place in range(bounds[group], bounds[group + 1]):
                if cython.compiled and place + 8 < members.shape[0]:
                    prefetch(cython.address(offsets[members[place + 8]]))
                    prefetch_row(neighbors, weights, offsets[members[place + 4]])
                    if outgrows_cache(groups.shape[0]):
                        row: cython.p_int = cython.address(offsets[members[place + 1]])
                        prefetch_each(cython.address(groups[0]), 4, neighbors, row[0], row[1])
                for entry in range(offsets[members[place]], offsets[members[place] + 1]):
                    other: cython.int = groups[neighbors[entry]]
                    new_neighbors[end] = other
                    end += listed_by[other] != group
                    listed_by[other] = group
                    link[other] += weights[entry] if weighted else 1.0
            link[group] = 0.0
            for entry in range(start, end):
                new_weights[entry] = link[new_neighbors[entry]]
                link[new_neighbors[entry]] = 0.0
            degrees[group - first] = end - start
    return end
