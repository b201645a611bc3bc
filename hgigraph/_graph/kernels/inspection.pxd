cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class RowInspector(Task):
    cdef Rows rows
    cdef int chunks
    cdef double divisor
    cdef Doubles sums, findings

    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(entry=Py_ssize_t, repeats=int, vertex=Py_ssize_t)
    cdef inline void _inspect(self, int part, int first, int last) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef inline void _normalize(self, int first, int last) noexcept nogil
