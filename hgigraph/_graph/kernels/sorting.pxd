cimport cython

from hgigraph._support.kernels.pool cimport Task
from hgigraph._support.pointers cimport *


cdef class RowFiller(Task):
    cdef Ints neighbors, fronts, backs
    cdef Doubles weights
    cdef Ints given, starts, stops
    cdef Doubles given_weights
    cdef bint is_weighted
    cdef double at_head
    cdef Py_ssize_t first, last, other_first, other_last

    cdef void run(self, int step, int part, int thread) noexcept nogil
    @cython.locals(edge=Py_ssize_t)
    cdef void _count(self, int part) noexcept nogil
    @cython.locals(edge=Py_ssize_t, turn=Py_ssize_t, place=Py_ssize_t)
    cdef inline void _enter(
        self, Ints cursors, Py_ssize_t first, Py_ssize_t last, int direction
    ) noexcept nogil
    @cython.locals(row=Py_ssize_t, turn=Py_ssize_t, entry=Py_ssize_t, place=Py_ssize_t, at=int)
    cdef inline void _transpose(
        self, Ints cursors, Py_ssize_t first, Py_ssize_t last, int direction
    ) noexcept nogil
