cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Tables(Task):
    cdef Doubles values
    cdef Py_ssize_t length

    cdef inline int allocate(self, Py_ssize_t length) except -1 nogil
    cdef inline Doubles of(self, int thread) noexcept nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil


cdef class Contraction(Task):
    cdef Rows fine, coarse
    cdef Doubles loads, coarse_loads  # `width` rows of values, one value for each vertex
    cdef int width
    cdef bint is_graph
    cdef Ints groups, members
    cdef Ints bounds  # of each group in `members`
    cdef Ints room  # the offsets that the new rows would have if no edge vanished
    cdef Tables tables
    cdef int sorters, chunks
    cdef Ints cuts, ends
    cdef int first_chunk  # of the wave
    cdef Ints spare_neighbors
    cdef Doubles spare_weights

    @cython.locals(chunk=int)
    cdef inline int contract(
        self, Rows rows, Doubles loads, int width, Ints groups, int count, bint is_graph
    ) except -1 nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(first=int, last=int, before=int, room_before=int, vertex=int, group=int)
    cdef inline void _sort(self, long long part) noexcept nogil
    @cython.locals(
        entry=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, read=Py_ssize_t, row=Py_ssize_t,
        group=int,
    )
    cdef inline void _gather(self, int chunk, int thread) noexcept nogil
    @cython.locals(entry=Py_ssize_t, place=Py_ssize_t)
    cdef inline void _list_edges(
        self, int first, int last, Ints neighbors, Doubles weights, Py_ssize_t end, Doubles table
    ) noexcept nogil
    cdef inline Py_ssize_t _spare(self, int chunk) noexcept nogil
    @cython.locals(entry=Py_ssize_t, group=int)
    cdef inline void _move_up(self, int chunk) noexcept nogil
