cimport cython


@cython.final
cdef class Cohesion:
    cdef int[::1] offsets, neighbors, labels, search_of, joined, waiting, reached

    cdef bint spares(self, int vertex) noexcept nogil
    cdef int _root(self, int search) noexcept nogil
