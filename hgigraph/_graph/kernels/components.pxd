cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.atomics cimport swap_int
from hgigraph._support.kernels.pool cimport Pool, Task
from hgigraph._support.pointers cimport *


cdef class Splitter(Task):
    cdef Rows rows
    cdef int chunks
    cdef Ints labels, parts, parents
    cdef Ints anchors  # one member of each community
    cdef Doubles leaving_by_chunk
    cdef double leaving
    cdef Floats marks
    cdef bint knows_inner

    cdef inline void trust(self, Floats marks) noexcept nogil
    @cython.locals(count=int)
    cdef inline int split(self, Rows rows, Ints labels, Ints parts) except -1 nogil
    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(
        entry=Py_ssize_t, vertex=int, count=Py_ssize_t, leaves=bint, is_inner=bint,
        start=Py_ssize_t, end=Py_ssize_t,
    )
    cdef inline double _link(self, int first, int last) noexcept nogil
    @cython.locals(entry=Py_ssize_t, vertex=int)
    cdef inline void _join_rest(self, int first, int last) noexcept nogil
    cdef inline int _root(self, int vertex) noexcept nogil
    cdef inline void _unite(self, int one, int other) noexcept nogil
