"""Contracts groups of vertices into single vertices, adding up the links between them.

Links inside a group vanish from the rows but stay in its strength, so modularity is kept. Writers
that work side by side each get room for all their members' links, and close the gaps afterwards.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

if cython.compiled:
    from cython.cimports.hgigraph._support.hints import (
        outgrows_cache,
        prefetch,
        prefetch_each,
        prefetch_row,
    )
    from cython.cimports.hgigraph._support.kernels.crew import Task
else:
    from ..._support import Task


@cython.final
@cython.cclass
class Contraction:
    """The old graph, its groups, and the new graph as far as it is written."""

    offsets: cython.int[::1]
    neighbors: cython.int[::1]
    weights: cython.double[::1]
    groups: cython.int[::1]
    bounds: cython.int[::1]  # of each group in `members`
    members: cython.int[::1]
    most_links: cython.int[::1]
    new_offsets: cython.int[::1]
    new_neighbors: cython.int[::1]
    new_weights: cython.double[::1]
    written: cython.Py_ssize_t  # rows without a gap
    arrays: tuple
    # The offsets that the new rows would have if no link vanished.
    room = cython.declare(object, visibility="readonly")

    def __init__(self, graph: Any, groups: np.ndarray, count: cython.Py_ssize_t) -> None:
        strengths: cython.double[::1]
        volumes: cython.double[::1]
        self.offsets, self.neighbors, self.weights, strengths = graph
        self.groups, self.written = groups, 0
        self.members = np.empty(strengths.shape[0], np.int32)
        self.bounds = np.zeros(count + 2, np.int32)
        self.most_links = self.room = np.zeros(count + 1, np.int32)
        links: cython.Py_ssize_t = self.neighbors.shape[0]
        self.arrays = (
            np.zeros(count + 1, np.int32),
            np.empty(links, np.int32),
            np.empty(links),
            np.zeros(count),
        )
        self.new_offsets, self.new_neighbors, self.new_weights, volumes = self.arrays
        vertex: cython.Py_ssize_t
        group: cython.Py_ssize_t
        with cython.nogil:
            for vertex in range(strengths.shape[0]):
                group = self.groups[vertex]
                self.bounds[group + 2] += 1
                self.most_links[group + 1] += self.offsets[vertex + 1] - self.offsets[vertex]
                volumes[group] += strengths[vertex]
            for group in range(count):
                self.bounds[group + 2] += self.bounds[group + 1]
                self.most_links[group + 1] += self.most_links[group]
            for vertex in range(strengths.shape[0]):
                group = self.groups[vertex]
                self.members[self.bounds[group + 1]] = vertex
                self.bounds[group + 1] += 1

    def close_gaps(self, ranges: list) -> None:
        """After writers have done these ranges, which come next."""
        first: cython.Py_ssize_t
        last: cython.Py_ssize_t
        group: cython.Py_ssize_t
        base: cython.Py_ssize_t = self._start(0)
        neighbors, weights = self.arrays[1:3]
        for first, last in ranges:
            for group in range(first, last):
                self.new_offsets[group + 1] += self.new_offsets[group]
            start: cython.Py_ssize_t = self.new_offsets[first]
            end: cython.Py_ssize_t = self.new_offsets[last]
            gap: cython.Py_ssize_t = base + self.most_links[first] - start
            if gap:
                neighbors[start:end] = neighbors[start + gap : end + gap]
                weights[start:end] = weights[start + gap : end + gap]
            self.written = last

    def result(self) -> tuple[np.ndarray, ...]:
        offsets, neighbors, weights, strengths = self.arrays
        end: cython.Py_ssize_t = self.new_offsets[self.written]
        return offsets, neighbors[:end], weights[:end], strengths

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def _start(self, first: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Where a range of rows is written."""
        return (
            self.new_offsets[self.written] + self.most_links[first] - self.most_links[self.written]
        )


@cython.final
@cython.cclass
class RowWriter(Task):
    """Writes ranges of new rows, and leaves their lengths in the offsets. One for each thread."""

    job: Contraction
    link: cython.double[::1]
    listed_by: cython.int[::1]  # 1 + the last row to list it: no weight can tell, as a sum may be 0

    def __init__(self, job: Contraction) -> None:
        self.job = job
        self.link = np.zeros(job.most_links.shape[0])
        self.listed_by = np.zeros(job.most_links.shape[0], np.int32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, first: cython.Py_ssize_t, last: cython.Py_ssize_t) -> cython.void:
        group: cython.Py_ssize_t
        place: cython.Py_ssize_t
        entry: cython.Py_ssize_t
        weighted: cython.bint = self.job.weights.shape[0] > 0
        end: cython.Py_ssize_t = self.job._start(first)
        for group in range(first, last):
            start: cython.Py_ssize_t = end
            self.listed_by[group] = group + 1
            for place in range(self.job.bounds[group], self.job.bounds[group + 1]):
                _prefetch(self.job, place)
                member: cython.int = self.job.members[place]
                for entry in range(self.job.offsets[member], self.job.offsets[member + 1]):
                    other: cython.int = self.job.groups[self.job.neighbors[entry]]
                    self.job.new_neighbors[end] = other
                    end += self.listed_by[other] != group + 1
                    self.listed_by[other] = group + 1
                    self.link[other] += self.job.weights[entry] if weighted else 1.0
            self.link[group] = 0.0
            for entry in range(start, end):
                self.job.new_weights[entry] = self.link[self.job.new_neighbors[entry]]
                self.link[self.job.new_neighbors[entry]] = 0.0
            self.job.new_offsets[group + 1] = end - start


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _prefetch(job: Contraction, place: cython.Py_ssize_t) -> cython.void:
    if cython.compiled and place + 8 < job.members.shape[0]:
        prefetch(cython.address(job.offsets[job.members[place + 8]]))
        prefetch_row(job.neighbors, job.weights, job.offsets[job.members[place + 4]])
        if outgrows_cache(job.groups.shape[0]):
            row: cython.p_int = cython.address(job.offsets[job.members[place + 1]])
            prefetch_each(cython.address(job.groups[0]), 4, job.neighbors, row[0], row[1])
