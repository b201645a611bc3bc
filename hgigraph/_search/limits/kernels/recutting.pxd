cimport cython

from hgigraph._graph.kernels.csr cimport *
from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class Recutter(Task):
    cdef Rows rows
    cdef Doubles sizes, pins
    cdef double min_size, max_size
    cdef int wanted  # the count, or 0
    cdef long long budget, state

    cdef Ints labels
    cdef Ints firsts, nexts  # a linked list of each community's members
    cdef Doubles totals
    cdef int count, label_count
    cdef Ints unused  # labels, from place `count` on

    cdef Ints order, parents, active
    cdef Ints read  # how many of a vertex's edges the tree has tried; -1 if it is not in the tree
    cdef Doubles below, pins_below

    cdef int _list_members(self) except -1 nogil
    cdef inline void _enter(self, int vertex, int label) noexcept nogil
    @cython.locals(is_violated=bint)
    cdef int _mend(self) except -1 nogil
    cdef inline int _mend_count(self) except -1 nogil
    @cython.locals(is_large=bint)
    cdef inline int _walk(self, int label, bint is_forced) except -1 nogil
    cdef inline int _step(self, int one, int other, bint cuts, double allowed) except -1 nogil
    @cython.locals(is_deep=bint, work=cython.longlong, count=int, active=int, turn=cython.longlong)
    cdef inline int _draw_tree(self, int one, int other) except -1 nogil
    @cython.locals(work=cython.longlong)
    cdef inline int _neighbor(self, int label) except -2 nogil
    cdef inline bint _is_out_of_bounds(self, int label) noexcept nogil
    cdef inline double _violations(self, double size) noexcept nogil
    cdef inline int _drawn(self, long long below) noexcept nogil
    cdef inline int _spend(self, long long work) except -1 nogil
