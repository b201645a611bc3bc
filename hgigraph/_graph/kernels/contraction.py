# cython: infer_types=True, annotation_typing=False
"""Graph contraction, the aggregation phase of the Louvain method (Blondel et al., 2008).

Each group of vertices becomes one vertex. Their edges add up in a sparse accumulator (Gilbert,
Moler and Schreiber, 1992), and so do their loads, which are any values per vertex, such as masses.
Edges inside a group vanish from the rows but stay in its strength, so modularity is kept.

Where a new row starts is known only when all before it are written. So the threads take chunks of
rows in waves. The first chunk of a wave is written in place, and the others to a spare area, from
which they then move up.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython
import numpy as np

if TYPE_CHECKING:
    from ..adjacency import Adjacency
    from ..links import Links

if not cython.compiled:
    from ..._support.kernels.pool import Task
    from ..._support.pointers import (
        Doubles,
        Ints,
        double_slice,
        doubles_of,
        ints_of,
        is_unset,
        prefetch_double,
        prefetch_int,
    )
    from .csr import (
        Rows,
        chunks_for,
        cost_of,
        cut,
        labels_of,
        outgrows_cache,
        prefetch_row,
        rows_of,
    )

SORT = cython.declare(cython.int, 0)
GATHER = cython.declare(cython.int, 1)
MOVE_UP = cython.declare(cython.int, 2)
CHUNKS_PER_HELPER = cython.declare(cython.int, 12)  # in a wave


class Tables(Task):
    """For each thread, a table in which to add up weights by community or group.

    A slot that is unused holds -0.0, which tells it from a sum of 0 without a second table.
    Whoever uses a table must leave all its slots unused.
    """

    def allocate(self, length: int) -> int:
        self.length, self.values = length, self.arena.doubles(self.pool.size * length)
        return self.pool.each(self, 0, self.pool.size, length)

    def of(self, thread: int) -> Doubles:
        return double_slice(self.values, thread * self.length, self.length)

    def run(self, step: int, part: int, thread: int) -> cython.void:
        table = self.of(part)
        for place in range(self.length):
            table[place] = -0.0


class Contraction(Task):
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.join_pool(self.tables.pool)

    def arrays_of(
        self, links: Adjacency | Links, groups: np.ndarray, count: int, columns: int | None
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The offsets, neighbours and weights of the contracted rows.

        `columns` is `None` for a graph. For another sparse matrix, it is the number of columns.
        """
        rows = rows_of(links)
        grouping = labels_of(groups, rows.n, count)
        if columns is not None:
            labels_of(links.neighbors, rows.offsets[rows.n], columns)
        n = cython.declare(cython.int, count)
        is_graph = cython.declare(cython.bint, columns is None)
        length = cython.declare(cython.int, count if columns is None else columns)
        self.pool.begin(cost_of(rows), 16 * cost_of(rows), 8 * length)
        with cython.nogil:
            self.tables.allocate(length)
            self.contract(rows, rows.weights, 0, grouping, n, is_graph)
        size = self.coarse.offsets[n]
        arrays = np.empty(n + 1, np.int32), np.empty(size, np.int32), np.empty(size)
        offsets, neighbors, weights = ints_of(arrays[0]), ints_of(arrays[1]), doubles_of(arrays[2])
        with cython.nogil:
            for group in range(n + 1):
                offsets[group] = self.coarse.offsets[group]
            for entry in range(size):
                neighbors[entry] = self.coarse.neighbors[entry]
                weights[entry] = self.coarse.weights[entry]
        return arrays

    def contract(
        self, rows: Rows, loads: Doubles, width: int, groups: Ints, count: int, is_graph: bool
    ) -> int:
        """Set `coarse` and `coarse_loads`, which stay in the arena. The rows are not sorted.

        In a matrix that is no graph, only the rows add up, and the columns stay as they are.
        """
        self.is_graph = is_graph
        entries, cost = rows.offsets[rows.n], cost_of(rows)
        self.fine, self.loads, self.width, self.groups = rows, loads, width, groups
        self.coarse_loads = self.arena.doubles(cython.cast(cython.Py_ssize_t, width) * count)
        offsets, neighbors = self.arena.ints(count + 1), self.arena.ints(entries + 1)
        weights = self.arena.doubles(entries)  # last, so that what is left of it can be freed
        self.coarse = Rows(
            n=count, offsets=offsets, neighbors=neighbors, weights=weights, is_weighted=True
        )
        mark = self.arena.used

        # Sort the vertices by group.
        self.members = self.arena.ints(rows.n)
        self.bounds, self.room = self.arena.ints(count + 1), self.arena.ints(count + 1)
        self.bounds[0] = self.room[0] = offsets[0] = 0
        # Each sorter reads all vertices, so two gain nothing on one.
        self.sorters = chunks_for(rows.n, self.pool.size if self.pool.size > 2 else 1)
        self.pool.each(self, SORT, self.sorters, 4 * rows.n)

        # Divide the groups into chunks of about equal work.
        self.chunks = chunks_for(cost // 2, 8192)
        self.cuts = self.arena.ints(self.chunks + 1)
        self.ends = self.arena.ints(self.chunks + 1)
        widest = Rows(
            n=count, offsets=self.room, neighbors=neighbors, weights=weights, is_weighted=True
        )
        for chunk in range(self.chunks + 1):
            self.cuts[chunk] = cut(widest, chunk, self.chunks)

        # Write the new rows, wave by wave.
        spare = entries + self.chunks if self.pool.size > 1 else 0
        self.spare_neighbors, self.spare_weights = self.arena.ints(spare), self.arena.doubles(spare)
        self.first_chunk = self.ends[0] = 0
        while self.first_chunk < self.chunks:
            wave = min(1 + CHUNKS_PER_HELPER * (self.pool.size - 1), self.chunks - self.first_chunk)
            work = cost * wave // self.chunks
            self.pool.each(self, GATHER, wave, work)
            for chunk in range(self.first_chunk, self.first_chunk + wave):
                self.ends[chunk + 1] += self.ends[chunk]
            self.pool.each(self, MOVE_UP, wave, work // 8)
            self.first_chunk += wave
        # Free the scratch space, and the weights that were not needed.
        self.arena.used = mark - 8 * cython.cast(cython.Py_ssize_t, entries - offsets[count])
        return 0

    def run(self, step: int, part: int, thread: int) -> cython.void:
        if step == SORT:
            self._sort(part)
        elif step == GATHER:
            self._gather(self.first_chunk + part, thread)
        else:
            self._move_up(self.first_chunk + part)

    def _sort(self, part: int) -> cython.void:
        """A counting sort of the vertices, for one range of the groups."""
        first, last = (
            self.coarse.n * part // self.sorters,
            self.coarse.n * (part + 1) // self.sorters,
        )
        offsets, groups, bounds, room = self.fine.offsets, self.groups, self.bounds, self.room
        before = room_before = 0
        for group in range(first, last):
            bounds[group + 1] = room[group + 1] = 0
        for vertex in range(self.fine.n):
            group, degree = groups[vertex], offsets[vertex + 1] - offsets[vertex]
            before += group < first
            room_before += degree * (group < first)
            if first <= group < last:
                bounds[group + 1] += 1
                room[group + 1] += degree
        for group in range(first, last):
            before, bounds[group + 1] = before + bounds[group + 1], before
            room_before += room[group + 1]
            room[group + 1] = room_before
        for vertex in range(self.fine.n):
            group = groups[vertex]
            if first <= group < last:
                self.members[bounds[group + 1]] = vertex
                bounds[group + 1] += 1

    def _gather(self, chunk: int, thread: int) -> cython.void:
        """Write a chunk's rows and loads. Its offsets and its end count from its own start."""
        first, last, table = self.cuts[chunk], self.cuts[chunk + 1], self.tables.of(thread)
        neighbors, weights, start = self.spare_neighbors, self.spare_weights, self._spare(chunk)
        if chunk == self.first_chunk:
            neighbors, weights, start = self.coarse.neighbors, self.coarse.weights, self.ends[chunk]
        for group in range(first, last):
            self.coarse.offsets[group + 1] = 0  # a group may have no members
        self._list_edges(first, last, neighbors, weights, start, table)

        # Add up the parallel edges of each row, in place.
        read = end = start
        for group in range(first, last):
            row, last_read = end, max(read, start + self.coarse.offsets[group + 1])
            for entry in range(read, last_read):
                # A branchless write: `end` moves on only if the neighbour's slot was unused.
                other = neighbors[entry]
                total, neighbors[end] = table[other], other
                table[other] = total + (weights[entry] if self.fine.is_weighted else 1.0)
                end += is_unset(total)
            read = last_read
            for entry in range(row, end):  # collect the sums, and mark their slots as unused
                weights[entry], table[neighbors[entry]] = table[neighbors[entry]], -0.0
            self.coarse.offsets[group + 1] = end - start
        self.ends[chunk + 1] = end - start

        # Add up the members' loads.
        for row in range(self.width):
            loads = double_slice(self.loads, row * self.fine.n, self.fine.n)
            sums = double_slice(self.coarse_loads, row * self.coarse.n, self.coarse.n)
            for group in range(first, last):
                sums[group] = 0.0
            for place in range(self.bounds[first], self.bounds[last]):
                sums[self.groups[self.members[place]]] += loads[self.members[place]]

    def _list_edges(
        self, first: int, last: int, neighbors: Ints, weights: Doubles, end: int, table: Doubles
    ) -> cython.void:
        """List the members' edges, each as the group that it leads to, where the rows will be."""
        rows, groups, members, start = self.fine, self.groups, self.members, end
        is_graph = self.is_graph
        for place in range(self.bounds[first], self.bounds[last]):
            # Prefetch in two stages: a later member's offset, and then its row.
            if place + 12 < rows.n:
                prefetch_int(rows.offsets, members[place + 12])
                prefetch_row(rows, members[place + 6])
            member = members[place]
            own = groups[member]
            inner = own if is_graph else -1
            for entry in range(rows.offsets[member], rows.offsets[member + 1]):
                # A branchless write: every edge is written, but `end` skips those in the group.
                other = rows.neighbors[entry]
                neighbors[end] = other = groups[other] if is_graph else other
                if outgrows_cache(rows):
                    prefetch_double(table, other)  # for `_gather`
                if rows.is_weighted:
                    weights[end] = rows.weights[entry]
                end += other != inner
            self.coarse.offsets[own + 1] = end - start

    def _spare(self, chunk: int) -> int:
        """Where a chunk starts in the spare area. Each has an extra entry for branchless writes."""
        return self.room[self.cuts[chunk]] - self.room[self.cuts[self.first_chunk]] + chunk

    def _move_up(self, chunk: int) -> cython.void:
        start = self.ends[chunk]
        for group in range(self.cuts[chunk], self.cuts[chunk + 1]):
            self.coarse.offsets[group + 1] += start
        if chunk > self.first_chunk:
            spare = self._spare(chunk)
            for entry in range(self.ends[chunk + 1] - start):
                self.coarse.neighbors[start + entry] = self.spare_neighbors[spare + entry]
                self.coarse.weights[start + entry] = self.spare_weights[spare + entry]
