cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.pointers cimport *


@cython.final
cdef class RingCutter:
    cdef list arrays  # all that the pointers point into
    cdef Rows rows
    cdef Ints uncut_ends  # where each row's uncut edges end
    cdef Ints seeds
    cdef double alpha
    cdef int horizon

    cdef Ints component_bound  # no vertex's component is larger
    cdef Bytes role
    cdef Ints reached  # the members, then the ring
    cdef Py_ssize_t newest  # where the last ring's members start in `reached`
    cdef Py_ssize_t size  # the number of members
    cdef Bytes admitted  # for each place of the ring in `reached`
    cdef Ints second_ring
    cdef Doubles to_ring  # the weight from a vertex of the second ring to the ring
    cdef Doubles to_remainder  # and to the rest of the graph; negative until it is needed
    cdef Py_ssize_t seeds_started
    cdef long long work  # the edges read in this call of `advance`

    cdef _kept(self, object array)
    cpdef Py_ssize_t advance(self, long long budget) except -1
    @cython.locals(place=Py_ssize_t)
    cdef void _start_next_seed(self) noexcept nogil
    @cython.locals(place=Py_ssize_t, rejections=Py_ssize_t)
    cdef void _grow_ring(self) noexcept nogil
    @cython.locals(place=Py_ssize_t, entry=Py_ssize_t, end=Py_ssize_t)
    cdef Py_ssize_t _find_ring(self) noexcept nogil
    @cython.locals(place=Py_ssize_t, beyond=Py_ssize_t)
    cdef bint _is_surely_admitted(self, Py_ssize_t ring_end) noexcept nogil
    @cython.locals(place=Py_ssize_t, entry=Py_ssize_t, second_size=Py_ssize_t)
    cdef Py_ssize_t _apply_first_condition(self, Py_ssize_t ring_end) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef bint _meets_second_condition(self, int vertex) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef void _weigh_second_ring(self, int vertex) noexcept nogil
    @cython.locals(entry=Py_ssize_t, kept=int)
    cdef void _cut(self, int vertex, unsigned char role) noexcept nogil
