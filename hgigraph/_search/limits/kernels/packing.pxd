cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._search.limits.kernels.heap cimport Heap
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Packer(Task):
    cdef Rows rows
    cdef Ints labels
    cdef Doubles sizes, pins
    cdef double max_size
    cdef Doubles free  # each vertex's weight to those in no finished block
    cdef Doubles to_block  # and to the growing one
    cdef Heap seeds, candidates

    @cython.locals(count=int)
    cdef int _pack(self) except -1 nogil
    cdef inline int _grow(self, int seed, int label) except -1 nogil
    cdef inline void _release(self, int vertex) noexcept nogil
