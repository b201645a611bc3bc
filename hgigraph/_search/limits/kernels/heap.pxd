cimport cython

from hgigraph._support.kernels.arena cimport Arena
from hgigraph._support.pointers cimport *


@cython.final
cdef class Heap:
    cdef Ints vertices
    cdef Ints places  # of each vertex, or -1
    cdef Doubles keys, times
    cdef int count
    cdef double time

    cdef int allocate(self, Arena arena, int n) except -1 nogil
    cdef void offer(self, int vertex, double key) noexcept nogil
    @cython.locals(place=int, child=int)
    cdef int pop(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef inline bint _precedes(self, int one, int other) noexcept nogil
    cdef inline void _copy(self, int source, int place) noexcept nogil
