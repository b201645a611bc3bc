cimport cython

from hgigraph._graph.kernels.csr cimport Rows
from hgigraph._support.kernels.arena cimport Arena
from hgigraph._support.pointers cimport *


@cython.final
cdef class ConnectivityCheck:
    cdef Ints search_of, joined, waiting, reached
    cdef long long unreported

    cdef int allocate(self, Arena arena, int n) except -1 nogil
    @cython.locals(count=int, searches=int, starts=int, budget=cython.longlong)
    cdef bint stays_connected(self, Rows rows, Ints labels, int vertex) noexcept nogil
    cdef int _root(self, int search) noexcept nogil
