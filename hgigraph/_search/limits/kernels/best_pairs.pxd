cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._search.limits.kernels.heap cimport Heap
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Pairer(Task):
    cdef Rows rows
    cdef Doubles scores, sizes, pins
    cdef bint has_pins
    cdef double least_score, below, max_size
    cdef Py_ssize_t most
    cdef Ints choices
    cdef Heap heap

    @cython.locals(entry=Py_ssize_t, choice=int, is_barred=bint)
    cdef int _choose(self) except -1 nogil
    @cython.locals(count=int, vertex=int, fits=bint, is_full=bint)
    cdef int _merge(self, Ints groups) except -1 nogil
