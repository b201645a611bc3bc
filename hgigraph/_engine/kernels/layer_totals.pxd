cimport cython

from hgigraph._engine.kernels.randomness cimport drawn
from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.arena cimport Arena
from hgigraph._support.pointers cimport *


@cython.final
cdef class LayerTotals:
    cdef object layers, factor_array  # they keep the arrays alive
    cdef Rows finest
    cdef Doubles factors
    cdef double boost  # of the resolution
    cdef Doubles slots  # for each, a key and a total
    cdef long long count  # of layers
    cdef long long size, stride, used

    cdef int allocate(self, Arena arena) except -1 nogil
    cdef void add_up(self, Rows masses, Ints labels, int label_count) noexcept nogil
    cdef bint move(self, Rows masses, int vertex, int source, int target) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef double expected(self, Rows masses, int vertex, int label, bint is_own) noexcept nogil
    cdef double expected_inside(self, Rows masses, Ints labels) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef inline void _add(self, Rows masses, int vertex, int label, double sign) noexcept nogil
    @cython.locals(key=double, slot=cython.longlong, attempt=cython.longlong)
    cdef inline long long _place(self, long long label, long long layer) noexcept nogil
